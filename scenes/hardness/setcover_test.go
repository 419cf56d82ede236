package hardness

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cubeflow/planner/exact"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

func mustSetCover(t *testing.T, sets Sets, lengths Lengths) *SetCover {
	t.Helper()
	construction, err := NewSetCover(sets, lengths)
	if err != nil {
		t.Fatal(err)
	}
	return construction
}

func mustSchedule(t *testing.T, construction *SetCover, cover ...int) sim.Schedule {
	t.Helper()
	steps, _, err := construction.Schedule(cover)
	if err == nil {
		err = sim.Verify(t.Context(), construction.Scene().Problem, steps)
	}
	if err != nil {
		t.Fatalf("%v with the cover %v: %v", construction.sets, cover, err)
	}
	return steps
}

func testSets() []Sets {
	instances := []Sets{ExampleSets(), {{1}}, {{2}, nil, {1, 1}}}
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 0))
		sets := make(Sets, 2+random.IntN(3))
		for number := range 2 + random.IntN(3) {
			for _, set := range random.Perm(len(sets))[:1+random.IntN(len(sets))] {
				sets[set] = append(sets[set], number+1)
			}
		}
		instances = append(instances, sets)
	}
	return instances
}

func TestModulesFormATree(t *testing.T) {
	for _, sets := range testSets() {
		problem := mustSetCover(t, sets, Lengths{}).Scene().Problem
		if err := problem.Validate(); err != nil {
			t.Fatalf("%v: %v", sets, err)
		}
		for _, cells := range [][]sim.Cell{problem.Start, problem.Target} {
			shape, contacts := sim.NewSet(cells), 0
			for _, c := range cells {
				for _, d := range []sim.Direction{sim.PlusX, sim.PlusY, sim.PlusZ} {
					if shape.Has(c.Neighbor(d)) {
						contacts++
					}
				}
			}
			if contacts != len(cells)-1 {
				t.Errorf("%v: %d modules have %d contacts", sets, len(cells), contacts)
			}
		}
	}
}

// TestCoverModuleWaitsForItsSelector puts the walker in every cell beside the
// construction. Only the cover gadget itself, which is far away, offers another bridge.
func TestCoverModuleWaitsForItsSelector(t *testing.T) {
	for _, sets := range testSets()[:5] {
		s := mustSetCover(t, sets, Lengths{SelectorGap: clearance, Climb: clearance, Far: clearance})
		problem := s.Scene().Problem
		for _, cover := range s.covers {
			if moves := sim.NewState(problem).MovesFrom(cover); len(moves) > 0 {
				t.Errorf("%v: at the start, %v is possible", sets, moves)
			}
		}
		body := slices.Concat(problem.Fixed, s.covers)
		var surface sim.Set
		for _, c := range body {
			for _, d := range sim.Directions {
				surface.Add(c.Neighbor(d))
			}
		}
		for _, walker := range sim.NewSet(body).Without(surface.Cells()) {
			state := sim.NewState(sim.Problem{Start: append(slices.Clip(body), walker), Fixed: problem.Fixed})
			for i, cover := range s.covers {
				if walker.X == cover.X && walker.Y == cover.Y {
					continue
				}
				bridged := false
				for set := range sets {
					bridged = bridged || slices.Contains(sets[set], i+1) && walker == s.selector(set, i+1)
				}
				if free := state.Free(cover); free != bridged || bridged && state.Check(sim.Step{sim.Slide(cover, sim.PlusZ)}) != nil {
					t.Errorf("%v: with the walker at %v, cover module %d is free: %v", sets, walker, i+1, free)
				}
			}
		}
	}
}

func TestSmallerCoverGivesShorterSchedule(t *testing.T) {
	compared := 0
	for _, sets := range testSets() {
		construction := mustSetCover(t, sets, Lengths{})
		makespans := make([][]int, len(sets)+1)
		for mask := range 1 << len(sets) {
			var cover, held []int
			for set := range sets {
				if mask>>set&1 == 1 {
					cover, held = append(cover, set+1), append(held, sets[set]...)
				}
			}
			if slices.Sort(held); len(slices.Compact(held)) == sets.Numbers() {
				makespans[len(cover)] = append(makespans[len(cover)], len(mustSchedule(t, construction, cover...)))
			} else if _, _, err := construction.Schedule(cover); err == nil {
				t.Errorf("%v: %v was taken for a cover", sets, cover)
			}
		}
		for size, smaller := range makespans[:len(sets)] {
			if len(smaller) == 0 {
				continue
			}
			if compared++; slices.Max(smaller) >= slices.Min(makespans[size+1]) {
				t.Errorf("%v: covers of %d sets take %v steps, and with one more %v", sets, size, smaller, makespans[size+1])
			}
		}
	}
	if compared < 5 {
		t.Errorf("only %d sizes were compared", compared)
	}
}

type knownCover struct {
	sets     Sets
	smallest []int
}

// knownCovers returns instances small enough for the exact planner.
func knownCovers() []knownCover {
	covers := []knownCover{
		{Sets{{1}, {1, 2}}, []int{2}},
		{Sets{{1}, {2}}, []int{1, 2}},
		{ExampleSets(), []int{1}},
		{Sets{{1, 2}, {2, 3}, {1, 3}}, []int{1, 2}},
	}
	if !long() {
		return covers[:2]
	}
	return covers
}

// TestOptimumShowsTheSmallestCover has the exact planner look for shortcuts.
func TestOptimumShowsTheSmallestCover(t *testing.T) {
	for _, test := range knownCovers() {
		const climb = 17
		construction := mustSetCover(t, test.sets, Lengths{Climb: climb})
		result, err := exact.Plan(t.Context(), construction.Scene().Problem, task.Options{})
		if err != nil || !result.Optimal {
			t.Fatalf("%v: optimal %v, error %v", test.sets, result.Optimal, err)
		}
		// The optimum saves a few steps by cutting corners, but no climb.
		if given := len(mustSchedule(t, construction, test.smallest...)); len(result.Steps) > given || len(result.Steps) <= given-climb {
			t.Errorf("%v: the optimum is %d, and the smallest cover gives %d", test.sets, len(result.Steps), given)
		}
	}
}

func TestLengths(t *testing.T) {
	if got, want := ExampleSets().PaperLengths(), (Lengths{30, 180, 903, 270_900}); got != want {
		t.Errorf("the paper's lengths are %v, want %v", got, want)
	}
	// Two sets are climbed up and down, the last selectors are 2 and 0 gaps up, and each number takes 3 steps.
	steps := mustSchedule(t, mustSetCover(t, ExampleSets(), Lengths{SelectorGap: 5, SetGap: 20, Climb: 50}), 2, 3)
	if want := 2*20 + 2*(50+2*5) + 2*50 + 3*3; len(steps) != want {
		t.Errorf("got %d steps, want %d", len(steps), want)
	}
	for lengths, want := range map[Lengths]string{{Climb: 2}: "at least 3", {Far: -1}: "at least 3", {SetGap: 11}: "at least 12"} {
		if _, err := NewSetCover(ExampleSets(), lengths); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got error %v, want %q", lengths, err, want)
		}
	}
	for _, lengths := range []Lengths{{Climb: 1 << 30}, {SetGap: maxModules - 1}, {Far: maxModules}} {
		if _, err := NewSetCover(ExampleSets(), lengths); !errors.Is(err, errTooLarge) {
			t.Errorf("%v: got error %v", lengths, err)
		}
	}
}
