package sim

import (
	"slices"
	"sort"
)

// activity says when each cell can be in use. A schedule can be reversed, so a
// thaw from the target tells of its last steps.
type activity struct {
	*arena
	forward, backward *thaw
}

func (b *bounder) activity(a *arena) *activity {
	changing := slices.Concat(b.vacated, b.filled, b.recolored)
	// Once nothing is frozen, or the thaw has got to all layers between the
	// changing cells, only doors can be slower than they are.
	span := Bounds(changing).Size().Dot(At(1, 1, 1))
	more := func(extraSteps int, anyFrozen bool) bool {
		return len(b.Obstacles) > 0 || anyFrozen && extraSteps <= span
	}
	times := &activity{a, newThaw(a, b.Start, changing, more), newThaw(a, b.Target, changing, more)}
	if times.forward == nil || times.backward == nil {
		return nil
	}
	return times
}

// idle returns the steps at the beginning and at the end that cannot use a cell.
func (t *activity) idle(i int32) (first, last int) { return t.forward.idle(i), t.backward.idle(i) }

// byCells needs a step for each cell that must change.
func (b *bounder) byCells(t *activity) {
	for _, kind := range [...]struct {
		cells              []Cell
		early, late, never string
	}{
		{b.vacated, "a module must leave %v", "the module at %v cannot move before step %d", "the module at %v must move, but never can"},
		{b.recolored, "%v must change its colour", "the module at %v has the wrong colour, and cannot move before step %d", "the module at %v has the wrong colour, but can never move"},
		{b.filled, "a module must enter %v", "no module can reach %v before step %d", "no module can ever reach %v"},
	} {
		for _, c := range kind.cells {
			switch first, last := t.idle(t.index(c)); {
			case first >= never-1:
				b.refute([]Cell{c}, kind.never, c)
			case last >= never-1:
				b.refute([]Cell{c}, kind.early+", but no way leads on from there to the target", c)
			case !b.improves(first + 1 + last):
			case first == 0:
				b.raise(1+last, []Cell{c}, kind.early+stepsToFollow(last), c)
			default:
				b.raise(first+1+last, []Cell{c}, kind.late+stepsToFollow(last), c, first+1)
			}
		}
	}
}

func stepsToFollow(steps int) string {
	if steps == 0 {
		return ""
	}
	return ", and " + count(steps, "more step") + " must follow"
}

// byLayers needs time for the modules that must pass each layer of cells.
func (b *bounder) byLayers(t *activity) {
	seen := make([]uint8, len(t.kinds))
	for axis := range Axis(3) {
		low := t.box.Min.Along(axis)
		gains := make([]int, t.box.Size().Along(axis))
		for i, c := range b.vacated {
			gains[c.Along(axis)-low]--
			gains[b.filled[i].Along(axis)-low]++
		}
		below := 0
		for i, gain := range gains {
			if modules := max(below, -below, below+gain, -below-gain); modules > 0 && !b.best.Impossible {
				b.byLayer(t, axis, low+int32(i), modules, seen)
			}
			below += gain
		}
	}
}

func (b *bounder) byLayer(t *activity, axis Axis, at int32, modules int, seen []uint8) {
	box, wideOpen := layer(t.box, axis, at), false
	for _, d := range axis.Positive().Sides() {
		t.each(side(box, d), func(i int32) {
			first, last := t.idle(i)
			wideOpen = wideOpen || t.kinds[i] == rimCell && first+last < b.best.Steps
		})
	}
	if wideOpen {
		return
	}
	var doors []door
	t.each(box, func(i int32) {
		if t.kinds[i] != closedCell && seen[i] != uint8(axis)+1 {
			doors = append(doors, t.doorAt(i, axis, seen))
		}
	})
	capacity := func(steps int) (total int) {
		for i := range doors {
			total += doors[i].capacity(t, steps)
		}
		return total
	}
	if capacity(b.best.Steps) >= modules {
		return
	}
	steps := sort.Search(never-1, func(steps int) bool { return capacity(steps) >= modules })
	// The cells to point at are those that were too few, or else the first to open.
	var cells []Cell
	tooFew := capacity(steps - 1)
	for _, d := range doors {
		for _, i := range d.cells {
			if first, last := t.idle(i); first+last < steps-min(tooFew, 1) {
				cells = append(cells, t.cell(i))
			}
		}
	}
	switch {
	case steps == never-1:
		b.refute(cells, "%s must pass the layer %v = %d, which has no opening that one can use", count(modules, "module"), axis, at)
	case tooFew > 0:
		b.raise(steps, cells, "%s must pass the layer %v = %d, whose openings let only %d through in %s", count(modules, "module"), axis, at, tooFew, count(steps-1, "step"))
	default:
		first, last := t.idle(t.index(cells[0]))
		b.raise(steps, cells, "a module must pass the layer %v = %d, which takes %s at best: %v cannot be used before step %d%s", axis, at, count(steps, "step"), cells[0], first+1, stepsToFollow(last))
	}
}

// A door is a connected part of a layer that is free of obstacles.
type door struct {
	cells []int32
	// width is how many modules can come in from one side in a step.
	width int
	// first and last are the steps in which no cell can be used.
	first, last int
}

// doorAt marks the cells of a door as seen. A module comes in only beside a cell
// of the door into which none comes, so not all can be used at once.
func (t *activity) doorAt(seed int32, axis Axis, seen []uint8) door {
	d := door{cells: []int32{seed}, first: never, last: never}
	seen[seed] = uint8(axis) + 1
	mostNeighbors, endless := 0, false
	for k := 0; k < len(d.cells); k++ {
		i, neighbors := d.cells[k], 0
		first, last := t.idle(i)
		d.first, d.last = min(d.first, first), min(d.last, last)
		for _, side := range axis.Positive().Sides() {
			next := i + t.faces[side-1]
			if t.kinds[next] == closedCell {
				continue
			}
			if neighbors++; seen[next] != seen[seed] {
				seen[next], d.cells = seen[seed], append(d.cells, next)
			}
		}
		mostNeighbors, endless = max(mostNeighbors, neighbors), endless || t.kinds[i] == rimCell
	}
	if d.width = len(d.cells) - ceilDiv(len(d.cells), mostNeighbors+1); endless {
		d.width = never
	}
	return d
}

// capacity returns the most modules that a schedule can bring through a door.
func (d *door) capacity(t *activity, steps int) (total int) {
	for _, i := range d.cells {
		first, last := t.idle(i)
		usable := max(steps-first-last, 0)
		if usable > 0 && t.kinds[i] == rimCell {
			return never
		}
		if t.kinds[i] != fixedCell {
			total += usable
		}
	}
	return min(total, d.width*max(steps-d.first-d.last, 0))
}
