// Package referee lets tests ask an independent schedule checker for a second
// opinion. The environment variable CUBEFLOW_REFEREE names its binary, which
// takes a scene file and prints a verdict as JSON.
package referee

import (
	"bytes"
	"encoding/json"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// A Verdict is the checker's answer.
type Verdict struct {
	Valid          bool     `json:"valid"`
	Rule           sim.Rule `json:"rule"`
	Step           int      `json:"step"`
	Detail         string   `json:"detail"`
	LowerBound     int      `json:"lower_bound"`
	AreaPlusHeight int      `json:"area_plus_height"`
}

// Ask returns the verdict on a schedule. It skips the test if there is no checker.
func Ask(t testing.TB, problem sim.Problem, steps sim.Schedule) Verdict {
	t.Helper()
	binary := os.Getenv("CUBEFLOW_REFEREE")
	if binary == "" {
		t.Skip("CUBEFLOW_REFEREE names no checker")
	}
	var scene bytes.Buffer
	if _, err := scenes.Write(&scene, scenes.Scene{Problem: problem, Steps: steps, Colors: paints(problem.StartColors), TargetColors: paints(problem.GoalColors)}, scenes.Native); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "scene.json")
	if err := os.WriteFile(path, scene.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	// The checker exits with 1 on an illegal schedule, so the output decides.
	output, runErr := exec.CommandContext(t.Context(), binary, path).Output()
	var verdict Verdict
	if err := json.Unmarshal(output, &verdict); err != nil {
		t.Fatalf("the checker gave no verdict: %v (%v)", err, runErr)
	}
	return verdict
}

func paints(colors []sim.Color) []color.RGBA {
	paints := make([]color.RGBA, len(colors))
	for i, c := range colors {
		if c != sim.NoColor {
			paints[i] = color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 0xff}
		}
	}
	return paints
}

// Judge fails the test unless the checker accepts the schedule.
func Judge(t testing.TB, problem sim.Problem, steps sim.Schedule) Verdict {
	t.Helper()
	verdict := Ask(t, problem, steps)
	if !verdict.Valid {
		t.Fatalf("the checker refuses step %d under the rule %q: %s", verdict.Step, verdict.Rule, verdict.Detail)
	}
	return verdict
}
