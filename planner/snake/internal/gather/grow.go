package gather

import (
	"context"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// hatch finds the snake with a spine of 11 in the ball (lem:snake-in-ball). It
// then takes the four sections beside its middle. They are free for the same
// reason, and with them the tail has its pockets whatever the spine's shape.
func hatch(ctx context.Context, lattice meta.Lattice, s site) (*pilot, error) {
	snake, err := crawler.New(lattice, s.modules, crawler.Path(meta.Next(s.center, sim.MinusZ), sim.PlusZ, sim.PlusZ))
	if err != nil {
		return nil, err
	}
	p := &pilot{ctx: ctx, lattice: lattice, snake: snake, anchor: s.center, pins: map[sim.Cell]bool{}}
	for _, d := range sim.PlusZ.Sides() {
		p.at = s.center
		if err := p.enter(d); err != nil {
			return nil, err
		}
		for _, c := range crawler.Cells(crawler.Path(s.center, d)) {
			if snake.Rest().Has(c) {
				if err := snake.Consume(c); err != nil {
					return nil, err
				}
			}
		}
	}
	p.at = s.center
	return p, nil
}

// A forager leads the snake through the spanning tree of the rest, depth first,
// and feeds it the leaves (lem:ownership).
type forager struct {
	*pilot
	rest   *census
	pieces []piece
	// within has the pieces of each meta-cell.
	within map[sim.Cell][]int
}

type piece struct {
	meta.Piece
	// children are those not yet consumed, and size counts the modules that the
	// subtree had at first.
	children []int
	size     int
	// touches is set unless the piece is a lone corner of its meta-cell, the only
	// kind that a section there does not touch.
	touches bool
	gone    bool
}

// grow feeds the snake until it can build the scaffold. The tree is spanned
// afresh, since the ball has changed it.
func grow(p *pilot, rest *census, options task.Options) error {
	f := newForager(p, rest)
	// The ball leaves modules along every edge of its middle meta-cell.
	current := f.within[p.at][0]
	for p.snake.Owned() < rest.quota(p.anchor) && !f.pieces[current].gone {
		options.Report("grow", float64(p.snake.Owned())/float64(rest.quota(p.anchor)))
		var err error
		if len(f.pieces[current].children) > 0 {
			current, err = f.descend(current)
		} else {
			current, err = f.ascend(current)
		}
		if err == nil {
			err = f.graze(current)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func newForager(p *pilot, rest *census) *forager {
	touches := func(c sim.Cell) bool { return !p.lattice.IsCorner(c) }
	modules := p.snake.Rest()
	order := outward(modules, lattice.Nearest(modules.Cells(), p.at))
	tree := meta.NewTree(p.lattice, modules, order, appetite(p.lattice, modules, order, p.snake.Owned()))
	f := &forager{pilot: p, rest: rest, pieces: make([]piece, len(tree.Pieces)), within: map[sim.Cell][]int{}}
	for i, found := range slices.Backward(tree.Pieces) {
		this := &f.pieces[i]
		this.Piece, this.touches = found, slices.ContainsFunc(found.Modules, touches)
		this.size += len(found.Modules)
		f.within[found.Center] = append(f.within[found.Center], i)
		if found.Parent != meta.None {
			parent := &f.pieces[found.Parent]
			parent.children, parent.size = append(parent.children, i), parent.size+this.size
		}
	}
	return f
}

// descend goes to a child: to one that takes no push if there is one, and else
// to the smallest, so that the snake is soon fed.
func (f *forager) descend(from int) (int, error) {
	cost := func(i int) int {
		if f.snake.OnSpine(f.pieces[i].Center) {
			return 0
		}
		return f.pieces[i].size
	}
	child := slices.MinFunc(f.pieces[from].children, func(a, b int) int { return cost(a) - cost(b) })
	if twig := f.subtree(child); f.isTwig(twig) {
		return f.fetch(twig)
	}
	return child, f.visit(child)
}

// ascend consumes a leaf, and goes to its parent. The snake takes hold of an
// ancestor first, so as never to lose touch with the rest.
func (f *forager) ascend(leaf int) (int, error) {
	if twig := f.twigAround(leaf); twig != nil {
		return f.fetch(twig)
	}
	parent := f.pieces[leaf].Parent
	if parent == meta.None {
		return leaf, f.consume(leaf)
	}
	return parent, f.pinning(f.pieces[leaf].Center, func() error {
		for ancestor := parent; ; ancestor = f.pieces[ancestor].Parent {
			if err := f.visit(ancestor); err != nil {
				return err
			}
			if f.pieces[ancestor].touches {
				break
			}
		}
		if err := f.consume(leaf); err != nil {
			return err
		}
		return f.visit(parent)
	})
}

// visit takes the snake to a piece nearby.
func (f *forager) visit(i int) error {
	goal := &f.pieces[i]
	for f.at != goal.Center {
		step := f.enter
		// While the anchor stays behind, a long way round to it could tie up the
		// whole snake.
		if !goal.touches || f.at != f.anchor {
			step = f.link
		}
		if err := step(meta.Toward(f.at, goal.Center)); err != nil {
			return err
		}
	}
	if goal.touches {
		f.anchor = goal.Center
	}
	return nil
}

// graze consumes the other leaves in the meta-cell of the current piece, and
// what that makes a leaf within the snake's reach. It saves coming back.
func (f *forager) graze(current int) error {
	for _, i := range f.within[f.at] {
		for ; i != current && f.edible(i); i = f.pieces[i].Parent {
			if err := f.consume(i); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *forager) edible(i int) bool {
	p := &f.pieces[i]
	return !p.gone && len(p.children) == 0 && f.snake.OnSpine(p.Center)
}

// consume takes the modules of a leaf piece, each when it is a leaf itself.
func (f *forager) consume(i int) error {
	leaf := &f.pieces[i]
	f.prune(i)
	return f.pinning(leaf.Center, func() error {
		for _, module := range slices.Backward(leaf.Modules) {
			if err := f.persist(func() error { return f.snake.Consume(module) }); err != nil {
				return err
			}
			f.rest.remove(module)
		}
		return nil
	})
}

// prune takes a piece out of the tree.
func (f *forager) prune(i int) {
	f.pieces[i].gone = true
	if parent := f.pieces[i].Parent; parent != meta.None {
		siblings := &f.pieces[parent].children
		*siblings = slices.DeleteFunc(*siblings, func(sibling int) bool { return sibling == i })
	}
}
