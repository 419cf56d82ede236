package scenes

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"cubeflow/sim"
)

// TestRealFiles reads files of the other tools, which are not part of the repository.
func TestRealFiles(t *testing.T) {
	shared := os.Getenv("CUBEFLOW_SHARED")
	if shared == "" {
		t.Skip("CUBEFLOW_SHARED does not name the folder with the samples")
	}
	folder := filepath.Join(shared, "samples")
	index := must(os.Open(filepath.Join(folder, "INDEX.tsv")))(t)
	defer index.Close()
	table := csv.NewReader(index)
	table.Comma, table.LazyQuotes, table.FieldsPerRecord = '\t', true, -1
	rows := must(table.ReadAll())(t)
	if len(rows) < 2 {
		t.Fatal("the index lists no samples")
	}
	for _, row := range rows[1:] {
		name, modules, components, targetModules := row[0], row[1], row[2], row[3]
		t.Run(name, func(t *testing.T) {
			file, err := Load(filepath.Join(folder, name))
			if modules == "-" {
				wantError(t, err, "the module type is")
				return
			}
			scene := must(file, err)(t).Scene
			wantEqual(t, "modules", strconv.Itoa(len(scene.Start)), modules)
			wantEqual(t, "components", strconv.Itoa(len(sim.Components(scene.Start))), components)
			if targetModules != "-" {
				wantEqual(t, "target", strconv.Itoa(len(scene.Target)), targetModules)
			}
			if file.Format == VisibleSim {
				return
			}
			text, _ := written(t, scene, file.Format)
			again := read(t, text).Scene
			wantEqual(t, "cells after a round trip", again.Problem, scene.Problem)
			wantEqual(t, "colours after a round trip", again.Colors, scene.Colors)
			wantEqual(t, "steps after a round trip", again.Steps, scene.Steps)
		})
	}
}

func TestRealPairsLoadAsPosed(t *testing.T) {
	shared := os.Getenv("CUBEFLOW_SHARED")
	if shared == "" {
		t.Skip("CUBEFLOW_SHARED does not name the folder with the samples")
	}
	plane := sim.InPlane(sim.AxisY, 0)
	for name, rules := range map[string]sim.Rules{"Z-Pentomino": {Bounds: plane}, "820": {Bounds: plane, MatchColors: true}, "3d_move_gauntlet": {}} {
		stem := filepath.Join(shared, "samples", "mrwt", name)
		initial := must(Load(stem + "_initial.json"))(t)
		wantEqual(t, name, initial.Scene.Rules, rules)
		wantEqual(t, name, initial.Scene.Posed().Validate(), nil)
		aimed, _, err := initial.WithTarget(must(Load(stem + "_final.json"))(t))
		wantEqual(t, name+" with its final as the target", must(aimed, err)(t), initial.Scene)
	}
}
