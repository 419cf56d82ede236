package planner

import (
	"fmt"
	"testing"

	"cubeflow/scenes/generate"
)

// makespans are those of the small and the medium member of a family.
type makespans struct{ small, medium int }

// reached holds what each planner makes of each family with seed 0, as `cubeflow
// bench` prints it. Lower an entry when a planner improves.
var reached = map[string]struct{ flow, teleport makespans }{
	"shift":       {makespans{9, 26}, makespans{55, 455}},
	"slab-tower":  {makespans{15, 38}, makespans{37, 330}},
	"blob-blob":   {makespans{11, 27}, makespans{52, 446}},
	"torus":       {makespans{20, 42}, makespans{93, 701}},
	"shell-ball":  {makespans{10, 19}, makespans{116, 542}},
	"porous-ball": {makespans{6, 12}, makespans{33, 131}},
	"bump":        {makespans{2, 2}, makespans{4, 10}},
	"sheet-wall":  {makespans{18, 48}, makespans{45, 130}},
	"line-block":  {makespans{58, 992}, makespans{72, 1136}},
	"tree-tree":   {makespans{55, 270}, makespans{166, 3349}},
	"flat-flat":   {makespans{24, 359}, makespans{58, 2220}},
	"comb":        {makespans{23, 59}, makespans{30, 78}},
	"far":         {makespans{63, 176}, makespans{197, 2228}},
	"nested":      {makespans{5, 5}, makespans{55, 180}},
	"ball-menger": {makespans{3, 8}, makespans{19, 66}},
}

// ceiling allows 4% and at least one step, since any change to a search reshuffles
// its ties.
func ceiling(makespan int) int { return makespan + max(makespan*4/100, 1) }

func TestMakespansStayUnderTheirCeilings(t *testing.T) {
	for _, family := range generate.Families() {
		row, listed := reached[family.Name]
		if !listed {
			t.Errorf("the family %s has no ceilings", family.Name)
			continue
		}
		for name, want := range map[string]makespans{"flow": row.flow, "teleport": row.teleport} {
			for side, makespan := range map[int]int{4: want.small, 10: want.medium} {
				t.Run(fmt.Sprintf("%s/%s/side-%d", name, family.Name, side), func(t *testing.T) {
					t.Parallel()
					outcome, err := Run(t.Context(), Request{Planner: name, Problem: family.Problem(side, 0)})
					if err != nil {
						t.Fatal(err)
					}
					if got := len(outcome.Steps); got > ceiling(makespan) {
						t.Errorf("makespan %d, want at most %d", got, ceiling(makespan))
					}
				})
			}
		}
	}
}
