package filebrowser

import (
	"cmp"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// An entry is a file or a folder within a folder.
type entry struct {
	name   string
	folder bool
}

// list returns the folders of a folder and then its files, each in the order
// that people expect: "étude 2" before "Etude 10".
func list(folder string) ([]entry, error) {
	found, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	entries := make([]entry, len(found))
	for i, f := range found {
		entries[i] = entry{f.Name(), leadsToFolder(f.Type(), filepath.Join(folder, f.Name()))}
	}
	order := collate.New(language.Und, collate.Loose, collate.Numeric)
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Or(a.rank()-b.rank(), order.CompareString(a.name, b.name)) })
	return entries, nil
}

// leadsToFolder follows links, and what Go calls irregular: Windows' junctions.
func leadsToFolder(kind os.FileMode, path string) bool {
	return kind.IsDir() || kind&(os.ModeSymlink|os.ModeIrregular) != 0 && isFolder(path)
}

func (e entry) rank() int {
	if e.folder {
		return 0
	}
	return 1
}

// offered reports whether a browser shows the entry by default: it is not
// hidden, and it is a folder or has one of the endings.
func (e entry) offered(endings []string) bool {
	return !strings.HasPrefix(e.name, ".") && (e.folder || hasEnding(e.name, endings))
}

// hasEnding reports whether a name has one of the endings, in any case.
func hasEnding(name string, endings []string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

// isFolder reports whether path leads to a folder.
func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// exists reports whether anything is at path.
func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Resolve returns the path that someone means by what they typed in a folder.
// It understands "~", quotes round the whole, and file: addresses.
func Resolve(folder, typed string) string {
	if literal := filepath.Join(folder, typed); filepath.IsLocal(typed) && filepath.Base(typed) == typed && exists(literal) {
		return literal
	}
	typed = strings.TrimSpace(typed)
	if len(typed) >= 2 && typed[0] == typed[len(typed)-1] && strings.ContainsRune(`"'`, rune(typed[0])) {
		typed = typed[1 : len(typed)-1]
	}
	if address, err := url.Parse(typed); err == nil && address.Scheme == "file" && address.Path != "" {
		typed = pathOf(address, runtime.GOOS == "windows")
	}
	if runtime.GOOS == "windows" {
		typed = anchored(filepath.VolumeName(folder), typed)
	}
	if rest, ok := strings.CutPrefix(typed, "~"); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		if home, err := os.UserHomeDir(); err == nil {
			typed = home + rest
		}
	}
	if filepath.IsAbs(typed) {
		return filepath.Clean(typed)
	}
	return filepath.Join(folder, typed)
}

// pathOf returns the path in a file: address. That of another host begins with two slashes.
func pathOf(address *url.URL, windows bool) string {
	switch host := address.Host; {
	case windows && hasDrive(host):
		return host + address.Path
	case host != "" && !strings.EqualFold(host, "localhost"):
		return "//" + host + address.Path
	case windows && hasDrive(strings.TrimPrefix(address.Path, "/")):
		return address.Path[1:]
	}
	return address.Path
}

func hasDrive(path string) bool {
	return len(path) >= 2 && path[1] == ':' && 'a' <= path[0]|0x20 && path[0]|0x20 <= 'z'
}

// anchored completes the Windows paths that are neither absolute nor relative to
// the folder on show, which lies on volume: "D:", "D:dir" and "\dir".
func anchored(volume, typed string) string {
	rooted := func(path string) bool { return strings.HasPrefix(path, `\`) || strings.HasPrefix(path, "/") }
	switch {
	case hasDrive(typed) && len(typed) > 2 && !rooted(typed[2:]) && strings.EqualFold(typed[:2], volume):
		return typed[2:]
	case hasDrive(typed) && !rooted(typed[2:]):
		return typed[:2] + `\` + typed[2:]
	case rooted(typed) && !rooted(typed[1:]):
		return volume + typed
	}
	return typed
}
