package sim

import (
	"fmt"
	"strings"
)

// Rules are a problem's own restrictions. The zero value has none.
type Rules struct {
	// Bounds holds every cell of every path. Its walls give no support.
	Bounds Limits
	// MaxMovers, if positive, is the most modules that may move in a step.
	MaxMovers int
	// MatchColors makes goals of [Problem.GoalColors].
	MatchColors bool
}

// String lists the rules in words, or is "none".
func (r Rules) String() string {
	var parts []string
	if r.Bounds != (Limits{}) {
		parts = append(parts, r.Bounds.String())
	}
	if r.MaxMovers > 0 {
		parts = append(parts, "at most "+countModules(r.MaxMovers)+" moving")
	}
	if r.MatchColors {
		parts = append(parts, "colours must match")
	}
	if len(parts) == 0 {
		return "none"
	}
	return strings.Join(parts, "; ")
}

// A Limit is one side of [Limits]. The zero value leaves the side open.
type Limit struct {
	Closed bool
	// At is the last coordinate that is allowed.
	At int32
}

// Limits is a box whose sides may be open, indexed by [Axis]. The zero value is
// all of space.
type Limits struct{ Min, Max [3]Limit }

// InBox returns the limits that are closed on every side.
func InBox(box Box) (l Limits) {
	for axis := range Axis(3) {
		l.Min[axis], l.Max[axis] = Limit{true, box.Min.Along(axis)}, Limit{true, box.Max.Along(axis)}
	}
	return l
}

// InPlane returns the limits that keep one coordinate at a level.
func InPlane(normal Axis, level int32) (l Limits) {
	l.Min[normal], l.Max[normal] = Limit{true, level}, Limit{true, level}
	return l
}

// OnFloor returns the limits whose lowest layer is z.
func OnFloor(z int32) (l Limits) {
	l.Min[AxisZ] = Limit{true, z}
	return l
}

// Contains reports whether c lies within the limits.
func (l Limits) Contains(c Cell) bool {
	return within(c.X, l.Min[0], l.Max[0]) && within(c.Y, l.Min[1], l.Max[1]) && within(c.Z, l.Min[2], l.Max[2])
}

func within(v int32, low, high Limit) bool {
	return (!low.Closed || v >= low.At) && (!high.Closed || v <= high.At)
}

// Clip returns box without what lies outside. If nothing is left, its Min
// exceeds its Max on some axis.
func (l Limits) Clip(box Box) Box {
	for axis := range Axis(3) {
		if low := l.Min[axis]; low.Closed {
			box.Min = box.Min.With(axis, max(box.Min.Along(axis), low.At))
		}
		if high := l.Max[axis]; high.Closed {
			box.Max = box.Max.With(axis, min(box.Max.Along(axis), high.At))
		}
	}
	return box
}

// Intersect returns the limits of the cells that lie within both.
func (l Limits) Intersect(other Limits) Limits {
	for axis := range 3 {
		if low := other.Min[axis]; low.Closed && within(low.At, l.Min[axis], Limit{}) {
			l.Min[axis] = low
		}
		if high := other.Max[axis]; high.Closed && within(high.At, Limit{}, l.Max[axis]) {
			l.Max[axis] = high
		}
	}
	return l
}

// Box returns the limits as a box, with open sides at [MaxCoordinate].
func (l Limits) Box() Box {
	far := Cell{MaxCoordinate, MaxCoordinate, MaxCoordinate}
	return l.Clip(Box{far.Scale(-1), far})
}

// Plane returns an axis whose two limits are equal, preferring z.
func (l Limits) Plane() (normal Axis, level int32, ok bool) {
	for _, axis := range [...]Axis{AxisZ, AxisY, AxisX} {
		if low := l.Min[axis]; low.Closed && low == l.Max[axis] {
			return axis, low.At, true
		}
	}
	return 0, 0, false
}

// String gives the closed sides, as in "x from 0 to 9, z at least 0".
func (l Limits) String() string {
	var parts []string
	for axis := range Axis(3) {
		switch low, high := l.Min[axis], l.Max[axis]; {
		case low.Closed && low == high:
			parts = append(parts, fmt.Sprintf("%v = %d", axis, low.At))
		case low.Closed && high.Closed:
			parts = append(parts, fmt.Sprintf("%v from %d to %d", axis, low.At, high.At))
		case low.Closed:
			parts = append(parts, fmt.Sprintf("%v at least %d", axis, low.At))
		case high.Closed:
			parts = append(parts, fmt.Sprintf("%v at most %d", axis, high.At))
		}
	}
	if len(parts) == 0 {
		return "open"
	}
	return strings.Join(parts, ", ")
}

// checkInside names the cells of a shape that are out of bounds.
func (l Limits) checkInside(name string, cells []Cell) *Violation {
	if l == (Limits{}) {
		return nil
	}
	var outside []Cell
	for _, c := range cells {
		if !l.Contains(c) {
			outside = append(outside, c)
		}
	}
	if len(outside) == 0 {
		return nil
	}
	return &Violation{Rule: RuleStart, Cells: outside, Detail: fmt.Sprintf(
		"the %s has %s out of bounds (%v), the first at %v", name, countModules(len(outside)), l, outside[0])}
}

// check tests a step that is legal in all else.
func (r Rules) check(step Step) *Violation {
	if r.Bounds != (Limits{}) {
		for _, m := range step {
			// A box holds a straight row if it holds both ends.
			head := m.Head()
			for _, way := range [...][2]Cell{{head, head.Neighbor(m.First)}, {head, m.To()}, {m.From, m.From}} {
				if !r.Bounds.Contains(way[1]) {
					return violation(RuleBounds, "the path of the module at %v is out of bounds in %v ("+r.Bounds.String()+")", way[0], way[1])
				}
			}
		}
	}
	if r.MaxMovers <= 0 || step.Moves() <= r.MaxMovers {
		return nil
	}
	v := &Violation{Rule: RuleMovers}
	for _, m := range step {
		for single := range m.Singles() {
			v.Cells = append(v.Cells, single.From)
		}
	}
	v.Detail = fmt.Sprintf("%d modules move, from %v on, but at most %d may", len(v.Cells), v.Cells[0], r.MaxMovers)
	return v
}
