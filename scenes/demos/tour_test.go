package demos

import (
	"slices"
	"strings"
	"testing"

	"cubeflow/sim"
)

func TestEveryDemoIsLegalAndCaptioned(t *testing.T) {
	illegalOnPurpose := map[string][]sim.Rule{"rules": {sim.RuleCollision, sim.RuleBackbone}, "sat-false": {sim.RuleBackbone}}
	named := map[string]bool{}
	for _, demo := range Tour() {
		if named[demo.Name] {
			t.Errorf("two demos are named %s", demo.Name)
		}
		named[demo.Name] = true
		t.Run(demo.Name, func(t *testing.T) {
			scene, err := demo.Scene(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			timeline, err := sim.NewTimeline(t.Context(), scene.Posed(), scene.Steps)
			if err != nil {
				t.Fatal(err)
			}
			var broken []sim.Rule
			for _, v := range timeline.Violations() {
				broken = append(broken, v.Rule)
			}
			if !slices.Equal(broken, illegalOnPurpose[demo.Name]) {
				t.Errorf("violations: %v", timeline.Violations())
			}
			if len(scene.Phases) == 0 {
				t.Error("no phases")
			}
			if strings.HasPrefix(demo.Title, "One step") && len(scene.Steps) != 1 {
				t.Errorf("it has %d steps", len(scene.Steps))
			}
			if len(scene.Labels) == 0 && (demo.Chapter == chapterAlgorithm || demo.Chapter == chapterHardness) {
				t.Error("no labels")
			}
			for _, l := range scene.Labels {
				if l.From > len(scene.Steps) || !l.During(l.From) || l.Follow && !slices.Contains(scene.Start, l.Cell) {
					t.Errorf("the label %+v never shows", l)
				}
			}
			for _, phase := range scene.Phases {
				if phase.Caption == "" || phase.Step < 1 || phase.Step > len(scene.Steps) {
					t.Errorf("phase %+v has no caption or no steps", phase)
				}
			}
		})
	}
}

// BenchmarkOpen measures what the window does before a demo plays.
func BenchmarkOpen(b *testing.B) {
	for _, demo := range Tour() {
		b.Run(demo.Name, func(b *testing.B) {
			for b.Loop() {
				scene, err := demo.Scene(b.Context())
				if err == nil {
					_, err = sim.NewTimeline(b.Context(), scene.Posed(), scene.Steps)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
