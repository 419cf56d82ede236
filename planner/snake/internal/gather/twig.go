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
	// twigSpan is the most meta-cells between a piece of it and its parent.
	twigSpan = 32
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
	// The snake has to reach across with its anchor held, and have ends to spare.
	span := meta.Side * min(twigSpan, f.snake.Owned()/(2*sectionSize))
	modules, unvisited := 0, map[sim.Cell]bool{}
	for _, i := range pieces {
		p := &f.pieces[i]
		if p.Center.Distance(parent.Center) > span {
			return false
		}
		if !f.snake.OnSpine(p.Center) {
			modules, unvisited[p.Center] = modules+len(p.Modules), true
		}
	}
	return parent.touches && modules < twigDensity*len(unvisited)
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

// fetch consumes a twig, from its tips inward. The snake goes to its parent.
func (f *forager) fetch(twig []int) (parent int, err error) {
	top := &f.pieces[twig[0]]
	if err := f.visit(top.Parent); err != nil {
		return 0, err
	}
	// With the holes close by, a teleport does not move the whole snake.
	if err := f.persist(func() error { return f.snake.ForkTail(f.anchor) }); err != nil {
		return 0, err
	}
	var modules sim.Set
	for _, i := range twig {
		f.prune(i)
		for _, c := range f.pieces[i].Modules {
			modules.Add(c)
		}
	}
	trail := route.NewTrail(&modules, top.Modules[:1], &modules)
	remoteness := func(c sim.Cell) int { return trail.Estimate(f.snake.Modules(), c) }
	return top.Parent, f.snake.Herding(remoteness, func(herd crawler.Herd) error {
		for _, module := range slices.Backward(trail.Modules) {
			if err := f.fetchModule(herd, module); err != nil {
				return err
			}
			f.rest.remove(module)
		}
		return nil
	})
}

// fetchModule takes the snake to a module that finds no way of its own.
func (f *forager) fetchModule(herd crawler.Herd, module sim.Cell) error {
	fetch := func() error { return herd.Fetch(module) }
	if err := f.persist(fetch); !errors.Is(err, crawler.ErrFar) {
		return err
	}
	defer func() { f.at = f.anchor }()
	for center := f.lattice.Center(module); f.at != center; {
		if err := f.link(meta.Toward(f.at, center)); err != nil {
			return err
		}
	}
	return f.persist(fetch)
}
