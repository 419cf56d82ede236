package crawler

import (
	"slices"

	"cubeflow/planner/internal/motion"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// A role is what a cell is to the snake.
type role uint8

const (
	roleNone role = iota
	roleSpine
	roleSkin
	roleOwned
	roleHeld
	roleCount
)

func (r role) String() string { return [roleCount]string{"", "spine", "skin", "owned", "held"}[r] }

// RoleNames returns a mark for each of the snake's roles, on no cell.
func RoleNames() (marks []sim.RoleMark) {
	for r := roleSpine; r < roleCount; r++ {
		marks = append(marks, sim.RoleMark{Role: r.String()})
	}
	return marks
}

// A record is what a snake has done.
type record struct {
	steps sim.Schedule
	marks []sim.RoleMark
	roles sim.Grid[role]
	// block has spare capacity for moves, which saves an allocation for each of
	// a million steps.
	block []sim.Move
	// timetable is set during herding. It has every move but the shifts of the
	// spine, which cannot be seen from outside the cell space.
	timetable *motion.Timetable
}

func (r *record) add(moves ...sim.Move) {
	if cap(r.block) < len(moves) {
		r.block = make([]sim.Move, 0, max(1024, len(moves)))
	}
	r.block = append(r.block, moves...)
	r.steps = append(r.steps, slices.Clip(r.block))
	r.block = r.block[len(moves):]
}

// addLocal adds a step of moves that a router found.
func (r *record) addLocal(moves ...sim.Move) {
	r.add(moves...)
	if r.timetable != nil {
		for _, m := range moves {
			route.Claim(r.timetable, m)
			r.timetable.Book(len(r.steps))
		}
	}
}

// addEarly adds a move outside the cell space, amid the other modules. During
// herding, it goes into the earliest step that it can join.
func (r *record) addEarly(m sim.Move, others *sim.Set) {
	if r.timetable != nil {
		route.ClaimAmid(r.timetable, m, others)
		if step := r.timetable.Earliest(); step <= len(r.steps) {
			r.timetable.Book(step)
			r.steps[step-1] = append(r.steps[step-1], m)
			return
		}
	}
	r.addLocal(m)
}

// restart keeps later moves out of the steps so far. That is due whenever the
// cell space shrinks, since the spine may have shifted where they will pass.
func (r *record) restart() {
	if r.timetable != nil {
		r.timetable.Restart(len(r.steps))
	}
}

// addAbreast adds two routes: at the same time if neither can tell that the other
// is there, and else one after the other.
func (r *record) addAbreast(first, second []sim.Move) {
	if route.Apart(first, second) {
		for ; len(first) > 0 && len(second) > 0; first, second = first[1:], second[1:] {
			r.addLocal(first[0], second[0])
		}
	}
	for _, m := range slices.Concat(first, second) {
		r.addLocal(m)
	}
}

func (s *Snake) roleOf(c sim.Cell) role {
	switch {
	case !s.space.has(c):
		return roleNone
	case s.OnSpine(c):
		return roleSpine
	case s.rest.Has(c):
		return roleHeld
	case s.space.at(c).interior > 0:
		return roleOwned
	}
	return roleSkin
}

// markRoles records the present role of those cells for which it has changed.
func (s *Snake) markRoles(cells []sim.Cell) {
	var changed [roleCount][]sim.Cell
	for _, c := range cells {
		old, _ := s.record.roles.Get(c)
		if now := s.roleOf(c); now != old {
			s.record.roles.Put(c, now)
			changed[now] = append(changed[now], c)
		}
	}
	for r, cells := range changed {
		if len(cells) > 0 {
			mark := sim.RoleMark{After: len(s.record.steps), Role: role(r).String(), Cells: cells}
			s.record.marks = append(s.record.marks, mark)
		}
	}
}

// markRolesAround does so for the cells that a vertex brings, or brought, into
// the cell space.
func (s *Snake) markRolesAround(v sim.Cell) {
	cells := make([]sim.Cell, 0, 81)
	for c := range around(v) {
		cells = append(cells, c)
	}
	s.markRoles(cells)
}
