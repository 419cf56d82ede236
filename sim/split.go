package sim

import "fmt"

// Split returns steps of at most maxMovers modules that make the moves of a
// legal step. They are legal too: each mover touches the backbone before and
// after its move, so only the order of those that share a cell matters. It fails
// if modules in a ring each wait for the next.
func (s Step) Split(maxMovers int) (Schedule, error) {
	if s.Moves() <= maxMovers {
		return Schedule{s}, nil
	}
	ordered, err := s.leadersFirst()
	if err != nil {
		return nil, err
	}
	var steps Schedule
	room := 0
	for _, m := range ordered {
		// A run goes in pieces, from its head backward.
		for left := m.Count(); left > 0; {
			if room == 0 {
				steps, room = append(steps, nil), max(maxMovers, 1)
			}
			count := min(left, room)
			left, room = left-count, room-count
			piece := m
			piece.From, piece.Ahead = m.From.Add(m.First.Offset().Scale(left)), int32(count-1)
			steps[len(steps)-1] = append(steps[len(steps)-1], piece)
		}
	}
	return steps, nil
}

// leadersFirst sorts the moves topologically: one that leaves a cell comes before
// one that turns in it, and that before one that ends in it.
func (s Step) leadersFirst() (Step, error) {
	var leaves, turns Grid[int]
	for i, m := range s {
		leaves.Put(m.From, i)
		if m.IsConvex() {
			turns.Put(m.From.Neighbor(m.First), i)
		}
	}
	ordered, visited, placed := make(Step, 0, len(s)), make([]bool, len(s)), make([]bool, len(s))
	var place func(i int, exists bool) bool
	place = func(i int, exists bool) bool {
		if !exists || placed[i] {
			return true
		}
		if visited[i] {
			return false
		}
		visited[i] = true
		m := s[i]
		placed[i] = place(leaves.Get(m.To())) && place(turns.Get(m.To())) && place(leaves.Get(m.Head().Neighbor(m.First)))
		ordered = append(ordered, m)
		return placed[i]
	}
	for i, m := range s {
		if !place(i, true) {
			return nil, fmt.Errorf("the module at %v waits for a ring of modules that can only move together", m.From)
		}
	}
	return ordered, nil
}
