package gather

import (
	"context"
	"math"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/crawler"
	"cubeflow/planner/snake/internal/meta"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// hatch finds the snake with a spine of 11 in the ball (Section 5.1). It
// then takes the four sections beside its middle. They are free for the same
// reason, and with them the tail has its pockets whatever the spine's shape.
func hatch(ctx context.Context, lattice meta.Lattice, s site) (*pilot, error) {
	snake, err := crawler.New(lattice, s.modules, crawler.Path(meta.Next(s.center, sim.MinusZ), sim.PlusZ, sim.PlusZ))
	if err != nil {
		return nil, err
	}
	p := &pilot{ctx: ctx, lattice: lattice, snake: snake, anchor: s.center, pins: map[sim.Cell]bool{}, limit: math.MaxInt}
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

// A forager leads the snake through the spanning tree of its territory, depth first,
// and feeds it the leaves (the ownership lemma).
type forager struct {
	*pilot
	rest   *census
	kept   *sim.Set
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
	// hold is a module that a section in the meta-cell touches, unless the piece is
	// a lone corner.
	hold sim.Cell
	gone bool
}

// grow feeds the snake until it can build the scaffold.
func grow(f *forager, options task.Options) error {
	// The ball leaves modules in the corners of its middle meta-cell.
	current := f.within[f.at][0]
	for f.hungry() && !f.pieces[current].gone {
		options.Report("grow", float64(f.snake.Owned())/float64(f.rest.quota(f.anchor)))
		var err error
		if len(f.pieces[current].children) > 0 {
			current, err = f.descend(current)
		} else {
			current, err = f.ascend(current)
		}
		if err == nil && f.hungry() {
			err = f.graze(current)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *forager) hungry() bool { return f.snake.Owned() < f.rest.quota(f.anchor) }

// newForager spans the territory afresh, since the ball has changed it.
func newForager(p *pilot, rest *census, s site) *forager {
	left := s.forage(p.snake.Rest(), s.center)
	order := outward(left.modules, lattice.Nearest(left.modules.Cells(), p.at))
	if left.kept.Len() == 0 {
		left.root = farEnd(p.lattice, order)
	}
	tree := meta.NewTree(p.lattice, left.modules, left.root, order[:appetite(p.lattice, p.snake.Rest(), order, p.snake.Owned())])
	f := &forager{pilot: p, rest: rest, kept: &left.kept, pieces: make([]piece, len(tree.Pieces)), within: map[sim.Cell][]int{}}
	for i, found := range slices.Backward(tree.Pieces) {
		this := &f.pieces[i]
		this.Piece, this.hold = found, farEnd(p.lattice, found.Modules)
		this.size += len(found.Modules)
		f.within[found.Center] = append(f.within[found.Center], i)
		if found.Parent != meta.None {
			parent := &f.pieces[found.Parent]
			parent.children, parent.size = append(parent.children, i), parent.size+this.size
		}
	}
	return f
}

// descend goes to a child, or fetches it. Thin pieces feed the snake too little
// to stop for, so it goes on through them, and can then cut their windings short.
func (f *forager) descend(at int) (int, error) {
	var path []sim.Cell
	for {
		child := f.firstChild(at)
		if twig := f.twigAt(child); twig != nil {
			return at, f.fetch(twig, append(path, f.pieces[at].hold))
		}
		at, path = child, append(path, f.pieces[child].hold)
		if len(f.pieces[at].children) == 0 || len(f.pieces[at].Modules) >= twigDensity {
			return at, f.follow(path...)
		}
	}
}

// firstChild returns a child that takes no push if there is one, and else the
// smallest, so that the snake is soon fed.
func (f *forager) firstChild(parent int) int {
	cost := func(i int) int {
		if f.snake.OnSpine(f.pieces[i].Center) {
			return 0
		}
		return f.pieces[i].size
	}
	return slices.MinFunc(f.pieces[parent].children, func(a, b int) int { return cost(a) - cost(b) })
}

// ascend consumes a leaf, and goes to its parent. The snake takes hold of an
// ancestor first, so as never to lose touch with the rest.
func (f *forager) ascend(leaf int) (int, error) {
	if twig := f.twigAround(leaf); twig != nil {
		var path []sim.Cell
		for parent := f.pieces[twig.top].Parent; leaf != parent; path = append(path, f.pieces[leaf].hold) {
			leaf = f.pieces[leaf].Parent
		}
		return leaf, f.fetch(twig, path)
	}
	parent := f.pieces[leaf].Parent
	if parent == meta.None {
		return leaf, f.consume(leaf)
	}
	return parent, f.pinning(f.pieces[leaf].Center, func() error {
		for ancestor := parent; ; ancestor = f.pieces[ancestor].Parent {
			if err := f.follow(f.pieces[ancestor].hold); err != nil {
				return err
			}
			if !f.lattice.IsCorner(f.pieces[ancestor].hold) {
				break
			}
		}
		if err := f.consume(leaf); err != nil {
			return err
		}
		return f.follow(f.pieces[parent].hold)
	})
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
			if f.kept.Has(module) {
				continue
			}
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
