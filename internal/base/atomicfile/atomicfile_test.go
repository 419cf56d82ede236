package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	if string(got) != want {
		t.Errorf("%s holds %.20q, want %q", path, got, want)
	}
}

func TestFailureLeavesTheOldFileAndNoLitter(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "scene.json")
	must(t, Write(path, text("old")))
	failure := errors.New("halfway")
	err := Write(path, func(w io.Writer) error {
		must(t, text(strings.Repeat("x", 2*bufferSize))(w))
		return failure
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v, want %v", err, failure)
	}
	wantContent(t, path, "old")
	if entries, _ := os.ReadDir(folder); len(entries) != 1 {
		t.Errorf("the folder holds %v, want one file", entries)
	}
}

func TestKeepsPermissionsAndLinks(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no permission bits, and links need a privilege")
	}
	folder := t.TempDir()
	file, link := filepath.Join(folder, "file"), filepath.Join(folder, "link")
	must(t, os.Symlink("file", link))
	must(t, Write(link, text("through a dangling link")))
	must(t, os.Chmod(file, 0o660))
	must(t, Write(link, text("new")))
	wantContent(t, file, "new")
	info, err := os.Stat(file)
	must(t, err)
	if got := info.Mode().Perm(); got != 0o660 {
		t.Errorf("mode %o, want 660", got)
	}
	if _, err := os.Readlink(link); err != nil {
		t.Errorf("the link was replaced: %v", err)
	}
}

func TestRefusalsNameThePath(t *testing.T) {
	folder := t.TempDir()
	readOnly := filepath.Join(folder, "locked")
	must(t, os.WriteFile(readOnly, []byte("old"), fs.FileMode(0o444)))
	for path, want := range map[string]string{
		folder:                                 "is a folder",
		readOnly:                               "read-only",
		filepath.Join(folder, "absent", "new"): "is missing",
	} {
		err := Write(path, text("new"))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v, want the path and %q", path, err, want)
		}
	}
	wantContent(t, readOnly, "old")
}

func TestOnlyStreamsAreWrittenDirectly(t *testing.T) {
	for mode, want := range map[fs.FileMode]bool{
		0o666: false, fs.ModeIrregular | 0o666: false,
		fs.ModeDevice | fs.ModeCharDevice: true, fs.ModeNamedPipe: true, fs.ModeSocket: true,
	} {
		if got := isStream(mode); got != want {
			t.Errorf("%v: got %v, want %v", mode, got, want)
		}
	}
}
