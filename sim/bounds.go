package sim

import "slices"

// LowerBound returns a makespan that no schedule from start to target can
// beat, or 0 if their counts differ. It rests on two facts about the
// projection of the modules onto each of the 13 axes, face diagonals and space
// diagonals:
//
//   - A move changes a projection by at most 1 on an axis and 2 on a diagonal,
//     so the k-th smallest projection changes by no more in a step.
//   - A move ends beside a module that stays, and starts beside one, so the
//     smallest and the largest projection change by at most 1 in a step.
func LowerBound(start, target []Cell) int {
	if len(start) != len(target) || len(start) == 0 || len(NewSet(start).Without(target)) == 0 {
		return 0
	}
	bound := 1
	from, to := make([]int, len(start)), make([]int, len(start))
	for _, line := range projectionLines() {
		sortProjections(from, start, line)
		sortProjections(to, target, line)
		speed := min(line.Dot(line), 2)
		for k := range from {
			distance := max(from[k]-to[k], to[k]-from[k])
			if k > 0 && k < len(from)-1 {
				distance = (distance + speed - 1) / speed
			}
			bound = max(bound, distance)
		}
	}
	return bound
}

// projectionLines returns one of each opposite pair of offsets to the 26
// surrounding cells.
func projectionLines() []Cell {
	var lines []Cell
	for i := range 13 {
		lines = append(lines, At(1-i/9, 1-i/3%3, 1-i%3))
	}
	return lines
}

func sortProjections(into []int, cells []Cell, line Cell) {
	for i, c := range cells {
		into[i] = c.Dot(line)
	}
	low, high := slices.Min(into), slices.Max(into)
	if high-low > 3*len(into) {
		slices.Sort(into)
		return
	}
	// The range of a connected shape is small enough to sort by counting.
	counts := make([]int32, high-low+1)
	for _, value := range into {
		counts[value-low]++
	}
	into = into[:0]
	for value, count := range counts {
		for range count {
			into = append(into, low+value)
		}
	}
}

// A Footprint holds the two measures in the paper's O(A+h) bound.
type Footprint struct {
	Axis Axis
	// Area is A: the larger of the two shapes' projections along Axis.
	Area int
	// Height is h: the larger of their extents along Axis.
	Height int
}

// Sum returns A+h.
func (f Footprint) Sum() int { return f.Area + f.Height }

// AreaHeight returns A and h along the axis on which their sum is smallest,
// preferring z.
func AreaHeight(start, target []Cell) Footprint {
	var best Footprint
	for i, axis := range [...]Axis{AxisZ, AxisY, AxisX} {
		f := Footprint{Axis: axis}
		for _, cells := range [...][]Cell{start, target} {
			if len(cells) == 0 {
				continue
			}
			var shadow Set
			for _, c := range cells {
				shadow.Add(c.With(axis, 0))
			}
			f.Area = max(f.Area, shadow.Len())
			f.Height = max(f.Height, int(Bounds(cells).Size().Along(axis)))
		}
		if i == 0 || f.Sum() < best.Sum() {
			best = f
		}
	}
	return best
}
