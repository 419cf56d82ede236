package desktop

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"cubeflow/internal/platform"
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

func abandoned(state string) []platform.Draft { return (&desktop{state: state}).Abandoned() }

// abandon leaves a draft as a killed program would, and returns it.
func abandon(t *testing.T, state string) platform.Draft {
	t.Helper()
	saver := platform.NewAutosaver(&desktop{state: state})
	saver.Keep(lineScene(3), "old", "")
	saver.Keep(lineScene(5), "größe 1.json", "/a b/größe 1.json")
	saver.Close()
	drafts := abandoned(state)
	if len(drafts) != 1 {
		t.Fatalf("got %d drafts, want 1", len(drafts))
	}
	return drafts[0]
}

func TestTheLatestWorkComesBack(t *testing.T) {
	state := t.TempDir()
	draft := abandon(t, state)
	file, err := draft.Load()
	if err != nil || !slices.Equal(file.Scene.Start, generate.Line(5)) || draft.Label().Path != "/a b/größe 1.json" || draft.Label().Modules != 5 {
		t.Errorf("got %v with label %+v and error %v", file.Scene.Start, draft.Label(), err)
	}
	if err := draft.Discard(); err != nil || len(abandoned(state)) > 0 {
		t.Errorf("the draft is still offered after discarding it (error %v)", err)
	}
}

func TestARunningProgramsDraftIsNotOffered(t *testing.T) {
	state := t.TempDir()
	saver := platform.NewAutosaver(&desktop{state: state})
	saver.Keep(lineScene(3), "", "")
	eventually(t, "the autosave", func() bool {
		found, _ := filepath.Glob(filepath.Join(state, draftsFolder, "*", sceneFile))
		return len(found) == 1
	})
	if drafts := abandoned(state); len(drafts) > 0 {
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
		saver := platform.NewAutosaver(&desktop{state: newState})
		saver.Keep(lineScene(7), "", "")
		saver.Adopt(draft)
		saver.Close()
		if failure := saver.Failure(); (failure == nil) != works {
			t.Errorf("works %v: got failure %v", works, failure)
		}
		drafts := abandoned(state)
		if len(drafts) != 1 || drafts[0].Label().Modules != want {
			t.Fatalf("works %v: got drafts %+v, want one of %d modules", works, drafts, want)
		}
		if err := drafts[0].Release(); err != nil {
			t.Error(err)
		}
	}
}

func TestRecent(t *testing.T) {
	d, folder := &desktop{state: filepath.Join(t.TempDir(), "new")}, t.TempDir()
	var paths []string
	for i := range maxRecent + 2 {
		paths = append(paths, touch(t, filepath.Join(folder, fmt.Sprintf("fichier n° %d.json", i))))
	}
	for _, path := range append(slices.Clone(paths), paths[5], filepath.Join(folder, "gone.json")) {
		d.Remember(path)
	}
	if got := d.recent(); len(got) != maxRecent-1 || got[0] != paths[5] || got[1] != paths[len(paths)-1] || slices.Contains(got[1:], paths[5]) {
		t.Errorf("got %q", got)
	}
}
