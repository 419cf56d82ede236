package sim

// A State is a configuration that checks and performs steps. The cost of a
// step follows its moves, as long as a search near them settles connectivity.
//
// Checking uses the state as scratch space, so it belongs to one goroutine.
type State struct {
	modules, fixed, obstacles *Set
	rules                     Rules

	crossings crossings
	search    linkSearch
	pieces    pieceCounter
}

// NewState returns the start configuration of p.
func NewState(p Problem) *State {
	return &State{modules: NewSet(p.Start), fixed: NewSet(p.Fixed), obstacles: NewSet(p.Obstacles), rules: p.Rules}
}

// Clone returns an independent copy.
func (s *State) Clone() *State {
	return &State{modules: s.modules.Clone(), fixed: s.fixed, obstacles: s.obstacles, rules: s.rules}
}

// Modules returns the occupied cells. The set is live, and is only to be read.
func (s *State) Modules() *Set { return s.modules }

// Check returns the first rule that step would break, or nil if it is legal.
// In a configuration that is already in pieces, RuleBackbone means that the
// step would split a piece.
func (s *State) Check(step Step) *Violation {
	v := s.liftIfLegal(step)
	if v == nil {
		s.restore(step)
	}
	return v
}

// Apply performs step if it is legal. If not, it changes nothing and returns
// what [State.Check] would.
func (s *State) Apply(step Step) *Violation {
	v := s.liftIfLegal(step)
	if v == nil {
		s.land(step)
	}
	return v
}

// Free reports whether c holds a module without which the rest stays connected.
func (s *State) Free(c Cell) bool {
	if !s.modules.Remove(c) {
		return false
	}
	_, cut := s.search.cuts(s.modules, Slide(c, PlusX))
	s.modules.Add(c)
	return !cut
}

// MovesFrom returns each move that the module in c could make as a step alone.
func (s *State) MovesFrom(c Cell) []Move {
	var legal []Move
	try := func(m Move) {
		if s.Check(Step{m}) == nil {
			legal = append(legal, m)
		}
	}
	for _, first := range Directions {
		try(Slide(c, first))
		for _, second := range first.Sides() {
			try(Convex(c, first, second))
		}
	}
	return legal
}

// lift takes the movers out, which leaves the backbone.
func (s *State) lift(step Step) {
	for _, m := range step {
		for single := range m.Singles() {
			s.modules.Remove(single.From)
		}
	}
}

// restore puts lifted movers back where they started.
func (s *State) restore(step Step) {
	for _, m := range step {
		for single := range m.Singles() {
			s.modules.Add(single.From)
		}
	}
}

// land puts lifted movers down where they end.
func (s *State) land(step Step) {
	for _, m := range step {
		shift := m.First.Offset().Add(m.Second.Offset())
		for single := range m.Singles() {
			s.modules.Add(single.From.Add(shift))
		}
	}
}
