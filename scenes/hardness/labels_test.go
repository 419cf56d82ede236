package hardness

import (
	"image/color"
	"slices"
	"testing"

	"cubeflow/scenes"
)

// checkLabels fails unless each text labels a module of that colour.
func checkLabels(t *testing.T, scene scenes.Scene, want map[string]color.RGBA) {
	t.Helper()
	for text, paint := range want {
		i := slices.IndexFunc(scene.Labels, func(l scenes.Label) bool { return l.Text == text })
		if i < 0 {
			t.Fatalf("no %q among %v", text, scene.Labels)
		}
		if module := slices.Index(scene.Start, scene.Labels[i].Cell); module < 0 || scene.Colors[module] != paint {
			t.Errorf("%+v points at the wrong gadget", scene.Labels[i])
		}
	}
}

func TestLabelsPointAtTheirGadgets(t *testing.T) {
	sat, err := NewSAT(ExampleFormula())
	if err != nil {
		t.Fatal(err)
	}
	checkLabels(t, sat.Scene(), map[string]color.RGBA{
		"start": differenceColor, "x₁": variableColor, "¬x₄": variableColor, "x₁ ∨ x₃ ∨ x₄": clauseColor, "¬x₂ ∨ ¬x₃ ∨ ¬x₄": clauseColor,
	})
	assignment := []bool{true, false, true, false}
	for _, m := range sat.Step(assignment)[1:] {
		for single := range m.Singles() {
			if i := slices.IndexFunc(sat.Labels(assignment), func(l scenes.Label) bool { return l.Cell == single.From }); i >= 0 {
				t.Errorf("%q is on a side that moves", sat.Labels(assignment)[i].Text)
			}
		}
	}

	cover, err := NewSetCover(ExampleSets(), Lengths{})
	if err != nil {
		t.Fatal(err)
	}
	checkLabels(t, cover.Scene(), map[string]color.RGBA{"walker": walkerColor, "S₂ = {2, 3}": setColor, "cover 3": mobileColor, "2": selectorColor})
}
