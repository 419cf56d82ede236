package crawler

import (
	"errors"
	"fmt"
	"slices"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

// Check returns the first way in which the modules are not the snake
// configuration of its spine, or nil. It reads every module.
func (s *Snake) Check() error {
	if err := s.checkSpine(); err != nil {
		return err
	}
	var fresh space
	for c := range s.spine.vertices.All() {
		fresh.add(c)
	}
	if fresh.cells.Len() != s.space.cells.Len() {
		return errors.New("the cell space is not that of the spine")
	}
	pockets, err := s.tailSection(len(s.holes), nil)
	if err != nil {
		return fmt.Errorf("the tail section cannot have %d holes", len(s.holes))
	}
	holes := 0
	for c, count := range fresh.cells.All() {
		v, full := s.spine.at(c), s.modules.Has(c)
		switch {
		case count != s.space.at(c):
			return fmt.Errorf("the cell space is not that of the spine at %v", c)
		case v != nil && v.arms().bend():
			if full {
				return fmt.Errorf("the bend at %v is not empty", c)
			}
		case full:
		case count.interior == 0:
			return fmt.Errorf("the skin is open at %v", c)
		case s.inEnd(c):
			return fmt.Errorf("an end lacks its support module at %v", c)
		case !slices.Contains(pockets, c) || !slices.Contains(s.holes, c):
			return fmt.Errorf("the interior is empty at %v, which is no hole of the tail section", c)
		default:
			holes++
		}
	}
	if holes != len(s.holes) {
		return fmt.Errorf("the tail has %d holes, not %d", holes, len(s.holes))
	}
	return s.checkRest()
}

// checkSpine checks that the spine is a tree along the lattice, and that no two
// of its ends reach for the same meta-cell.
func (s *Snake) checkSpine() error {
	if s.spine.at(s.head.cell) != s.head || s.spine.at(s.tail.cell) != s.tail {
		return errors.New("the head or the tail is not on the spine")
	}
	count := 0
	for v := range s.head.outward() {
		if count++; count > s.Len() {
			return errors.New("the spine has a cycle")
		}
		offset := s.lattice.Offset(v.cell)
		for _, d := range sim.Directions {
			next := s.spine.at(v.cell.Neighbor(d))
			if next != v.links[d] {
				return fmt.Errorf("the spine touches itself at %v", v.cell)
			}
			if next != nil && offset.With(d.Axis(), 0) != (sim.Cell{}) {
				return fmt.Errorf("the spine leaves the lattice at %v", v.cell)
			}
		}
		if d := s.Heading(v.cell); d != sim.NoDirection && offset != (sim.Cell{}) {
			goal := s.lattice.Center(v.cell.Add(d.Offset().Scale(meta.Reach)))
			if tip, _ := s.Tip(goal); tip != v.cell {
				return fmt.Errorf("the end at %v runs into the spine at %v", v.cell, tip)
			}
		}
	}
	if count != s.Len() {
		return errors.New("the spine is in pieces")
	}
	return nil
}

// checkRest checks that the snake has changed nothing outside its cell space.
func (s *Snake) checkRest() error {
	for c := range s.modules.All() {
		if !s.space.has(c) && !s.rest.Has(c) {
			return fmt.Errorf("an owned module was left behind at %v", c)
		}
	}
	for c := range s.rest.All() {
		if !s.space.has(c) && !s.modules.Has(c) {
			return fmt.Errorf("the held cell %v was left empty", c)
		}
	}
	return nil
}
