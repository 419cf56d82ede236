package crawler

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// herd fetches all modules of a limb but the first, which the snake holds. It
// makes room by pushing west, and calls meddle before each module.
func (tr *trial) herd(limb []sim.Cell, meddle func() error) error {
	modules := sim.NewSet(limb)
	trail := route.NewTrail(modules, limb[:1], modules)
	return tr.Herding(func(c sim.Cell) int { return trail.Estimate(tr.modules, c) }, 0, func(h Herd) error {
		for _, c := range slices.Backward(trail.Modules[1:]) {
			if err := meddle(); err != nil && !refused(err) {
				return err
			}
			err := h.Fetch(c)
			for errors.Is(err, ErrNoRoom) {
				if err = tr.Push(sim.MinusX); err == nil {
					err = h.Fetch(c)
				}
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// westward is a spine through the origin, whose head points west.
func westward() []sim.Cell {
	return Path(sim.At(6*meta.Side, 0, 0), slices.Repeat([]sim.Direction{sim.MinusX}, 7)...)
}

func pole(length int) (cells []sim.Cell) {
	for y := range length {
		cells = append(cells, sim.At(0, y, 1))
	}
	return cells
}

func TestAHerdWalksAtOnce(t *testing.T) {
	for _, length := range []int{50, 200} {
		limb := slices.Concat(pole(length), sim.Translated(pole(length), sim.At(1, 0, 0)))
		tr := newTrial(t, westward(), limb)
		owned := tr.Owned()
		steps := tr.must("herd", tr.herd(limb, func() error { return nil }))
		if tr.Owned() != owned+len(limb)-1 {
			t.Errorf("the snake gained %d modules of %d", tr.Owned()-owned, len(limb)-1)
		}
		// One at a time, they would take half the length each.
		if steps > 16*len(limb) {
			t.Errorf("%d modules took %d steps", len(limb), steps)
		}
	}
}

func TestAHerdIsLegalWhileTheSnakeCrawls(t *testing.T) {
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 7))
		limb := generate.Tree(300, seed)
		if seed%2 == 0 {
			limb = sim.Components(generate.Porous(11, 0.4, seed))[0]
		}
		limb = sim.Translated(limb, sim.At(0, 1, 1).Sub(limb[0]))
		tr := newTrial(t, westward(), limb)
		tr.must("herd", tr.herd(limb, func() error {
			if random.IntN(12) > 0 || tr.Tail().X <= meta.Side {
				return nil
			}
			return tr.Crawl(sim.MinusX)
		}))
		if tr.rest.Len() != 1 {
			t.Errorf("seed %d: %d modules are left", seed, tr.rest.Len())
		}
	}
}

func TestFetchRefusesAModuleBeyondItsSearch(t *testing.T) {
	limb := pole(2 * fetchBudget)
	tr := newTrial(t, westward(), limb)
	tr.must("push", tr.Push(sim.MinusX))
	err := tr.Herding(func(sim.Cell) int { return 0 }, 0, func(h Herd) error { return h.Fetch(limb[len(limb)-1]) })
	if !errors.Is(err, ErrFar) {
		t.Fatalf("got %v, want ErrFar", err)
	}
	if steps := tr.judge("fetch", nil); steps > 0 {
		t.Errorf("the refusal took %d steps", steps)
	}
}

// Each of these changes what a walker could rely on, with no move near it.
func TestWalkersWaitForWhatTheTimetableCannotSee(t *testing.T) {
	held := sim.At(0, 2, 1)
	beside := sim.Slide(held.Neighbor(sim.PlusY), sim.PlusY)
	for name, operation := range map[string]func(*trial) error{
		"a held module is consumed": func(tr *trial) error { return tr.Consume(held) },
		"the cell space shrinks":    func(tr *trial) error { return tr.Pull() },
	} {
		tr := newTrial(t, Path(sim.At(15, 0, 0), slices.Repeat([]sim.Direction{sim.MinusX}, 7)...), pole(3))
		tr.must(name, tr.Herding(nil, 0, func(Herd) error {
			tr.must("push", tr.Push(sim.MinusX))
			route.Claim(tr.record.timetable, beside)
			if step := tr.record.timetable.Earliest(); step != 1 {
				t.Errorf("a distant push delays a walker until step %d", step)
			}
			err := operation(tr)
			route.Claim(tr.record.timetable, beside)
			if step := tr.record.timetable.Earliest(); step <= len(tr.Steps()) {
				t.Errorf("after %s, a walker may still join step %d", name, step)
			}
			return err
		}))
	}
}
