package fit

import (
	"errors"
	"fmt"

	"cubeflow/sim"
)

// A change of up to these shares of the modules is made on the skin alone. A
// larger one would bloat a shape or eat its limbs, so the shape is rescaled.
const (
	mostTrimmed = 0.2
	mostGrown   = 0.35
)

// Resize grows or trims a connected shape to count modules. It stays connected.
// A large change rescales it about the middle of its base, unless the limits
// name any cell: then its place matters, and only its skin changes.
func Resize(s Shape, count int, limits Limits) (Shape, error) {
	switch parts := len(sim.Components(s.Cells)); {
	case parts == 0:
		return Shape{}, errors.New("it has no modules")
	case parts > 1:
		return Shape{}, fmt.Errorf("it has %d parts: bridge them, or keep the largest, first", parts)
	case count < 1:
		return Shape{}, errors.New("a shape needs at least one module")
	}
	var fullness []float64
	if rescales(len(s.Cells), count, limits) {
		s, fullness = rescale(s, count)
		inside, _ := Into(s, limits.Bounds)
		if len(inside.Cells) < len(s.Cells) {
			fullness = nil
		}
		s = inside
	}
	switch {
	case len(s.Cells) > count:
		return trim(s, count, fullness, sim.NewSet(limits.Keep))
	case len(s.Cells) < count:
		return grow(s, count, limits.open())
	default:
		return s, nil
	}
}

func rescales(from, to int, limits Limits) bool {
	change := float64(to-from) / float64(from)
	return len(limits.Keep)+len(limits.Avoid) == 0 && (change < -mostTrimmed || change > mostGrown)
}
