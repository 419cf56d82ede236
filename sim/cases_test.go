package sim_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cubeflow/scenes"
)

// The name of each reference case begins with its verdict.
func TestReferenceCases(t *testing.T) {
	shared := os.Getenv("CUBEFLOW_SHARED")
	if shared == "" {
		t.Skip("CUBEFLOW_SHARED names no folder of reference material")
	}
	paths, err := filepath.Glob(filepath.Join(shared, "cases", "*.json"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases in %s: %v", shared, err)
	}
	for _, path := range paths {
		file, err := scenes.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		got := string(verdict(t, file.Scene.Problem, file.Scene.Steps...).Rule)
		if got == "" {
			got = "legal"
		}
		if want, _, _ := strings.Cut(filepath.Base(path), "-"); got != want {
			t.Errorf("%s: got %s", filepath.Base(path), got)
		}
	}
}
