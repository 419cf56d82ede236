package sim_test

import (
	"path/filepath"
	"strings"
	"testing"

	"cubeflow/scenes"
)

// The name of each case begins with its verdict.
func TestRuleCases(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join("testdata", "cases", "*.json"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range paths {
		file, err := scenes.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		got := string(verdict(t, file.Scene.Posed(), file.Scene.Steps...).Rule)
		if got == "" {
			got = "legal"
		}
		if want, _, _ := strings.Cut(filepath.Base(path), "-"); got != want {
			t.Errorf("%s: got %s", filepath.Base(path), got)
		}
	}
}
