package planner

import (
	"os"
	"path/filepath"
	"testing"

	"cubeflow/internal/base/referee"
	"cubeflow/scenes"
	"cubeflow/sim"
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
		// Teleport promises nothing among obstacles, and its length is bounded only without rules.
		names, plain := []string{"auto"}, len(problem.Obstacles) == 0 && problem.Rules == sim.Rules{}
		if plain && len(problem.Start) <= 2000 {
			names = append(names, "teleport")
		}
		for _, name := range names {
			t.Run(filepath.Base(path)+"/"+name, func(t *testing.T) {
				outcome, err := Run(t.Context(), Request{Planner: name, Problem: problem})
				if err != nil {
					t.Fatal(err)
				}
				verdict := referee.Judge(t, problem, outcome.Steps)
				if outcome.LowerBound > len(outcome.Steps) {
					t.Errorf("the lower bound is above the makespan: %s, as %s", outcome.Summary(), outcome.Bound.Reason)
				}
				if limit := 6*len(problem.Start) + 4*verdict.LowerBound; plain && len(outcome.Steps) > limit {
					t.Errorf("makespan %d, want at most %d", len(outcome.Steps), limit)
				}
			})
		}
	}
}
