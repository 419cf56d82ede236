package filebrowser

import (
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func touch(t *testing.T, path string) string {
	t.Helper()
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestListOrdersAndOffers(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"Etude 10.json", "étude 2.JSON", "notes.pdf", ".hidden.json"} {
		touch(t, filepath.Join(folder, name))
	}
	if err := os.Mkdir(filepath.Join(folder, "zoo"), 0o700); err != nil {
		t.Fatal(err)
	}
	entries, err := list(folder)
	got := slices.DeleteFunc(entries, func(e entry) bool { return !e.offered([]string{".json"}) })
	if want := []entry{{"zoo", true}, {"étude 2.JSON", false}, {"Etude 10.json", false}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and error %v, want %v", got, err, want)
	}
}

func TestResolve(t *testing.T) {
	folder, other := t.TempDir(), t.TempDir()
	home, err := os.UserHomeDir()
	if err != nil {
		t.Skip(err)
	}
	odd := touch(t, filepath.Join(folder, "'odd'"))
	for typed, want := range map[string]string{
		"形 状.json":                        filepath.Join(folder, "形 状.json"),
		"..":                              filepath.Dir(folder),
		`"` + other + `"`:                 other,
		"~/a.json":                        filepath.Join(home, "a.json"),
		"~a.json":                         filepath.Join(folder, "~a.json"),
		"'odd'":                           odd,
		"file://" + other + "/a%20b.json": filepath.Join(other, "a b.json"),
	} {
		if got := Resolve(folder, typed); got != want {
			t.Errorf("Resolve(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestWindowsPaths(t *testing.T) {
	for typed, want := range map[string]string{
		`D:`: `D:\`, `D:dir`: `D:\dir`, `c:dir`: `dir`, `C:`: `C:\`, `\dir`: `C:\dir`, `/dir`: `C:/dir`,
		`D:\dir`: `D:\dir`, `\\server\share`: `\\server\share`, `dir\a`: `dir\a`, ``: ``,
	} {
		if got := anchored("C:", typed); got != want {
			t.Errorf("anchored(%q) = %q, want %q", typed, got, want)
		}
	}
	for text, want := range map[string]string{
		"file://server/share/a%20b.json": "//server/share/a b.json",
		"file:////server/share":          "//server/share",
		"file:///D:/a.json":              "D:/a.json",
		"file://D:/a.json":               "D:/a.json",
		"file://localhost/D:/a.json":     "D:/a.json",
	} {
		address, err := url.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := pathOf(address, true); got != want {
			t.Errorf("pathOf(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestAJunctionIsAFolder(t *testing.T) {
	folder := t.TempDir()
	if !leadsToFolder(os.ModeIrregular, folder) || leadsToFolder(os.ModeIrregular, touch(t, filepath.Join(folder, "in the cloud"))) {
		t.Error("an irregular entry is not judged by where it leads")
	}
}
