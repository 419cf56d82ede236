package hardness

import (
	"fmt"
	"slices"

	"cubeflow/sim"
)

// Schedule returns the schedule that a cover yields.
// The cover lists sets, counted from 1. The walker climbs each of them, even one
// that the others make needless, and bridges the selectors of the numbers that
// are not yet covered.
//
// The phases are "set I" on the way to a set, "bridge J" and "lift J" for each
// number, and "finish".
func (s *SetCover) Schedule(cover []int) (sim.Schedule, []sim.Phase, error) {
	cover = slices.Compact(slices.Sorted(slices.Values(cover)))
	var chosen Sets
	for _, set := range cover {
		if set < 1 || set > len(s.sets) {
			return nil, nil, fmt.Errorf("there is no set %d; the sets are counted from 1 to %d", set, len(s.sets))
		}
		chosen = append(chosen, s.sets[set-1])
	}
	if number := chosen.missing(s.numbers); number > 0 {
		return nil, nil, fmt.Errorf("the sets are not a cover: none of them holds %d", number)
	}
	w := walker{at: s.foot(0).Neighbor(sim.PlusZ)}
	covered := make([]bool, s.numbers+1)
	for _, set := range cover {
		w.begin("set %d", set)
		w.walkToFoot(s.foot(set - 1))
		w.walkTo(w.at.With(sim.AxisY, int32(s.lengths.Climb)))
		for _, number := range s.sets[set-1] {
			if !covered[number] {
				covered[number] = true
				w.release(number, s.selector(set-1, number), s.covers[number-1])
			}
		}
	}
	w.begin("finish")
	w.walkToFoot(s.foot(len(s.sets) - 1))
	return w.steps, w.phases, nil
}

// A walker records the way of the one free module, on top of the paths.
type walker struct {
	at     sim.Cell
	steps  sim.Schedule
	phases []sim.Phase
	// leaving takes the walker out of the selector that it is in, if any.
	leaving *sim.Move
}

func (w *walker) begin(format string, args ...any) {
	w.phases = append(w.phases, sim.Phase{Name: fmt.Sprintf(format, args...), Step: len(w.steps) + 1})
}

func (w *walker) walkTo(goal sim.Cell) {
	if w.leaving != nil {
		w.steps, w.leaving = append(w.steps, sim.Step{*w.leaving}), nil
	}
	for heading := headingOf(w.at, goal); w.at != goal; w.at = w.at.Neighbor(heading) {
		w.steps = append(w.steps, sim.Step{sim.Slide(w.at, heading)})
	}
}

func (w *walker) walkToFoot(foot sim.Cell) {
	w.walkTo(w.at.With(sim.AxisY, 0))
	w.walkTo(foot.Neighbor(sim.PlusZ))
}

// release bridges a selector, and has the cover module rise meanwhile.
func (w *walker) release(number int, selector, cover sim.Cell) {
	w.begin("bridge %d", number)
	w.walkTo(w.at.With(sim.AxisY, selector.Y))
	entering := sim.Convex(w.at, sim.PlusX, sim.MinusZ)
	w.steps = append(w.steps, sim.Step{entering})
	w.begin("lift %d", number)
	w.steps, w.leaving = append(w.steps, sim.Step{sim.Slide(cover, sim.PlusZ)}), new(entering.Reverse())
}
