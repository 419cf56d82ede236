package files

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func lineScene(n int) scenes.Scene {
	return scenes.Scene{Problem: sim.Problem{Start: generate.Line(n)}}
}

func touch(t *testing.T, path string) string {
	t.Helper()
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// abandon leaves a draft as a killed program would, and returns it.
func abandon(t *testing.T, state string) *Draft {
	t.Helper()
	saver := NewAutosaver(state)
	saver.Keep(lineScene(3), "old", "")
	saver.Keep(lineScene(5), "größe 1.json", "/a b/größe 1.json")
	saver.Close()
	drafts := Abandoned(state)
	if len(drafts) != 1 {
		t.Fatalf("got %d drafts, want 1", len(drafts))
	}
	return drafts[0]
}

func TestTheLatestWorkComesBack(t *testing.T) {
	state := t.TempDir()
	draft := abandon(t, state)
	file, err := scenes.Load(draft.ScenePath())
	if err != nil || !slices.Equal(file.Scene.Start, generate.Line(5)) || draft.Path != "/a b/größe 1.json" || draft.Modules != 5 {
		t.Errorf("got %v with label %+v and error %v", file.Scene.Start, draft.Label, err)
	}
	if err := draft.Discard(); err != nil || len(Abandoned(state)) > 0 {
		t.Errorf("the draft is still offered after discarding it (error %v)", err)
	}
}

func TestARunningProgramsDraftIsNotOffered(t *testing.T) {
	state := t.TempDir()
	saver := NewAutosaver(state)
	saver.Keep(lineScene(3), "", "")
	eventually(t, "the autosave", func() bool {
		found, _ := filepath.Glob(filepath.Join(state, draftsFolder, "*", sceneFile))
		return len(found) == 1
	})
	if drafts := Abandoned(state); len(drafts) > 0 {
		t.Errorf("got %d drafts while their owner runs", len(drafts))
	}
	saver.Forget()
	saver.Close()
	if left, _ := os.ReadDir(filepath.Join(state, draftsFolder)); len(left) > 0 {
		t.Errorf("a clean exit left %v", left)
	}
}

func TestAnAdoptedDraftLastsUntilItsSuccessorIsSafe(t *testing.T) {
	for _, works := range []bool{true, false} {
		state := t.TempDir()
		draft, newState, want := abandon(t, state), state, 7
		if !works {
			newState, want = touch(t, filepath.Join(state, "not a folder")), 5
		}
		saver := NewAutosaver(newState)
		saver.Keep(lineScene(7), "", "")
		saver.Adopt(draft)
		saver.Close()
		if failure := saver.Failure(); (failure == nil) != works {
			t.Errorf("works %v: got failure %v", works, failure)
		}
		drafts := Abandoned(state)
		if len(drafts) != 1 || drafts[0].Modules != want {
			t.Fatalf("works %v: got drafts %+v, want one of %d modules", works, drafts, want)
		}
		if err := drafts[0].Release(); err != nil {
			t.Error(err)
		}
	}
}

func TestRecent(t *testing.T) {
	state, folder := filepath.Join(t.TempDir(), "new"), t.TempDir()
	var paths []string
	for i := range maxRecent + 2 {
		paths = append(paths, touch(t, filepath.Join(folder, fmt.Sprintf("fichier n° %d.json", i))))
	}
	for _, path := range append(slices.Clone(paths), paths[5], filepath.Join(folder, "gone.json")) {
		if err := Remember(state, path); err != nil {
			t.Fatal(err)
		}
	}
	if got := Recent(state); len(got) != maxRecent-1 || got[0] != paths[5] || got[1] != paths[len(paths)-1] || slices.Contains(got[1:], paths[5]) {
		t.Errorf("got %q", got)
	}
}

func TestListOrdersAndOffers(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"Etude 10.json", "étude 2.JSON", "notes.pdf", ".hidden.json"} {
		touch(t, filepath.Join(folder, name))
	}
	if err := os.Mkdir(filepath.Join(folder, "zoo"), 0o700); err != nil {
		t.Fatal(err)
	}
	entries, err := List(folder)
	got := slices.DeleteFunc(entries, func(e Entry) bool { return !e.Offered([]string{".json"}) })
	if want := []Entry{{"zoo", true}, {"étude 2.JSON", false}, {"Etude 10.json", false}}; err != nil || !slices.Equal(got, want) {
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

func TestNameFor(t *testing.T) {
	for title, want := range map[string]string{"A/B: größe?": "A-B- größe-", "..": "Untitled", "": "Untitled"} {
		if got := NameFor(title); got != want {
			t.Errorf("NameFor(%q) = %q, want %q", title, got, want)
		}
	}
}
