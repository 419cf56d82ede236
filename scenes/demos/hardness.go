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

// The SAT construction takes several demos, since each is of one step and a step has one caption.
func hardnessDemos() []Demo {
	return []Demo{
		satDemo("sat", "One step is NP-hard", "The construction for the paper's formula: one step suffices exactly if it is satisfiable.", satFormula),
		satDemo("sat-connector", "One step: a connector", "Between two variables, the chain of moves may change sides.", satConnector),
		satDemo("sat-assignment", "One step: an assignment", "The sides that stay still are the true literals.", satAssignment),
		satDemo("sat-false", "One step: a false clause", "An assignment that fails a clause gives a step that is illegal.", satFalseClause),
		satDemo("sat-two-steps", "Two steps always suffice", "So no fast method comes within a factor below 2, unless P = NP.", satTwoSteps),
		{"set-cover", "Short schedules are small covers", "The construction for the paper's three sets: each set that is used costs a long climb.", chapterHardness, setCoverConstruction},
	}
}

// satisfying is an assignment that satisfies the paper's formula.
func satisfying() []bool { return []bool{true, false, true, false} }

func satDemo(name, title, summary string, write func(*script, *hardness.SAT)) Demo {
	return Demo{name, title, summary, chapterHardness, func(context.Context) (scenes.Scene, error) {
		construction, err := hardness.NewSAT(hardness.ExampleFormula())
		if err != nil {
			return scenes.Scene{}, err
		}
		s := &script{construction.Scene()}
		s.scene.Camera = &scenes.Camera{Yaw: 8, Pitch: 52}
		write(s, construction)
		return s.scene, nil
	}}
}

func satFormula(s *script, construction *hardness.SAT) {
	s.chain("the formula", "To fill the goal from the start in one step, the pale chain must move as one. "+
		"It passes each blue variable on one side, x or ¬x. The green clauses hang on those sides.", construction.Step(satisfying()))
}

func satConnector(s *script, construction *hardness.SAT) {
	chain := construction.Step(satisfying())
	// The chain takes three moves to pass a variable, and two to pass a connector.
	enters, over, leaves := chain[1].To(), chain[3].To(), chain[6].From
	s.scene.Labels = nil
	s.chain("the connector", "Between two variables the pale chain turns over the top of a yellow connector, and may leave on either side.", chain).
		label("enters along ¬x₁", enters.Add(sim.At(-3, 0, 0))).label("connector", over).label("leaves along x₂", leaves.Add(sim.At(2, 0, 0)))
	s.scene.Camera = near(&scenes.Camera{Yaw: 20, Pitch: 42}, over.With(sim.AxisZ, -1), 13)
}

func satAssignment(s *script, construction *hardness.SAT) {
	s.scene.Labels = construction.Labels(satisfying())
	s.chain("the assignment", "The side of a variable that stays still is the true one. Each green clause must keep a hold on a still side, "+
		"so a legal step satisfies the formula.", construction.Step(satisfying()))
}

func satFalseClause(s *script, construction *hardness.SAT) {
	assignment := []bool{false, true, false, false}
	s.scene.Labels = construction.Labels(assignment)
	s.chain("a false clause", "Illegal: the sides x₁, x₃ and x₄ all move, so the clause x₁ ∨ x₃ ∨ x₄ loses its hold and is cut off.", construction.Step(assignment))
}

func satTwoSteps(s *script, construction *hardness.SAT) {
	s.scene.Labels = s.scene.Labels[:2]
	steps := construction.TwoSteps()
	s.phase("two steps", "For any formula, modules can hop along the middle in two steps, while every side stays still. "+
		"So it is NP-hard to tell a makespan of 1 from one of 2.", steps...).
		view(scenes.View{Coloring: "motion"}).label("the middle row hops", steps[0][len(steps[0])/2].From)
}

// chain adds one step, with its movers half way to white. The first move is that of
// the black module, which keeps its colour.
func (s *script) chain(name, caption string, step sim.Step) slide {
	s.scene.Colors = slices.Clone(s.scene.Colors)
	for _, m := range step[1:] {
		for single := range m.Singles() {
			own := &s.scene.Colors[slices.Index(s.scene.Start, single.From)]
			own.R, own.G, own.B = own.R/2+128, own.G/2+128, own.B/2+128
		}
	}
	s.scene.TargetColors = s.scene.Colors
	return s.phase(name, caption, step)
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
	s := &script{construction.Scene()}
	all := s.scene.Labels
	named := func(prefixes ...string) []scenes.Label {
		return slices.DeleteFunc(slices.Clone(all), func(l scenes.Label) bool {
			return !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(l.Text, prefix) })
		})
	}
	lift, whole, side := begins["lift 1"], &scenes.Camera{Yaw: 10, Pitch: 40}, &scenes.Camera{Yaw: 22, Pitch: 24}
	selector, covers := steps[lift-1][0].To(), named("cover")
	s.scene.Camera, s.scene.Labels = whole, nil

	s.phase("the tree", "Set Cover asks for the fewest sets that hold all the numbers. Here it is built as one tree of modules, in which only the red walker is free to move.", steps[:lift/3]...).
		add(named("walker", "cover")...)
	s.phase("the task", "There is an orange cover module for each of the numbers 1, 2 and 3. Each must rise by one cell.", steps[lift/3:lift/2]...).
		add(covers...).camera(near(side, covers[1].Cell.Add(sim.At(0, 0, -1)), 24))
	s.phase("the sets", "Each grey path is a set, with a blue selector for each of its numbers. The walker climbs S₁.", steps[lift/2:lift-1]...).
		add(named("walker", "S", "1", "2", "3")...).camera(whole)
	s.phase("selector", "The walker drops into the gap of selector 1. That closes a cycle through cover module 1.", steps[lift-1]).
		add(named("walker")...).label("selector 1", selector.Neighbor(sim.PlusX)).label("to cover 1", selector.Add(sim.At(6, 0, 0))).
		camera(near(whole, selector.Add(sim.At(2, 0, 0)), 12))
	s.phase("cover", "While the cycle holds, cover module 1 is free, and rises.", steps[lift]).
		add(covers[0]).camera(near(side, covers[0].Cell, 12))
	s.phase("the other numbers", "S₁ holds 2 and 3 as well, so one climb frees all three cover modules.", steps[lift+1:begins["finish"]]...).
		add(named("walker", "S₁", "cover")...).camera(whole)
	s.phase("finish", fmt.Sprintf("The cover {S₁} takes %d steps, and {S₂, S₃} would take %d. A shortest schedule shows a smallest cover.", len(steps), len(longer)),
		steps[begins["finish"]:]...).add(named("walker", "S")...)
	return s.scene, nil
}
