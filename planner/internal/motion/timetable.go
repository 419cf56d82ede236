package motion

import (
	"slices"

	"cubeflow/sim"
)

// A Timetable overlaps jobs that are legal one after another: a move, a chain of
// moves, or a walk of many steps. A job claims the cells that it relies on,
// crosses and changes, and can start as soon as it finds them as it would in the
// stated order. This is list scheduling with a reservation table.
//
// Steps count from 1, and the times of a claim from 0 at the job's first step.
// The zero value is ready for use.
type Timetable struct {
	// MaxMovers, if positive, limits what jobs claim with [Timetable.Move].
	MaxMovers int

	index     sim.Grid[int32]
	histories []history
	// crossings lists, in order, when walkers pass through a cell. The first is unused.
	crossings [][]interval
	claims    []claim
	// floor is the number of steps that no later job may join.
	floor int32

	// movers counts the moving modules of each step, and crowded is the last step
	// that has no room for more.
	movers  []int32
	crowded int32
	// moving and duration are the job's claim on them.
	moving, duration int32
}

// lookBack is how far before the last crowded step a job looks for room. It
// keeps the work for a job from growing with the length of the schedule.
const lookBack = 256

// A history is what earlier jobs need of a cell.
type history struct {
	// changed is when a module last left the cell or came to rest in it, and
	// needed is the last step that relies on that state.
	changed, needed int32
	crossings       int32
}

type interval struct{ first, last int32 }

// maxIntervals bounds the work for a busy cell; its oldest gaps are given up.
const maxIntervals = 24

type claim struct {
	history int32
	interval
	use use
}

type use uint8

const (
	relies use = iota
	crosses
	changes
)

// Restart forgets all jobs, and keeps later ones out of the first steps.
func (t *Timetable) Restart(steps int) {
	t.index.Clear()
	t.histories, t.crossings, t.floor = t.histories[:0], nil, int32(steps)
	t.Begin()
}

// Forget keeps later jobs out of the first steps, and frees what only those
// steps needed. It belongs between two jobs.
func (t *Timetable) Forget(steps int) {
	old := *t
	t.index, t.histories, t.crossings, t.floor = sim.Grid[int32]{}, nil, nil, max(t.floor, int32(steps))
	for c, i := range old.index.All() {
		if h := old.histories[i]; h.needed > t.floor {
			if h.crossings != 0 {
				h.crossings = t.addCrossings(old.crossings[h.crossings])
			}
			t.index.Put(c, int32(len(t.histories)))
			t.histories = append(t.histories, h)
		}
	}
}

// Begin drops the claims so far, and starts those of a new job.
func (t *Timetable) Begin() { t.claims, t.moving, t.duration = t.claims[:0], 0, 0 }

// Move claims room for so many movers, at most MaxMovers, in each of the job's
// first steps.
func (t *Timetable) Move(modules, steps int) {
	if t.MaxMovers > 0 {
		t.moving, t.duration = int32(modules), int32(steps)
	}
}

// Rely claims that a cell stays as it is, full or empty, at a time.
func (t *Timetable) Rely(c sim.Cell, at int) { t.claim(c, relies, at, at) }

// Change claims a cell that a module leaves or comes to rest in at a time.
func (t *Timetable) Change(c sim.Cell, at int) { t.claim(c, changes, at, at) }

// Cross claims an empty cell for passing through. Unlike a change, that may
// come before the crossings of earlier jobs.
func (t *Timetable) Cross(c sim.Cell, first, last int) { t.claim(c, crosses, first, last) }

func (t *Timetable) claim(c sim.Cell, u use, first, last int) {
	i, known := t.index.Get(c)
	if !known {
		i, t.histories = int32(len(t.histories)), append(t.histories, history{})
		t.index.Put(c, i)
	}
	t.claims = append(t.claims, claim{i, interval{int32(first), int32(last)}, u})
}

// Changed returns the last step that changes a cell, or 0.
func (t *Timetable) Changed(c sim.Cell) int {
	if i, known := t.index.Get(c); known {
		return int(t.histories[i].changed)
	}
	return 0
}

// Earliest returns the first step in which the job can start.
func (t *Timetable) Earliest() int {
	start := t.floor + 1
	for _, c := range t.claims {
		h := &t.histories[c.history]
		ready := h.changed
		if c.use == changes {
			ready = max(ready, h.needed)
		}
		start = max(start, ready+1-c.first)
	}
	if t.duration > 0 {
		start = max(start, t.crowded-lookBack)
	}
	for {
		uncrossed := t.afterCrossings(start)
		if start = t.afterCrowds(uncrossed); start == uncrossed {
			return int(start)
		}
	}
}

func (t *Timetable) afterCrowds(start int32) int32 {
	for step := start; step < min(start+t.duration, int32(len(t.movers))); step++ {
		if int(t.movers[step]+t.moving) > t.MaxMovers {
			start = step + 1
		}
	}
	return start
}

func (t *Timetable) afterCrossings(start int32) int32 {
	// Go round the claims until all of them in a row have found their cell clear.
	for i, unhindered := 0, 0; t.crossings != nil && unhindered < len(t.claims); i = (i + 1) % len(t.claims) {
		unhindered++
		if c := t.claims[i]; c.use == crosses {
			for _, taken := range t.crossings[t.histories[c.history].crossings] {
				if taken.last >= start+c.first && taken.first <= start+c.last {
					start, unhindered = taken.last+1-c.first, 1
				}
			}
		}
	}
	return start
}

// Book notes that the job starts in a step.
func (t *Timetable) Book(start int) {
	for step := start; step < start+int(t.duration); step++ {
		t.movers = append(t.movers, make([]int32, max(step+1-len(t.movers), 0))...)
		if t.movers[step] += t.moving; int(t.movers[step]) >= t.MaxMovers {
			t.crowded = max(t.crowded, int32(step))
		}
	}
	for _, c := range t.claims {
		h, when := &t.histories[c.history], interval{int32(start) + c.first, int32(start) + c.last}
		h.needed = max(h.needed, when.last)
		switch c.use {
		case crosses:
			t.reserve(h, when)
		case changes:
			if h.changed = when.last; h.crossings != 0 {
				t.crossings[h.crossings] = nil
			}
		}
	}
}

func (t *Timetable) addCrossings(taken []interval) int32 {
	if t.crossings == nil {
		t.crossings = [][]interval{nil}
	}
	t.crossings = append(t.crossings, taken)
	return int32(len(t.crossings) - 1)
}

func (t *Timetable) reserve(h *history, when interval) {
	if h.crossings == 0 {
		h.crossings = t.addCrossings(nil)
	}
	taken := t.crossings[h.crossings]
	at := len(taken)
	for at > 0 && taken[at-1].first > when.first {
		at--
	}
	if at > 0 && taken[at-1].last+1 >= when.first {
		taken[at-1].last = max(taken[at-1].last, when.last)
		return
	}
	if taken = slices.Insert(taken, at, when); len(taken) > maxIntervals {
		taken[1].first = taken[0].first
		taken = slices.Delete(taken, 0, 1)
	}
	t.crossings[h.crossings] = taken
}
