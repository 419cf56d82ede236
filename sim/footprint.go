package sim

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
