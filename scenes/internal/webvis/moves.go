package webvis

import (
	"fmt"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// A module is followed through the file, since its moves give only offsets.
type module struct {
	// cell is where our schedule has the module. The file has it elsewhere, astray from that,
	// after a move that we could not follow.
	cell   sim.Cell
	astray [3]int64
	// lastSet is the number of the last set in which it moved, counted from 1.
	lastSet int
}

// scheduleReader turns lines of moves into steps.
type scheduleReader struct {
	notices *report.Notices
	// parallel tells whether the lines between two separators play together.
	parallel    bool
	statesCubes bool
	begun       bool

	indexOf map[int64]int32
	modules []module
	// occupancy counts the modules in each cell before the open step. Illegal steps can put
	// several in one.
	occupancy map[sim.Cell]int32

	steps sim.Schedule
	moves int
	open  sim.Step
	set   struct {
		number, line int
		starred      bool
	}
}

func (r *scheduleReader) knows(id int64) bool {
	_, known := r.indexOf[id]
	return known
}

func (r *scheduleReader) addModule(id int64, cell sim.Cell) {
	r.indexOf[id] = int32(len(r.modules))
	r.modules = append(r.modules, module{cell: cell})
}

func (r *scheduleReader) begin() {
	r.begun = true
	r.occupancy = make(map[sim.Cell]int32, len(r.modules))
	for _, m := range r.modules {
		r.occupancy[m.cell]++
	}
}

func (r *scheduleReader) addMove(entry record, line int) error {
	id, code := entry.fields[0], entry.fields[1]
	index, known := r.indexOf[id]
	if !known {
		return fmt.Errorf("the move is for module %d, which is not defined", id)
	}
	if !r.statesCubes && code > 10 {
		return fmt.Errorf("the move has the code %d, so %w", code, exchange.OtherLattice("RHOMBIC_DODECAHEDRON or CATOM"))
	}
	offset, err := limit.Cell(entry.fields[2], entry.fields[3], entry.fields[4])
	if err != nil {
		return err
	}
	r.joinSet(entry.starred, line)
	if err := r.follow(&r.modules[index], id, code, offset, line); err != nil {
		return err
	}
	r.moves++
	if err := limit.Check(r.moves, limit.Moves, "moves"); err != nil {
		return err
	}
	if err := limit.Check(len(r.open), limit.Modules, "moves in one step"); err != nil {
		return err
	}
	return limit.Check(r.set.number, limit.Steps, "steps")
}

func (r *scheduleReader) joinSet(starred bool, line int) {
	if !r.begun {
		r.begin()
		if starred && !r.parallel {
			r.parallel = true
			r.notices.Addf(line, "the file has no header but marks its moves with *; as in WebVis, moves between empty lines play together")
		}
	}
	if !r.parallel {
		r.endSet()
	}
	if r.set.line == 0 {
		r.set.number, r.set.line, r.set.starred = r.set.number+1, line, false
	}
	r.set.starred = r.set.starred || starred
}

// follow adds the move of m by an offset in the file's frame, if it has a counterpart.
func (r *scheduleReader) follow(m *module, id, code int64, fileOffset sim.Cell, line int) error {
	offset := exchange.FromYUp(fileOffset)
	a, b := exchange.Legs(offset)
	switch {
	case offset == sim.Cell{}:
		r.notices.Addf(line, "module %d moves by nothing; the line was left out", id)
		return nil
	case m.astray != [3]int64{}:
		r.notices.Addf(line, "this move of module %d was left out too, since it starts where the module never got to", id)
	case a == sim.NoDirection:
		r.notices.Addf(line, "module %d moves by %v, which is neither a slide nor a convex transition; the move was left out", id, fileOffset)
	default:
		if m.lastSet == r.set.number {
			r.notices.Addf(line, "module %d moves twice in one step; an empty line between the moves would make them two steps", id)
		}
		move := r.translate(m.cell, code, a, b, line)
		r.open = append(r.open, move)
		m.cell, m.lastSet = move.To(), r.set.number
		_, err := limit.Cell(int64(m.cell.X), int64(m.cell.Y), int64(m.cell.Z))
		return err
	}
	m.astray = [3]int64{m.astray[0] + int64(offset.X), m.astray[1] + int64(offset.Y), m.astray[2] + int64(offset.Z)}
	return nil
}

// translate returns the move with the legs a and b that a code stands for.
func (r *scheduleReader) translate(from sim.Cell, code int64, a, b sim.Direction, line int) sim.Move {
	isCorner := b != sim.NoDirection
	switch {
	case code >= 1 && code <= 6:
		r.notices.Addf(line, "a pivot plays as the slide or convex transition with the same ends")
		if support := supportOf(code); isCorner && support == a {
			return sim.Convex(from, b, a)
		} else if isCorner && support == b {
			return sim.Convex(from, a, b)
		}
	case code < -3 || code > 6:
		r.notices.Addf(line, "the code %d is not one for cubes; the move plays as the slide or convex transition with the same ends", code)
	case !isCorner:
	case code != 0 && fileAxis(-code).Axis() == a.Axis():
		return sim.Convex(from, a, b)
	case code != 0 && fileAxis(-code).Axis() == b.Axis():
		return sim.Convex(from, b, a)
	default:
		r.notices.Addf(line, "a diagonal move does not say which way it goes round; it plays as a convex transition past the empty corner")
	}
	return exchange.Around(from, a, b, func(c sim.Cell) bool { return r.occupancy[c] > 0 })
}

func (r *scheduleReader) endSet() {
	if r.parallel && r.set.line != 0 && r.set.number > 1 && !r.set.starred {
		r.notices.Addf(r.set.line, "a set of moves without * is a step of its own here; WebVis plays it on from the set before")
	}
	r.set.line = 0
	if len(r.open) == 0 {
		return
	}
	for _, move := range r.open {
		r.occupancy[move.To()]++
		if r.occupancy[move.From]--; r.occupancy[move.From] == 0 {
			delete(r.occupancy, move.From)
		}
	}
	r.steps = append(r.steps, append(make(sim.Step, 0, len(r.open)), r.open...))
	r.open = r.open[:0]
}

func (r *scheduleReader) finish() sim.Schedule {
	r.endSet()
	return r.steps
}
