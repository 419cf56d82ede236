package sim

import (
	"context"
	"slices"
)

const (
	// Replaying this many moves takes a few milliseconds.
	movesBetweenSnapshots = 1 << 18
	// Snapshots hold at most this many cells together: about 200 MB.
	snapshotCellBudget = 1 << 24
)

// A Timeline is a schedule prepared for playback: every step is judged, and
// snapshots make any step quick to reach. It never changes, and may be shared
// between goroutines.
//
// Illegal steps play too, so that people can see what is wrong. In such a step
// a move without a module is ignored, and a module that would end in an
// occupied cell turns back.
type Timeline struct {
	steps      Schedule
	violations []Violation
	salvaged   map[int]Step // what takes effect of each illegal step, by index
	work       []int        // work[i] is the cost of playing the first i steps
	snapshots  []snapshot
}

type snapshot struct {
	done  int
	cells []Cell
}

// NewTimeline replays steps once. It fails only if ctx ends. The timeline
// keeps p.Start and steps, which must not change afterwards.
func NewTimeline(ctx context.Context, p Problem, steps Schedule) (*Timeline, error) {
	t := &Timeline{
		steps:     steps,
		salvaged:  map[int]Step{},
		work:      make([]int, 1, len(steps)+1),
		snapshots: []snapshot{{0, p.Start}},
	}
	t.note(p.checkStart())
	state := NewState(p)
	for i, step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if v := state.Apply(step); v != nil {
			v.Step = i + 1
			t.note(v)
			step = salvage(state.modules, step)
			t.salvaged[i] = step
			state.lift(step)
			state.land(step)
		}
		t.work = append(t.work, t.work[i]+step.Moves()+1)
	}
	if v := checkTarget(state.modules, p.Target); v != nil {
		t.note(v)
	} else if p.Rules.MatchColors {
		effects := slices.Clone(steps)
		for i, step := range t.salvaged {
			effects[i] = step
		}
		t.note(checkColors(p, effects))
	}
	if err := t.takeSnapshots(ctx, len(p.Start)); err != nil {
		return nil, err
	}
	return t, nil
}

func (t *Timeline) note(v *Violation) {
	if v != nil {
		t.violations = append(t.violations, *v)
	}
}

func (t *Timeline) takeSnapshots(ctx context.Context, modules int) error {
	total := t.work[len(t.steps)]
	spacing := max(movesBetweenSnapshots, modules, total/max(snapshotCellBudget/max(modules, 1), 1))
	if total < spacing {
		return nil
	}
	player, last := t.NewPlayer(), 0
	for player.done < len(t.steps) {
		if err := ctx.Err(); err != nil {
			return err
		}
		player.forward()
		if t.work[player.done]-last >= spacing {
			last = t.work[player.done]
			t.snapshots = append(t.snapshots, snapshot{player.done, slices.Clone(player.cells)})
		}
	}
	return nil
}

// Steps returns the schedule as it was given.
func (t *Timeline) Steps() Schedule { return t.steps }

// Violations returns all that is wrong, in order: the start, each illegal
// step, the target or its colours.
func (t *Timeline) Violations() []Violation { return t.violations }

// ViolationAt returns what is wrong with a step, counted from 1, or nil.
func (t *Timeline) ViolationAt(step int) *Violation {
	ofSteps := t.violations
	if last := len(ofSteps) - 1; last >= 0 && ofSteps[last].Step == 0 {
		ofSteps = ofSteps[:last]
	}
	i, found := slices.BinarySearchFunc(ofSteps, step, func(v Violation, step int) int { return v.Step - step })
	if !found || step < 1 {
		return nil
	}
	return &ofSteps[i]
}

// effect returns the moves of the step at an index that change the configuration.
func (t *Timeline) effect(index int) Step {
	if step, illegal := t.salvaged[index]; illegal {
		return step
	}
	return t.steps[index]
}

// attempts returns the single moves of a step that have a module, one for each.
func attempts(occupied func(Cell) bool, step Step) Step {
	var moving Set
	var singles Step
	for _, m := range step {
		if !m.wellFormed() {
			continue
		}
		for single := range m.Singles() {
			// A run ends at its first gap, however long it claims to be.
			if !occupied(single.From) {
				break
			}
			if moving.Add(single.From) {
				singles = append(singles, single)
			}
		}
	}
	return singles
}

// salvage returns the single moves of an illegal step that can take effect
// without two modules ending in one cell.
func salvage(modules *Set, step Step) Step {
	singles := attempts(modules.Has, step)
	var leaving Set
	for _, m := range singles {
		leaving.Add(m.From)
	}
	var arrivals Grid[Move]
	var turnedBack []Move
	for _, m := range singles {
		if end := m.To(); arrivals.Has(end) || modules.Has(end) && !leaving.Has(end) {
			turnedBack = append(turnedBack, m)
		} else {
			arrivals.Put(end, m)
		}
	}
	for i := 0; i < len(turnedBack); i++ {
		kept := turnedBack[i].From
		leaving.Remove(kept)
		if follower, ok := arrivals.Get(kept); ok {
			arrivals.Delete(kept)
			turnedBack = append(turnedBack, follower)
		}
	}
	return slices.DeleteFunc(singles, func(m Move) bool { return !leaving.Has(m.From) })
}
