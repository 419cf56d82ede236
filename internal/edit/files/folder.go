package files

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

// An Entry is a file or a folder within a folder.
type Entry struct {
	Name   string
	Folder bool
}

// List returns the folders of a folder and then its files, each in the order
// that people expect: "étude 2" before "Etude 10".
func List(folder string) ([]Entry, error) {
	found, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	entries := make([]Entry, len(found))
	for i, f := range found {
		link := f.Type()&os.ModeSymlink != 0
		entries[i] = Entry{f.Name(), f.IsDir() || link && IsFolder(filepath.Join(folder, f.Name()))}
	}
	order := collate.New(language.Und, collate.Loose, collate.Numeric)
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Or(a.rank()-b.rank(), order.CompareString(a.Name, b.Name)) })
	return entries, nil
}

func (e Entry) rank() int {
	if e.Folder {
		return 0
	}
	return 1
}

// Offered reports whether a browser shows the entry by default: it is not
// hidden, and it is a folder or has one of the endings.
func (e Entry) Offered(endings []string) bool {
	return !strings.HasPrefix(e.Name, ".") && (e.Folder || HasEnding(e.Name, endings))
}

// HasEnding reports whether a name has one of the endings, in any case.
func HasEnding(name string, endings []string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

// IsFolder reports whether path leads to a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Exists reports whether anything is at path.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// SameFile reports whether two paths lead to one existing file.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Resolve returns the path that someone means by what they typed in a folder.
// It understands "~", quotes round the whole, and file: addresses.
func Resolve(folder, typed string) string {
	if literal := filepath.Join(folder, typed); typed != "" && filepath.Base(typed) == typed && Exists(literal) {
		return literal
	}
	typed = strings.TrimSpace(typed)
	if len(typed) >= 2 && typed[0] == typed[len(typed)-1] && strings.ContainsRune(`"'`, rune(typed[0])) {
		typed = typed[1 : len(typed)-1]
	}
	if address, err := url.Parse(typed); err == nil && address.Scheme == "file" && address.Path != "" {
		if typed = address.Path; runtime.GOOS == "windows" {
			typed = strings.TrimPrefix(typed, "/")
		}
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

// NameFor makes a file name, without an ending, of a scene's title.
func NameFor(title string) string {
	name := strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, title)
	letters := []rune(strings.Trim(name, ". "))
	return cmp.Or(string(letters[:min(len(letters), 60)]), "Untitled")
}
