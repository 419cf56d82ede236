package crawler

import (
	"fmt"

	"cubeflow/sim"
)

// Reverse swaps head and tail (the reversal lemma).
func (s *Snake) Reverse() error { return s.activate(s.tail, s.head) }

// Fork makes a major vertex the head. The spine beyond it is cast off: it stays
// in place, and the next push starts a branch.
func (s *Snake) Fork(at sim.Cell) error {
	v, err := s.major(at)
	if err != nil {
		return err
	}
	return s.moveHead(v)
}

// ForkTail makes a major vertex the tail, and casts off the spine beyond it.
func (s *Snake) ForkTail(at sim.Cell) error {
	v, err := s.major(at)
	if err != nil {
		return err
	}
	return s.activate(s.head, v)
}

func (s *Snake) major(c sim.Cell) (*vertex, error) {
	if v := s.spine.at(c); v != nil && s.lattice.IsCenter(c) {
		return v, nil
	}
	return nil, fmt.Errorf("%w: %v is not a major vertex", ErrShape, c)
}

// JoinHead joins the snake with a cast-off one, whose end becomes the head.
func (s *Snake) JoinHead(end sim.Cell) error {
	if s.Heading(end) == sim.NoDirection {
		return fmt.Errorf("%w: %v is not an end", ErrShape, end)
	}
	return s.moveHead(s.spine.at(end))
}

// JoinTail joins the snake with a cast-off one, whose end becomes the tail.
func (s *Snake) JoinTail(end sim.Cell) error {
	if s.Heading(end) == sim.NoDirection || end == s.head.cell {
		return fmt.Errorf("%w: %v is not an end other than the head", ErrShape, end)
	}
	return s.activate(s.head, s.spine.at(end))
}

func (s *Snake) moveHead(to *vertex) error {
	if to == s.tail && to != s.head {
		return s.Reverse()
	}
	return s.activate(to, s.tail)
}

// activate makes another path of the spine the active snake, by moving the
// holes into its tail section.
func (s *Snake) activate(head, tail *vertex) error {
	oldHead, oldTail := s.head, s.tail
	if head == oldHead && tail == oldTail {
		return nil
	}
	s.head, s.tail = head, tail
	err := s.settle(exchange{})
	if err != nil {
		s.head, s.tail = oldHead, oldTail
	}
	return err
}
