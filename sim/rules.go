package sim

// liftIfLegal leaves only the backbone of a legal step. For an illegal one it
// leaves the configuration as it was.
func (s *State) liftIfLegal(step Step) *Violation {
	if v := s.liftSources(step); v != nil {
		return v
	}
	v := s.checkFixed(step)
	if v == nil {
		v = s.checkBlocked(step)
	}
	if v == nil {
		v = s.crossings.check(step)
	}
	if v == nil {
		v = s.checkSupport(step)
	}
	if v == nil {
		v = s.checkBackbone(step)
	}
	if v == nil {
		v = s.rules.check(step)
	}
	if v != nil {
		s.restore(step)
	}
	return v
}

// liftSources lifts all movers, or none if one is missing.
func (s *State) liftSources(step Step) *Violation {
	for i, m := range step {
		if !m.wellFormed() {
			s.restore(step[:i])
			return violation(RuleSource, "the move from %v is neither a slide nor a convex transition", m.From)
		}
		lifted := 0
		for single := range m.Singles() {
			if s.modules.Remove(single.From) {
				lifted++
				continue
			}
			s.restore(step[:i])
			s.restore(Step{Run(m.From, m.First, lifted)})
			if s.modules.Has(single.From) {
				return violation(RuleSource, "the module at %v has two moves", single.From)
			}
			return violation(RuleSource, "a move starts in the empty cell %v", single.From)
		}
	}
	return nil
}

func (s *State) checkFixed(step Step) *Violation {
	if s.fixed.Len() == 0 {
		return nil
	}
	for _, m := range step {
		for single := range m.Singles() {
			if s.fixed.Has(single.From) {
				return violation(RuleFixed, "the module at %v is fixed", single.From)
			}
		}
	}
	return nil
}

// checkBlocked looks ahead of each head: the rest of a run enters cells that
// movers leave.
func (s *State) checkBlocked(step Step) *Violation {
	for _, m := range step {
		head := m.Head()
		for _, c := range [2]Cell{head.Neighbor(m.First), m.To()} {
			if s.modules.Has(c) {
				return violation(RuleBlocked, "the module at %v runs into the still module at %v", head, c)
			}
			if s.obstacles.Has(c) {
				return violation(RuleBlocked, "the module at %v runs into the obstacle at %v", head, c)
			}
		}
	}
	return nil
}

func (s *State) checkSupport(step Step) *Violation {
	for _, m := range step {
		if m.IsConvex() {
			if pivot := m.From.Neighbor(m.Second); !s.modules.Has(pivot) {
				return violation(RuleSupport, "the module at %v needs a still module at %v to go round", m.From, pivot)
			}
			continue
		}
		alongPath := Faces(1<<m.First | 1<<m.First.Opposite())
		here := s.modules.Neighbors(m.From)
		for single := range m.Singles() {
			to := single.From.Neighbor(m.First)
			there := s.modules.Neighbors(to)
			if here&there&^alongPath == 0 {
				return violation(RuleSupport, "the module at %v has no two still modules to slide along to %v", single.From, to)
			}
			here = there
		}
	}
	return nil
}

// checkBackbone lifts the moves again, one at a time. Every mover touches the
// backbone through its support, so the backbone is connected exactly if no
// single lift cuts what is left, and each such test can stay local. For
// a large step, one look at the whole is quicker.
func (s *State) checkBackbone(step Step) *Violation {
	chunks := s.modules.grid.table.used
	if 2*step.Moves() > chunks && s.pieces.count(s.modules) == 1 {
		return nil
	}
	if len(step) > 1 {
		s.restore(step)
	}
	s.search.visits = 0
	budget, counted := 4*chunks, false
	for i, m := range step {
		// Many long detours cost more than one look at the whole.
		if !counted && s.search.visits > budget {
			if s.liftKeepsComponents(step[i:]) {
				return nil
			}
			counted = true
		}
		s.lift(step[i : i+1])
		if cutOff, cut := s.search.cuts(s.modules, m); cut {
			return violation(RuleBackbone, "while the module at %v moves, the part at %v is cut off", nearestMover(m, cutOff), cutOff)
		}
	}
	return nil
}

// liftKeepsComponents lifts the moves if that splits nothing.
func (s *State) liftKeepsComponents(step Step) bool {
	before := s.pieces.count(s.modules)
	s.lift(step)
	if s.pieces.count(s.modules) == before {
		return true
	}
	s.restore(step)
	return false
}

func nearestMover(m Move, c Cell) Cell {
	nearest := m.From
	for single := range m.Singles() {
		if single.From.Distance(c) < nearest.Distance(c) {
			nearest = single.From
		}
	}
	return nearest
}
