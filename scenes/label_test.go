package scenes

import (
	"encoding/json"
	"testing"

	"cubeflow/sim"
)

func TestLabelsOfAnotherDesignAreKept(t *testing.T) {
	kept := func(labels, notice string) reading {
		return reading{
			text: native(`"start": [], "labels": ` + labels), notices: []string{notice},
			want: Scene{Unknown: map[string]json.RawMessage{"labels": []byte(labels)}},
		}
	}
	checkReads(t, Native, map[string]reading{
		"words":       kept(`["a","b"]`, "kept but not used"),
		"no anchor":   kept(`[{"text":"a"}]`, "label 1 needs either"),
		"two anchors": kept(`[{"cell":[0,0,0],"module":[0,0,0]}]`, "label 1 needs either"),
	})
}

func TestLabelsKeepTheirPlaceInAShorterSchedule(t *testing.T) {
	scene := Scene{Labels: []Label{{}, {From: 1, To: 10}, {From: 11, To: 20}, {From: 21}, {From: 12, To: 12}, {From: 99, To: 99}}}
	scene = scene.WithSchedule(make(sim.Schedule, 30), []sim.Phase{{Name: "a", Step: 1}, {Name: "b", Step: 11}})
	got := scene.Retimed(make(sim.Schedule, 10), []sim.Phase{{Name: "a", Step: 1}, {Name: "b", Step: 7}}).Labels
	wantEqual(t, "labels", got, []Label{{}, {From: 1, To: 6}, {From: 7, To: 8}, {From: 9}, {From: 7, To: 7}, {From: 10, To: 10}})
}
