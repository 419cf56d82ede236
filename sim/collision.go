package sim

// crossings finds collisions. A cube stays within the cells of its path, so
// two can only meet in a cell that both use: as source, as the corner of a
// convex transition, or as end. What they do there decides the matter.
type crossings struct {
	// Each grid holds the index of the move that uses the cell.
	sources, corners, ends Grid[int32]
}

// Collide reports whether two moves with distinct sources break the collision
// rule when they are made in the same step.
func Collide(a, b Move) bool { return new(crossings).check(Step{a, b}) != nil }

// check expects a step whose moves have distinct sources.
func (x *crossings) check(step Step) *Violation {
	if len(step) < 2 {
		return nil
	}
	defer x.forget(step)
	for i, m := range step {
		for single := range m.Singles() {
			x.sources.Put(single.From, int32(i))
		}
		if other, taken := x.ends.Get(m.To()); taken {
			return collision(m.Head(), step[other].Head(), m.To())
		}
		x.ends.Put(m.To(), int32(i))
		if m.IsConvex() {
			corner := m.From.Neighbor(m.First)
			if other, taken := x.corners.Get(corner); taken {
				return collision(m.From, step[other].From, corner)
			}
			x.corners.Put(corner, int32(i))
		}
	}
	for _, m := range step {
		if v := x.checkEnd(step, m); v != nil {
			return v
		}
		if v := x.checkCorner(step, m); v != nil {
			return v
		}
	}
	return nil
}

// checkEnd tests a follower against the leader whose cell it takes. Two convex
// transitions that meet head-on share a corner, which check has ruled out.
func (x *crossings) checkEnd(step Step, follower Move) *Violation {
	end := follower.To()
	i, left := x.sources.Get(end)
	if !left {
		return nil
	}
	leader := step[i]
	if leader.From != end {
		// Within a run, the module behind takes that cell as well.
		return collision(follower.Head(), end.Neighbor(leader.First.Opposite()), end)
	}
	if follower.lastLeg() == leader.First || follower.IsConvex() && leader.IsConvex() {
		return nil
	}
	return collision(follower.Head(), end, end)
}

// checkCorner tests the cell that a convex transition fills at half time. Only
// another one, in line with it, clears out or moves in fast enough.
func (x *crossings) checkCorner(step Step, m Move) *Violation {
	if !m.IsConvex() {
		return nil
	}
	corner := m.From.Neighbor(m.First)
	if i, left := x.sources.Get(corner); left && (!step[i].IsConvex() || step[i].First != m.First) {
		return collision(m.From, corner, corner)
	}
	if i, entered := x.ends.Get(corner); entered && step[i].Second != m.Second {
		return collision(m.From, step[i].Head(), corner)
	}
	return nil
}

func (x *crossings) forget(step Step) {
	for _, m := range step {
		for single := range m.Singles() {
			x.sources.Delete(single.From)
		}
		x.corners.Delete(m.From.Neighbor(m.First))
		x.ends.Delete(m.To())
	}
}

func collision(a, b, where Cell) *Violation {
	return violation(RuleCollision, "the modules at %v and %v collide in %v", a, b, where)
}
