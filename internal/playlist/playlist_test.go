package playlist

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestATalkMovesWithItsScenes(t *testing.T) {
	old, moved := t.TempDir(), t.TempDir()
	in := func(folder string) []Entry {
		return []Entry{{Path: filepath.Join(folder, "parts", "größe & <1>.json")}, {Demo: "sat"}}
	}
	var file bytes.Buffer
	if err := Write(&file, in(old), old); err != nil {
		t.Fatal(err)
	}
	if got, err := Read(&file, moved); err != nil || !slices.Equal(got, in(moved)) {
		t.Errorf("got %v and error %v", got, err)
	}
}

func TestBadTalksAreRefused(t *testing.T) {
	const head = `{"format": "cubeflow-talk", `
	for text, want := range map[string]string{
		``:                                    "not a talk",
		`{"format": "cubeflow", "start": []}`: "not a talk",
		head + `"scenes": [`:                  "damaged",
		head + `"scenes": [3]}`:               "damaged",
		head + `"scenes": []}`:                `no "scenes"`,
		head + `"scenes": [{"demo": "sat"}, {}]}`:         "scene 2",
		"\ufeff" + head + `"scenes": [{}]}`:               "scene 1",
		head + "\"scenes\": [{\"file\": \"W\xfcrfel\"}]}": "not in UTF-8",
		head + `"version": 2}`:                            "version 2",
	} {
		if _, err := Read(strings.NewReader(text), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestArrangingKeepsThePlace(t *testing.T) {
	l := List{Entries: Files([]string{"a", "b", "c"}), Current: 1}
	l.Insert(0, Entry{Path: "d"})
	l.Swap(2, 3)
	l.Remove(1)
	if want := Files([]string{"d", "c", "b"}); !slices.Equal(l.Entries, want) || l.Current != 2 || l.Away || !l.Unsaved {
		t.Errorf("got %+v", l)
	}
	if l.Remove(2); l.Current != 1 || !l.Away {
		t.Errorf("got %+v after removing the current scene", l)
	}
}
