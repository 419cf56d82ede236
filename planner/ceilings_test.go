package planner

import (
	"fmt"
	"os"
	"testing"

	"cubeflow/scenes/generate"
)

// makespans are those of the small and the medium member of a family.
type makespans struct{ small, medium int }

// reached holds what each planner makes of each family with seed 0, as `cubeflow
// bench` prints it. Lower an entry when a planner improves. A 0 stands where it
// finds no schedule.
var reached = map[string]struct{ flow, teleport makespans }{
	"shift":       {makespans{9, 26}, makespans{55, 455}},
	"slab-tower":  {makespans{16, 37}, makespans{37, 330}},
	"blob-blob":   {makespans{12, 26}, makespans{52, 446}},
	"torus":       {makespans{21, 42}, makespans{93, 701}},
	"shell-ball":  {makespans{10, 20}, makespans{116, 542}},
	"porous-ball": {makespans{6, 11}, makespans{33, 131}},
	"bump":        {makespans{2, 2}, makespans{4, 10}},
	"sheet-wall":  {makespans{17, 49}, makespans{45, 130}},
	"line-block":  {makespans{58, 988}, makespans{72, 1136}},
	"tree-tree":   {makespans{54, 271}, makespans{166, 3349}},
	"flat-flat":   {makespans{24, 356}, makespans{58, 2220}},
	"comb":        {makespans{23, 77}, makespans{30, 78}},
	"far":         {makespans{66, 170}, makespans{197, 2228}},
	"nested":      {makespans{5, 5}, makespans{55, 180}},
	"ball-menger": {makespans{3, 9}, makespans{19, 66}},
	"line-along":  {makespans{80, 200}, makespans{80, 200}},
	"line-aside":  {makespans{124, 393}, makespans{119, 299}},
	"line-turn":   {makespans{242, 696}, makespans{312, 792}},
	"sheet-lift":  {makespans{20, 40}, makespans{566, 3614}},
	"spiral-flip": {makespans{23, 101}, makespans{22, 159}},
	"helix-ball":  {makespans{28, 120}, makespans{111, 784}},
	"truss-shift": {makespans{34, 70}, makespans{104, 263}},
	"maze-maze":   {makespans{39, 108}, makespans{276, 26697}},
	"maze-ball":   {makespans{62, 279}, makespans{169, 3334}},
	"window":      {makespans{17, 144}, makespans{28, 298}},
	"false-door":  {makespans{30, 94}, makespans{0, 0}},
	"over-wall":   {makespans{22, 73}, makespans{45, 458}},
	"rubble":      {makespans{27, 140}, makespans{41, 0}},
	"pipe":        {makespans{33, 79}, makespans{47, 152}},
}

// quick has the families whose medium member is always planned.
var quick = map[string]bool{
	"shift": true, "blob-blob": true, "porous-ball": true, "bump": true, "comb": true,
	"nested": true, "ball-menger": true, "spiral-flip": true, "false-door": true,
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
					if makespan == 0 || side > 4 && !quick[family.Name] && os.Getenv("CUBEFLOW_LONG") == "" {
						t.SkipNow()
					}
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
