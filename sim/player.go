package sim

import "slices"

// A Player is a position in a [Timeline]. It follows each module, which it
// knows by its index in the start. It belongs to one goroutine.
type Player struct {
	timeline *Timeline
	done     int
	cells    []Cell
	modules  Grid[int32]
	lifted   []int32
}

// A Mover is a module under way.
type Mover struct {
	Module int
	// Move is that of this module alone, never a run.
	Move Move
	// TurnsBack is set in an illegal step if the end of the move is taken.
	TurnsBack bool
}

// Displacement is [Move.Displacement], except that a module that turns back
// goes halfway and returns.
func (m Mover) Displacement(t float64) (x, y, z float64) {
	if m.TurnsBack {
		t = min(t, 1-t)
	}
	return m.Move.Displacement(t)
}

// NewPlayer returns a player at the start.
func (t *Timeline) NewPlayer() *Player {
	p := &Player{timeline: t}
	p.load(t.snapshots[0])
	return p
}

// Timeline returns what the player plays.
func (p *Player) Timeline() *Timeline { return p.timeline }

// Done returns the number of steps performed, from 0 to the makespan.
func (p *Player) Done() int { return p.done }

// Cells returns the cell of each module. The slice is live, and is only to be read.
func (p *Player) Cells() []Cell { return p.cells }

// ModuleAt returns the module in a cell, and whether there is one.
func (p *Player) ModuleAt(c Cell) (module int, ok bool) {
	id, ok := p.modules.Get(c)
	return int(id), ok
}

// Movers returns the modules that move in the coming step.
func (p *Player) Movers() []Mover {
	if p.done == len(p.timeline.steps) {
		return nil
	}
	step := p.timeline.steps[p.done]
	salvaged, illegal := p.timeline.salvaged[p.done]
	var arriving Set
	if illegal {
		step = attempts(p.modules.Has, step)
		for _, m := range salvaged {
			arriving.Add(m.From)
		}
	}
	movers := make([]Mover, 0, step.Moves())
	for _, m := range step {
		for single := range m.Singles() {
			module, _ := p.ModuleAt(single.From)
			movers = append(movers, Mover{module, single, illegal && !arriving.Has(single.From)})
		}
	}
	return movers
}

// Seek goes to the configuration after done steps, clamped to the schedule.
func (p *Player) Seek(done int) {
	t := p.timeline
	done = min(max(done, 0), len(t.steps))
	cost := func(from int) int { return max(t.work[from]-t.work[done], t.work[done]-t.work[from]) }
	next, _ := slices.BinarySearchFunc(t.snapshots, done, func(s snapshot, done int) int { return s.done - done })
	nearest := t.snapshots[max(next-1, 0)]
	if next < len(t.snapshots) && cost(t.snapshots[next].done) < cost(nearest.done) {
		nearest = t.snapshots[next]
	}
	if cost(nearest.done)+len(p.cells)/2 < cost(p.done) {
		p.load(nearest)
	}
	for p.done < done {
		p.forward()
	}
	for p.done > done {
		p.done--
		p.perform(t.effect(p.done).Reverse())
	}
}

func (p *Player) load(s snapshot) {
	p.done, p.cells = s.done, append(p.cells[:0], s.cells...)
	p.modules.Clear()
	for module, c := range p.cells {
		p.modules.Put(c, int32(module))
	}
}

func (p *Player) forward() {
	p.perform(p.timeline.effect(p.done))
	p.done++
}

func (p *Player) perform(step Step) {
	p.lifted = p.lifted[:0]
	for _, m := range step {
		shift := m.First.Offset().Add(m.Second.Offset())
		for single := range m.Singles() {
			module, _ := p.modules.Get(single.From)
			p.cells[module] = single.From.Add(shift)
			p.lifted = append(p.lifted, module)
		}
		p.modules.Delete(m.From)
	}
	for _, module := range p.lifted {
		p.modules.Put(p.cells[module], module)
	}
}
