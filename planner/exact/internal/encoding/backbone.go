package encoding

import (
	"context"
	"math/bits"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/exact/internal/sat"
	"cubeflow/sim"
)

// mayBeBackbone reports whether so few connected modules can support all the
// others. Each mover starts beside the backbone, and s connected cells have at
// most 4s+2 neighbours.
func mayBeBackbone(size, modules int) bool { return size+4*size+2 >= modules }

// Separate adds clauses that every legal schedule meets and that the model
// breaks, if one of its backbones is in pieces. It reports whether it added any.
func (e *Encoding) Separate(model sat.Model) bool {
	added := false
	for _, s := range e.steps {
		var backbone []sim.Cell
		for c := range s.still.All() {
			if model.Holds(s.stays.at(c)) {
				backbone = append(backbone, c)
			}
		}
		parts := sim.Components(backbone)
		for i := 1; i < len(parts); i++ {
			added = true
			s.join(parts[i], parts[0], len(e.problem.Start))
		}
	}
	return added
}

// join demands a way out of part whenever a module in it stays, and one in
// other does too.
func (s *step) join(part, other []sim.Cell, modules int) {
	inside, rim := sim.NewSet(part), new(sim.Set)
	for _, c := range part {
		for _, d := range sim.Directions {
			if next := c.Neighbor(d); s.still.Has(next) && !inside.Has(next) {
				rim.Add(next)
			}
		}
	}
	clause := []sat.Lit{-s.stays.at(s.firmest(part))}
	exits := rim.Cells()
	if mayBeBackbone(len(part), modules) {
		far := s.firmest(other)
		clause = append(clause, -s.stays.at(far))
		// Cells of the rim that lead only to dead ends would weaken the clause.
		var beyond sim.Set
		for c := range new(lattice.Flood).From([]sim.Cell{far}, func(c sim.Cell) sim.Faces { return s.still.Neighbors(c) &^ rim.Neighbors(c) }) {
			beyond.Add(c)
		}
		exits = slices.DeleteFunc(exits, func(c sim.Cell) bool { return beyond.Neighbors(c) == 0 })
	}
	for _, c := range exits {
		clause = append(clause, s.stays.at(c))
	}
	s.formula.Add(clause...)
}

// firmest returns the cell of part that is least likely to be vacated, since a
// clause that names it then holds for more models.
func (s *step) firmest(part []sim.Cell) sim.Cell {
	inside := sim.NewSet(part)
	best, bestScore := part[0], -1
	for _, c := range part {
		if s.stays.at(c) == sat.True {
			return c
		}
		if score := bits.OnesCount8(uint8(inside.Neighbors(c))); score > bestScore {
			best, bestScore = c, score
		}
	}
	return best
}

// Connect states the backbone rule outright, for a solver that takes no
// clauses later: each module that stays is the one root, or has a neighbour
// that stays and has a smaller rank.
func (e *Encoding) Connect(ctx context.Context, maxClauses int) error {
	for _, s := range e.steps {
		s.connect(bits.Len(uint(len(e.problem.Start) - 1)))
		if err := e.checkLimits(ctx, maxClauses); err != nil {
			return err
		}
	}
	return nil
}

func (s *step) connect(rankBits int) {
	f, cells := s.formula, s.still.Cells()
	var ranks sim.Grid[[]sat.Lit]
	for _, c := range cells {
		rank := make([]sat.Lit, rankBits)
		for i := range rank {
			rank[i] = f.Variable()
		}
		ranks.Put(c, rank)
	}
	// The root is the first cell that stays; a free choice would only add symmetry.
	earlier := sat.False
	for _, c := range cells {
		reasons := []sat.Lit{-earlier}
		own, _ := ranks.Get(c)
		for _, d := range sim.Directions {
			if rank, ok := ranks.Get(c.Neighbor(d)); ok {
				reasons = append(reasons, f.Both(s.stays.at(c.Neighbor(d)), less(f, rank, own)))
			}
		}
		f.Imply(s.stays.at(c), reasons...)
		soFar := f.Variable()
		f.Imply(earlier, soFar)
		f.Imply(s.stays.at(c), soFar)
		f.Imply(soFar, earlier, s.stays.at(c))
		earlier = soFar
	}
}

// less returns a literal that can be true only if a < b. The lowest bit comes first.
func less(f *sat.Formula, a, b []sat.Lit) sat.Lit {
	lower := sat.False
	for i := range a {
		here := f.Variable()
		f.Imply(here, -a[i], b[i])
		f.Imply(here, -a[i], lower)
		f.Imply(here, b[i], lower)
		lower = here
	}
	return lower
}
