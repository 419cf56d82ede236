package sweep

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// sections holds the scaffold's modules by the lowest corner of their meta-cell.
type sections map[sim.Cell][]sim.Cell

// squareUp turns each section of the scaffold into a pile on the floor of its
// meta-cell. A snake leaves the corners of its meta-cells empty; a pile does
// not, so no module can slip past the sweep.
func squareUp(ctx context.Context, shifter *tunnel.Shifter, cells []sim.Cell, corner sim.Cell) ([]brick.Pile, error) {
	scaffold, err := findSections(cells, corner)
	if err != nil {
		return nil, err
	}
	var towers []brick.Pile
	for _, at := range slices.SortedFunc(maps.Keys(scaffold), sim.Cell.Compare) {
		towers = append(towers, brick.Pile{Corner: at, Count: len(scaffold[at])})
	}
	var sites []*site
	for _, tower := range brick.InCheckerOrder(towers) {
		sites = append(sites, newSite(tower, scaffold[tower.Corner]))
	}
	// A module may hold up one of the next section, and must wait until that has gone.
	for len(sites) > 0 {
		stuck := true
		for _, s := range sites {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for s.fillOne(shifter) {
				stuck = false
			}
		}
		sites = slices.DeleteFunc(sites, func(s *site) bool { return len(s.holes) == 0 })
		if stuck && len(sites) > 0 {
			return nil, fmt.Errorf("the section of the scaffold at %v cannot be made a tower", sites[0].surplus[0])
		}
	}
	return towers, nil
}

// findSections groups the modules of the scaffold's layer. The stub of a tail,
// too small for a tower, counts to the section that it sticks out of.
func findSections(cells []sim.Cell, corner sim.Cell) (sections, error) {
	grid := latticeAt(corner)
	metaCell := func(c sim.Cell) sim.Cell {
		return grid.Center(c).Sub(grid.Origin).Add(corner).With(sim.AxisZ, corner.Z)
	}
	all := sections{}
	for _, c := range cells {
		if c.Z >= corner.Z+brick.Side {
			return nil, fmt.Errorf("the module at %v is above the scaffold", c)
		}
		if c.Z >= corner.Z {
			all[metaCell(c)] = append(all[metaCell(c)], c)
		}
	}
	whole := maps.Clone(all)
	maps.DeleteFunc(whole, func(_ sim.Cell, modules []sim.Cell) bool { return len(modules) < brick.Volume })
	for _, c := range cells {
		if c.Z < corner.Z && whole[metaCell(c)] == nil {
			return nil, fmt.Errorf("the scaffold does not cover the module at %v", c)
		}
	}
	occupied := sim.NewSet(cells)
	for _, at := range slices.SortedFunc(maps.Keys(all), sim.Cell.Compare) {
		if whole[at] != nil {
			continue
		}
		var host sim.Cell
		contacts := map[sim.Cell]int{}
		for _, c := range all[at] {
			for _, d := range sim.PlusZ.Sides() {
				if next := metaCell(c.Neighbor(d)); whole[next] != nil && occupied.Has(c.Neighbor(d)) {
					if contacts[next]++; contacts[next] > contacts[host] || len(contacts) == 1 {
						host = next
					}
				}
			}
		}
		if len(contacts) == 0 {
			return nil, fmt.Errorf("the module at %v belongs to no section of the scaffold", all[at][0])
		}
		whole[host] = slices.Concat(whole[host], all[at])
	}
	return whole, nil
}

// A site is a section, a constant number of modules, on its way to being a tower.
type site struct {
	region sim.Box
	// holes are listed from the lowest, and surplus from the farthest.
	holes, surplus []sim.Cell
}

func newSite(tower brick.Pile, modules []sim.Cell) *site {
	wanted := tower.Cells()
	surplus := sim.NewSet(wanted).Without(modules)
	middle := tower.Cell(brick.Layer / 2)
	remoteness := func(c sim.Cell) int { return c.Distance(middle) + brick.Side*int(c.Z-middle.Z) }
	slices.SortStableFunc(surplus, func(a, b sim.Cell) int { return cmp.Compare(remoteness(b), remoteness(a)) })
	return &site{sim.Bounds(wanted, modules), sim.NewSet(modules).Without(wanted), surplus}
}

// fillOne moves the first module that can go to the first hole that it can
// reach, and reports whether there was one.
func (s *site) fillOne(shifter *tunnel.Shifter) bool {
	for i, to := range s.holes {
		for j, from := range s.surplus {
			if shifter.CarryWithin(from, to, s.region) || shifter.Fetch(from, to, lattice.Widen(s.region, 1)) {
				s.holes, s.surplus = slices.Delete(s.holes, i, i+1), slices.Delete(s.surplus, j, j+1)
				return true
			}
		}
	}
	return false
}
