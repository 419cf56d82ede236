package demos

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"cubeflow/scenes"
	"cubeflow/scenes/hardness"
	"cubeflow/sim"
)

func hardnessDemos() []Demo {
	return []Demo{
		{"sat", "One step is NP-hard", "The construction for the paper's formula: one step suffices exactly if it is satisfiable.", chapterHardness, satConstruction},
		{"set-cover", "Short schedules are small covers", "The construction for the paper's three sets: each set that is used costs a long climb.", chapterHardness, setCoverConstruction},
	}
}

func satConstruction(context.Context) (scenes.Scene, error) {
	formula := hardness.ExampleFormula()
	construction, err := hardness.NewSAT(formula)
	if err != nil {
		return scenes.Scene{}, err
	}
	var clauses []string
	for _, clause := range formula.Clauses {
		// The fonts have no sign for "or".
		clauses = append(clauses, strings.ReplaceAll(clause.String(), "∨", "or"))
	}
	chain := construction.Step([]bool{true, false, true, false})
	whole := &scenes.Camera{Yaw: 15, Pitch: 58}
	s := &script{construction.Scene()}
	s.scene.Camera = whole
	// The first move is that of the black module, which keeps its colour.
	s.lighten(chain[1:])

	s.phase("the formula", "Four blue variables, four green clauses: "+strings.Join(clauses, ", ")+".", chain)
	s.phase("the chain", "Start and target differ in the black module. To move it across in one step, a chain must pass one side of each variable.", chain.Reverse())
	s.phase("the connector", "In a yellow connector the chain turns over the top, and may leave on either side.", chain)
	s.lookAt(chain[3].From.Neighbor(sim.PlusX), 12)
	s.phase("the assignment", "The sides that stay say that x1 and x3 are true. Each clause must keep a hold on one, so a legal step satisfies the formula.", chain.Reverse())
	s.scene.Phases[len(s.scene.Phases)-1].Camera = whole
	s.phase("two steps", "Two steps always suffice, along the middle. So it is NP-hard even to come within a factor better than 2.", construction.TwoSteps()...)
	for i := range s.scene.Phases {
		// These captions take longer to read than most.
		s.scene.Phases[i].Speed /= 2
	}
	return s.scene, nil
}

func setCoverConstruction(context.Context) (scenes.Scene, error) {
	construction, err := hardness.NewSetCover(hardness.ExampleSets(), hardness.Lengths{Far: 6})
	if err != nil {
		return scenes.Scene{}, err
	}
	steps, phases, err := construction.Schedule([]int{1})
	if err != nil {
		return scenes.Scene{}, err
	}
	longer, _, err := construction.Schedule([]int{2, 3})
	if err != nil {
		return scenes.Scene{}, err
	}
	begins := map[string]int{}
	for _, phase := range phases {
		begins[phase.Name] = phase.Step - 1
	}
	lift := begins["lift 1"]
	whole := &scenes.Camera{Yaw: 25, Pitch: 45}
	s := &script{construction.Scene()}
	s.scene.Camera = whole

	s.phase("the tree", "Each orange cover module must rise by one cell, but the modules form a tree. Only the red walker is free.", steps[:lift/2]...)
	s.phase("the sets", "The three grey paths are the sets {1, 2, 3}, {2, 3} and {1, 3}. Each has a blue selector for each of its numbers.", steps[lift/2:lift-1]...)
	s.phase("selector", "The walker bridges the selector of number 1. That closes a cycle through its cover gadget.", steps[lift-1])
	s.lookAt(steps[lift-1][0].To(), 14)
	s.phase("cover", "While the cycle holds, the cover module of number 1 is free, and rises.", steps[lift])
	s.lookAt(steps[lift][0].To(), 18)
	s.phase("the other numbers", "The same set holds 2 and 3, so one climb serves all three numbers.", steps[lift+1:begins["finish"]]...)
	s.scene.Phases[len(s.scene.Phases)-1].Camera = whole
	s.phase("finish", fmt.Sprintf("This cover of one set takes %d steps; the other two sets would take %d. A shortest schedule shows a smallest cover.", len(steps), len(longer)),
		steps[begins["finish"]:]...)
	return s.scene, nil
}

// lookAt gives the last phase a close view of a cell, span cells high.
func (s *script) lookAt(c sim.Cell, span float64) {
	s.scene.Phases[len(s.scene.Phases)-1].Camera = &scenes.Camera{
		Yaw: 25, Pitch: 42, Center: [3]float64{float64(c.X), float64(c.Y), float64(c.Z)}, Span: span,
	}
}

// lighten takes the colours of a step's movers half way to white.
func (s *script) lighten(step sim.Step) {
	s.scene.Colors = slices.Clone(s.scene.Colors)
	for _, m := range step {
		for single := range m.Singles() {
			own := &s.scene.Colors[slices.Index(s.scene.Start, single.From)]
			own.R, own.G, own.B = own.R/2+128, own.G/2+128, own.B/2+128
		}
	}
}
