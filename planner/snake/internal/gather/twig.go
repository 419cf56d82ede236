package gather

import (
	"errors"
	"math"
	"slices"

	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

const (
	// twigSize is the most modules that a twig has, unless a larger one spares the
	// snake a long way. A twig's moves grow as the square of its length.
	twigSize = 2000
	// twigDensity is the most that it has for each meta-cell still to be entered.
	twigDensity = 28
)

// What the choice of a twig goes by: the usual steps of a crawl and of a walker's
// arrival, and the saving for each module that is worth a larger twig.
const crawlSteps, arrivalSteps, worthwhile = 83, 10, 5

// A twig is a subtree that is too thin to be worth a visit: to enter a meta-cell
// takes up to 105 teleports, however few modules it has. Its modules walk to the
// snake instead.
type twig struct {
	top     int
	pieces  []int
	modules int
	// unvisited has the meta-cells that are not on the spine, and beyond counts
	// the modules in them.
	unvisited sim.Set
	beyond    int
}

// extend adds what is left of the subtree of a piece, which is the twig's first or
// the parent of its top. It gives up if that makes more than limit modules.
func (f *forager) extend(t *twig, top, limit int) bool {
	next := len(t.pieces)
	for t.pieces = append(t.pieces, top); next < len(t.pieces); next++ {
		p := &f.pieces[t.pieces[next]]
		if t.modules += len(p.Modules); t.modules > limit {
			return false
		}
		if !f.snake.OnSpine(p.Center) {
			t.unvisited.Add(p.Center)
			t.beyond += len(p.Modules)
		}
		for _, child := range p.children {
			if child != t.top {
				t.pieces = append(t.pieces, child)
			}
		}
	}
	t.top = top
	return true
}

// isThin reports whether a subtree is a twig, with a parent that the snake can hold.
func (f *forager) isThin(t *twig) bool {
	parent := f.pieces[t.top].Parent
	return parent != meta.None && !f.lattice.IsCorner(f.pieces[parent].hold) && t.beyond < twigDensity*t.unvisited.Len()
}

// twigAt returns the subtree of a piece if that is a twig, or nil.
func (f *forager) twigAt(top int) *twig {
	if t := (&twig{top: meta.None}); f.extend(t, top, twigSize) && f.isThin(t) {
		return t
	}
	return nil
}

// twigAround returns a twig that has a leaf in it, or nil. That is the largest of
// the usual size, or a larger one whose parent costs less to go to. A wire that
// winds to and fro then comes in by whole turns, however long they are.
func (f *forager) twigAround(leaf int) (best *twig) {
	quota, least := f.rest.quota(f.anchor), math.MaxInt
	t := twig{top: meta.None}
	for top := leaf; top != meta.None && f.extend(&t, top, max(twigSize, quota)); top = f.pieces[top].Parent {
		if !f.isThin(&t) {
			continue
		}
		// The lower the snake ends, the more it has to gather.
		goal := f.pieces[f.pieces[top].Parent].Center
		cost := (crawlSteps*goal.Distance(f.anchor) + arrivalSteps*(f.rest.quota(goal)-quota)) / t.modules
		if t.modules <= twigSize || cost <= least-worthwhile {
			best, least = &twig{top: top, pieces: t.pieces}, cost
		}
	}
	return best
}

// fetch follows a path to a twig's parent, and consumes the twig from its tips
// inward, for as long as the snake is hungry.
func (f *forager) fetch(t *twig, path []sim.Cell) error {
	if err := f.follow(path...); err != nil {
		return err
	}
	var modules sim.Set
	for _, i := range t.pieces {
		for _, c := range f.pieces[i].Modules {
			modules.Add(c)
		}
	}
	top := &f.pieces[t.top]
	trail := route.NewTrail(&modules, top.Modules[:1], &modules)
	waiting := slices.DeleteFunc(slices.Clone(trail.Modules), f.kept.Has)
	for len(waiting) > 0 && f.hungry() {
		err := f.herd(&waiting, trail)
		if errors.Is(err, crawler.ErrFar) {
			last := len(waiting) - 1
			err, waiting = f.collect(append([]sim.Cell{f.pieces[top.Parent].hold}, trail.To(waiting[last])...)), waiting[:last]
		}
		if err != nil {
			return err
		}
	}
	if len(waiting) == 0 {
		for _, i := range t.pieces {
			f.prune(i)
		}
	}
	return nil
}

// herd has modules walk to the snake, the last first, and takes them off the list.
func (f *forager) herd(waiting *[]sim.Cell, trail *route.Trail) error {
	// With the holes close by, a teleport does not move the whole snake.
	if err := f.persist(func() error { return f.snake.ForkTail(f.anchor) }); err != nil {
		return err
	}
	remoteness := func(c sim.Cell) int { return trail.Estimate(f.snake.Modules(), c) }
	return f.snake.Herding(remoteness, len(trail.Modules), func(herd crawler.Herd) error {
		for last := len(*waiting) - 1; last >= 0 && f.hungry(); last-- {
			module := (*waiting)[last]
			if err := f.persist(func() error { return herd.Fetch(module) }); err != nil {
				return err
			}
			f.rest.remove(module)
			*waiting = (*waiting)[:last]
		}
		return f.halted()
	})
}

// collect takes the snake along a path to a module that finds no way of its own,
// and back again with it.
func (f *forager) collect(path []sim.Cell) error {
	module, path := path[len(path)-1], path[:len(path)-1]
	if err := f.follow(path...); err != nil {
		return err
	}
	if err := f.reach(module); err != nil {
		return err
	}
	if err := f.persist(func() error { return f.snake.Consume(module) }); err != nil {
		return err
	}
	f.rest.remove(module)
	slices.Reverse(path)
	return f.follow(path...)
}
