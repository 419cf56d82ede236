package exchange

import (
	"fmt"
	"image/color"
	"math"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// roundingError is how far arithmetic in single precision may have moved a coordinate.
const roundingError = 1e-5

// Coordinates reads the coordinates of one list of cells. Along each axis they are either all
// whole, or all halves: the centres of cells whose corners are whole. The first one decides.
type Coordinates struct{ seen, centred [3]bool }

// Along returns the coordinate of the cell. Its error completes a sentence about the value.
func (c *Coordinates) Along(axis sim.Axis, value float64, line int, notices *report.Notices) (int64, error) {
	if math.Abs(value) >= 1<<52 {
		return 0, input.ErrHuge
	}
	nearest := math.Round(value)
	off := math.Abs(value - nearest)
	whole, half := off < roundingError, off > 0.5-roundingError
	if !c.seen[axis] {
		if half && c.centred == [3]bool{} {
			notices.Addf(line, "coordinates that end in .5 were taken for the centres of cells: 0.5 became 0, and -0.5 became -1")
		}
		c.seen[axis], c.centred[axis] = true, half
	}
	switch {
	case !whole && !half:
		return 0, fmt.Errorf("%w; scale the coordinates so that neighbouring cells lie 1 apart", input.ErrFraction)
	case half && !c.centred[axis]:
		return 0, fmt.Errorf("%w, although the first %v is", input.ErrFraction, axis)
	case whole && c.centred[axis]:
		return 0, fmt.Errorf("is a whole number, although the first %v is the centre of a cell", axis)
	case half:
		return int64(math.Floor(value)), nil
	}
	return int64(nearest), nil
}

// Channels returns the opaque colour whose channels run from 0 to full.
func Channels(rgb [3]float64, full float64) color.RGBA {
	level := func(channel float64) int64 { return int64(math.Round(255 * min(max(channel/full, 0), 1))) }
	return RGB(level(rgb[0]), level(rgb[1]), level(rgb[2]))
}
