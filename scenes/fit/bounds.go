package fit

import (
	"cmp"
	"slices"

	"cubeflow/scenes/generate"
	"cubeflow/scenes/internal/exchange"
	"cubeflow/sim"
)

// open returns the test for the cells that may be filled.
func (l Limits) open() func(sim.Cell) bool {
	avoid, box := sim.NewSet(l.Avoid), l.Bounds.Box()
	return func(c sim.Cell) bool { return box.Contains(c) && !avoid.Has(c) }
}

// Into brings any shape within bounds, and reports what that took. It is turned
// and shifted as by [generate.Space.Place]. For a plane a solid gives its largest
// silhouette, and one that is too large is squeezed. A connected shape stays so.
func Into(s Shape, bounds sim.Limits) (_ Shape, changes []string) {
	outside := func(c sim.Cell) bool { return !bounds.Contains(c) }
	if !slices.ContainsFunc(s.Cells, outside) {
		return s, nil
	}
	if plane, planar := exchange.PlaneOf(bounds); planar {
		if _, flat := exchange.PlaneOf(sim.InBox(sim.Bounds(s.Cells))); !flat {
			s, changes = largestSilhouette(s, plane), append(changes, "flattened")
		}
	}
	if placed := (generate.Space{Bounds: bounds}).Approach(s.Cells); !slices.Equal(placed, s.Cells) {
		s.Cells, changes = placed, append(changes, "moved")
	}
	if box := sim.Bounds(s.Cells); bounds.Clip(box) != box {
		s, _ = scaling{from: box, to: bounds.Clip(box)}.apply(s)
		changes = append(changes, "squeezed")
	}
	return s, changes
}

// largestSilhouette prefers the view of the plane itself. Each square has the colour seen in it.
func largestSilhouette(s Shape, plane exchange.Plane) (largest Shape) {
	for turn := range sim.Axis(3) {
		view := exchange.Plane{Normal: (plane.Normal + turn) % 3}
		nearestFirst := make([]int, len(s.Cells))
		for i := range nearestFirst {
			nearestFirst[i] = i
		}
		slices.SortStableFunc(nearestFirst, func(a, b int) int {
			if view.Normal == sim.AxisY { // seen from the south
				a, b = b, a
			}
			return cmp.Compare(s.Cells[b].Along(view.Normal), s.Cells[a].Along(view.Normal))
		})
		var silhouette Shape
		var seen sim.Set
		for _, i := range nearestFirst {
			if c := plane.Lift(view.Flatten(s.Cells[i])); seen.Add(c) {
				silhouette.addLike(c, s, i)
			}
		}
		if len(silhouette.Cells) > len(largest.Cells) {
			largest = silhouette
		}
	}
	return largest
}
