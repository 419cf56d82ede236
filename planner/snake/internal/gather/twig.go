package gather

import (
	"errors"
	"slices"

	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// A twig is a subtree of constant size that is too thin to be worth a visit: to
// enter a meta-cell takes up to 105 teleports, however few modules it has. Its
// modules walk to the snake instead.
const (
	// twigSize is the most modules that a twig has.
	twigSize = 2000
	// twigDensity is the most that it has for each meta-cell still to be entered.
	twigDensity = 28
)

// subtree lists what is left of the subtree of a piece, each piece after its
// parent. It returns nil if that has more modules than a twig.
func (f *forager) subtree(top int) []int {
	pieces, modules := []int{top}, 0
	for i := 0; i < len(pieces); i++ {
		if modules += len(f.pieces[pieces[i]].Modules); modules > twigSize {
			return nil
		}
		pieces = append(pieces, f.pieces[pieces[i]].children...)
	}
	return pieces
}

// isTwig judges a list that subtree returned.
func (f *forager) isTwig(pieces []int) bool {
	if len(pieces) == 0 || f.pieces[pieces[0]].Parent == meta.None {
		return false
	}
	parent := &f.pieces[f.pieces[pieces[0]].Parent]
	modules, unvisited := 0, map[sim.Cell]bool{}
	for _, i := range pieces {
		if p := &f.pieces[i]; !f.snake.OnSpine(p.Center) {
			modules, unvisited[p.Center] = modules+len(p.Modules), true
		}
	}
	return !f.lattice.IsCorner(parent.hold) && modules < twigDensity*len(unvisited)
}

// twigAround returns the largest twig that has a piece in it, or nil.
func (f *forager) twigAround(piece int) (twig []int) {
	for ; piece != meta.None; piece = f.pieces[piece].Parent {
		pieces := f.subtree(piece)
		if pieces == nil {
			break
		}
		if f.isTwig(pieces) {
			twig = pieces
		}
	}
	return twig
}

// fetch follows a path to a twig's parent, and consumes the twig from its tips
// inward, for as long as the snake is hungry.
func (f *forager) fetch(twig []int, path []sim.Cell) error {
	if err := f.follow(path...); err != nil {
		return err
	}
	var modules sim.Set
	for _, i := range twig {
		for _, c := range f.pieces[i].Modules {
			modules.Add(c)
		}
	}
	top := &f.pieces[twig[0]]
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
		for _, i := range twig {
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
	return f.snake.Herding(remoteness, func(herd crawler.Herd) error {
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
