package planner

import (
	"os"
	"path/filepath"
	"testing"

	"cubeflow/internal/base/referee"
	"cubeflow/scenes"
)

// TestSuite has the referee judge plans for every scene below CUBEFLOW_SUITE.
func TestSuite(t *testing.T) {
	folder := os.Getenv("CUBEFLOW_SUITE")
	if folder == "" {
		t.Skip("CUBEFLOW_SUITE names no folder of problems")
	}
	paths, err := filepath.Glob(filepath.Join(folder, "*", "*.json"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no problems in %s: %v", folder, err)
	}
	for _, path := range paths {
		file, err := scenes.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		problem := file.Scene.Posed()
		for _, name := range []string{"teleport", "auto"} {
			t.Run(filepath.Base(path)+"/"+name, func(t *testing.T) {
				outcome, err := Run(t.Context(), Request{Planner: name, Problem: problem})
				if err != nil {
					t.Fatal(err)
				}
				verdict := referee.Judge(t, problem, outcome.Steps)
				if limit := 6*len(problem.Start) + 4*verdict.LowerBound; len(outcome.Steps) > limit {
					t.Errorf("makespan %d, want at most %d", len(outcome.Steps), limit)
				}
			})
		}
	}
}
