package fit

import (
	"image/color"
	"math"

	"cubeflow/sim"
)

// rescale returns a version of a connected shape that has about count modules,
// and how much of each of its cells the original fills.
//
// Every old cell maps to a box of new ones, and neighbours map to boxes that
// touch or coincide, so the result is connected however thin the shape is.
func rescale(s Shape, count int) (Shape, []float64) {
	box := sim.Bounds(s.Cells)
	if len(s.Cells) == 1 {
		return s, nil
	}
	enough := func(factor float64) bool { return newScaling(box, factor).count(s.Cells) >= count }
	low, high := 0.0, 1.0
	for !enough(high) {
		low, high = high, 1.5*high
	}
	for size := box.Size(); (high-low)*float64(max(size.X, size.Y, size.Z)) > 0.002; {
		if middle := (low + high) / 2; enough(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	// Filling hollows shows less than shaving edges, so falling short is preferred.
	smaller, larger := newScaling(box, low), newScaling(box, high)
	if count > len(s.Cells) && count-smaller.count(s.Cells) < 4*(larger.count(s.Cells)-count) {
		return smaller.apply(s)
	}
	return larger.apply(s)
}

// A scaling maps a box of cells to one of another size.
type scaling struct{ from, to sim.Box }

func newScaling(from sim.Box, factor float64) scaling {
	to := from
	for _, axis := range axes {
		old := from.Size().Along(axis)
		if old == 1 {
			continue // a flat shape stays flat
		}
		// The axes round at slightly different points, so that even a cube
		// grows by one layer at a time.
		size := max(1, int32(float64(old)*factor+0.5-0.01*float64(axis)))
		low := from.Min.Along(axis)
		if axis != sim.AxisZ {
			low += (old - size) / 2
		}
		low = min(max(low, -sim.MaxCoordinate), sim.MaxCoordinate-size+1)
		to.Min, to.Max = to.Min.With(axis, low), to.Max.With(axis, low+size-1)
	}
	return scaling{from, to}
}

// image returns the new cells that an old one becomes.
func (sc scaling) image(c sim.Cell) sim.Box {
	var image sim.Box
	for _, axis := range axes {
		old, size := int64(sc.from.Size().Along(axis)), int64(sc.to.Size().Along(axis))
		i := int64(c.Along(axis) - sc.from.Min.Along(axis))
		first := (2*i + 1) * size / (2 * old)
		last := first
		if size > old {
			first, last = (2*i*size+old)/(2*old), (2*(i+1)*size+old)/(2*old)-1
		}
		origin := sc.to.Min.Along(axis)
		image.Min, image.Max = image.Min.With(axis, origin+int32(first)), image.Max.With(axis, origin+int32(last))
	}
	return image
}

func (sc scaling) count(cells []sim.Cell) int {
	var corners sim.Set
	total := 0
	for _, c := range cells {
		if image := sc.image(c); corners.Add(image.Min) {
			size := image.Size()
			total += int(size.X) * int(size.Y) * int(size.Z)
		}
	}
	return total
}

func (sc scaling) apply(s Shape) (Shape, []float64) {
	var (
		scaled  Shape
		index   sim.Grid[int32]
		sources [][]int32 // the old cells in each new one, when shrinking
	)
	growing := sc.to.Size().Dot(sc.to.Size()) >= sc.from.Size().Dot(sc.from.Size())
	for i, c := range s.Cells {
		image := sc.image(c)
		if at, ok := index.Get(image.Min); ok {
			sources[at] = append(sources[at], int32(i))
			continue
		}
		if !growing {
			index.Put(image.Min, int32(len(sources)))
			sources = append(sources, []int32{int32(i)})
		}
		for x := image.Min.X; x <= image.Max.X; x++ {
			for y := image.Min.Y; y <= image.Max.Y; y++ {
				for z := image.Min.Z; z <= image.Max.Z; z++ {
					scaled.addLike(sim.Cell{X: x, Y: y, Z: z}, s, i)
				}
			}
		}
	}
	if growing {
		return scaled, nil
	}
	fullness := make([]float64, len(sources))
	occupied := sim.NewSet(s.Cells)
	for i, within := range sources {
		fullness[i] = float64(len(within)) / sc.capacity(scaled.Cells[i])
		if len(s.Colors) > 0 {
			scaled.Colors[i] = prevailingColor(s, within, occupied)
		}
	}
	return scaled, fullness
}

// capacity returns how many old cells map to a new one when shrinking.
func (sc scaling) capacity(c sim.Cell) float64 {
	capacity := 1.0
	for _, axis := range axes {
		ratio := float64(sc.from.Size().Along(axis)) / float64(sc.to.Size().Along(axis))
		i := float64(c.Along(axis) - sc.to.Min.Along(axis))
		capacity *= max(1, math.Ceil((i+1)*ratio-0.5)-math.Ceil(i*ratio-0.5))
	}
	return capacity
}

// prevailingColor returns the colour that shows most among some cells of s.
// Averaging would invent colours that the model does not have.
func prevailingColor(s Shape, within []int32, occupied *sim.Set) color.RGBA {
	best, votes := s.Colors[within[0]], map[color.RGBA]int{}
	for _, i := range within {
		faces := occupied.Neighbors(s.Cells[i])
		for _, d := range sim.Directions {
			if !faces.Has(d) {
				votes[s.Colors[i]]++
			}
		}
		if votes[s.Colors[i]] > votes[best] {
			best = s.Colors[i]
		}
	}
	return best
}
