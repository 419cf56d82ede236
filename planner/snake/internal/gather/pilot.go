package gather

import (
	"context"
	"errors"
	"fmt"
	"math"

	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

var errSpent = errors.New("no end of the snake can be pulled in")

// A pilot steers a snake from meta-cell to meta-cell (Algorithm 1). It finds
// modules for each push, and room for each module.
type pilot struct {
	ctx     context.Context
	lattice meta.Lattice
	snake   *crawler.Snake
	// at is the major vertex from which the snake goes on.
	at sim.Cell
	// anchor is a major vertex whose section touches the rest.
	anchor sim.Cell
	// pins are further major vertices that must stay on the spine.
	pins map[sim.Cell]bool
	// doomed, if not nil, names the ends to pull in before all others.
	doomed func(sim.Cell) bool
	// limit is the most steps that the snake may take.
	limit int
}

// halted returns the reason not to go on, if there is one.
func (p *pilot) halted() error {
	if len(p.snake.Steps()) > p.limit {
		return fmt.Errorf("the snake has taken more than the %d steps that its bound allows", p.limit)
	}
	return p.ctx.Err()
}

func (p *pilot) pinned(c sim.Cell) bool { return c == p.at || c == p.anchor || p.pins[c] }

// enter makes the centre of the next meta-cell a vertex of the spine, and goes
// on from there.
func (p *pilot) enter(d sim.Direction) error {
	if err := p.halted(); err != nil {
		return err
	}
	goal := meta.Next(p.at, d)
	for !p.snake.OnSpine(goal) {
		from, heading := p.at, d
		if tip, ok := p.snake.Tip(goal); ok {
			from, heading = tip, p.snake.Heading(tip)
		}
		if err := p.pushFrom(from, heading); err != nil {
			return err
		}
	}
	p.at = goal
	return nil
}

// link is enter, but also makes sure that the spine leads there directly.
func (p *pilot) link(d sim.Direction) error {
	from := p.at
	if err := p.enter(d); err != nil {
		return err
	}
	return p.pinning(from, func() error {
		return p.persist(func() error {
			if p.snake.Linked(from, d) && p.snake.Linked(p.at, d.Opposite()) {
				return nil
			}
			if err := p.snake.Fork(from); err != nil {
				return err
			}
			return p.snake.Splice(d)
		})
	})
}

// reach takes the snake straight to the meta-cell of a module, and leaves the
// anchor where it is.
func (p *pilot) reach(module sim.Cell) error {
	for center := p.lattice.Center(module); p.at != center; {
		step := p.enter
		// While the anchor stays behind, a long way round to it could tie up the
		// whole snake.
		if p.lattice.IsCorner(module) || p.at != p.anchor {
			step = p.link
		}
		if err := step(meta.Toward(p.at, center)); err != nil {
			return err
		}
	}
	return nil
}

// follow takes the snake along a path of modules, each within a meta-cell of the
// one before, and holds on to those that it can. It goes straight to the last
// that is within its reach, which is never further than the path.
func (p *pilot) follow(path ...sim.Cell) error {
	for len(path) > 0 {
		// The snake has to reach across with its anchor held, and have ends to spare.
		span, next := meta.Side*(p.snake.Owned()/(2*sectionSize)), len(path)-1
		for next > 0 && (p.lattice.IsCorner(path[next]) || p.lattice.Center(path[next]).Distance(p.anchor) > span) {
			next--
		}
		if err := p.reach(path[next]); err != nil {
			return err
		}
		if !p.lattice.IsCorner(path[next]) {
			p.anchor = p.at
		}
		path = path[next+1:]
	}
	return nil
}

// pinning keeps a major vertex on the spine during some work.
func (p *pilot) pinning(c sim.Cell, work func() error) error {
	if !p.pins[c] {
		p.pins[c] = true
		defer delete(p.pins, c)
	}
	return work()
}

// persist repeats an operation until the tail can bear it.
func (p *pilot) persist(operation func() error) error {
	for {
		err := operation()
		switch {
		case errors.Is(err, crawler.ErrNoRoom):
			err = p.makeRoom()
		case errors.Is(err, crawler.ErrDepleted):
			if err = p.chooseTail(); err == nil {
				err = p.snake.Pull()
			}
		default:
			return err
		}
		if err == nil {
			err = p.halted()
		}
		if err != nil {
			return err
		}
	}
}

// pushFrom pushes from a vertex, or else brings the snake nearer to being able
// to.
func (p *pilot) pushFrom(from sim.Cell, d sim.Direction) error {
	holes := p.snake.Holes() + p.snake.PushDemand(from, d)
	if holes < 0 {
		return p.makeRoom()
	}
	if err := p.takeHead(from); err != nil {
		return err
	}
	if holes <= crawler.TailPockets {
		return p.snake.Push(d)
	}
	if err := p.chooseTail(); err != nil {
		return err
	}
	if holes-p.snake.PullYield() <= crawler.TailPockets {
		return p.snake.Crawl(d)
	}
	return p.snake.Pull()
}

func (p *pilot) takeHead(c sim.Cell) error {
	if p.lattice.IsCenter(c) {
		return p.snake.Fork(c)
	}
	return p.snake.JoinHead(c)
}

// chooseTail makes an end the tail that may be pulled in. The nearest is best:
// it keeps teleports short, and is mostly a branch that the snake is done with.
func (p *pilot) chooseTail() error {
	spare := func(c sim.Cell) bool {
		return c != p.snake.Head() && !p.pinned(c) && p.snake.Heading(c) != sim.NoDirection
	}
	if tail := p.snake.Tail(); spare(tail) && !p.lattice.IsCenter(tail) {
		return nil
	}
	var ends []sim.Cell
	for c := range p.snake.Outward(p.snake.Head()) {
		if !spare(c) {
			continue
		}
		if p.doomed == nil || p.doomed(c) {
			return p.snake.JoinTail(c)
		}
		ends = append(ends, c)
	}
	if len(ends) == 0 {
		return errSpent
	}
	return p.snake.JoinTail(ends[0])
}

// makeRoom gives the tail more holes, by pushing straight to the nearest empty
// cells. Deep in a solid, the snake has no other place for what it consumes.
// The way there costs no steps, since the modules on it are only held.
func (p *pilot) makeRoom() error {
	best := outlet{cost: math.MaxInt}
	for c, distance := range p.snake.Outward(p.snake.Head()) {
		if distance >= best.cost {
			break
		}
		for _, d := range sim.Directions {
			if p.lattice.IsCenter(c) || p.snake.Heading(c) == d {
				best = p.probe(outlet{from: c, heading: d, cost: distance}, best)
			}
		}
	}
	if best.pushes == 0 {
		return errors.New("the snake has no straight way to an empty cell")
	}
	if err := p.takeHead(best.from); err != nil {
		return err
	}
	for range best.pushes {
		if err := p.snake.Push(best.heading); err != nil {
			return err
		}
	}
	return nil
}

// An outlet is a series of pushes that ends with more holes than it began with.
type outlet struct {
	from         sim.Cell
	heading      sim.Direction
	pushes, cost int
}

// probe follows o to its end, and returns the cheaper of it and best.
func (p *pilot) probe(o, best outlet) outlet {
	// A push lengthens every later teleport, so it counts more than distance.
	const pushCost = 4
	for gain, c := 0, o.from; gain <= 0; c = c.Neighbor(o.heading) {
		if p.lattice.IsCenter(c) {
			if _, taken := p.snake.Tip(meta.Next(c, o.heading)); taken {
				return best
			}
		}
		gain += p.snake.PushDemand(c, o.heading)
		o.pushes++
		if o.cost += pushCost; o.cost >= best.cost || p.snake.Holes()+gain < 0 {
			return best
		}
	}
	return o
}
