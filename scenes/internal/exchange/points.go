package exchange

import (
	"errors"
	"math"
	"slices"

	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/voxelize"
	"cubeflow/sim"
)

// FullChannel guesses the value of a full channel, 1 or 255, from the highest that a file has.
func FullChannel(highest float64) float64 {
	if highest > 1.5 { // rounding and lighting take a channel a little past 1
		return 255
	}
	return 1
}

// FromPoints returns the cells of points that lie on a cubic grid, and a model of any others.
func FromPoints(points []voxelize.Vertex, up sim.Direction, notices *report.Notices) (Content, error) {
	all := len(points)
	if points = slices.DeleteFunc(points, func(p voxelize.Vertex) bool { return !p.Finite() }); len(points) == 0 {
		return Content{}, errors.New("the file has no points")
	} else if len(points) < all {
		notices.Addf(0, "left out %s with a coordinate that is not a finite number", report.Count(all-len(points), "point"))
	}
	if onGrid(points, [3]float64{}, 1, 0) {
		return gridCells(points, [3]float64{}, 1, notices)
	}
	pitch, origin := spacing(points), points[0].At
	if onGrid(points, origin, pitch, gridTolerance) {
		for axis, value := range origin {
			origin[axis] -= pitch * math.Floor(value/pitch+gridTolerance)
		}
		// Coordinates that were merely rounded lie on a grid too, but far apart on it.
		if content, err := gridCells(points, origin, pitch, nil); err == nil && mostlyJoined(content.Start.Cells) {
			notices.Addf(0, "the points lie on a grid of spacing %.6g, and were read as the centres of its cells", pitch)
			return content, nil
		}
	}
	return Content{Model: voxelize.Cloud(points, up)}, nil
}

// gridTolerance is the share of the spacing by which a point may miss the grid.
const gridTolerance = 0.01

func onGrid(points []voxelize.Vertex, origin [3]float64, pitch, tolerance float64) bool {
	for _, p := range points {
		for axis, value := range p.At {
			if steps := (value - origin[axis]) / pitch; !(math.Abs(steps-math.Round(steps)) <= tolerance) {
				return false
			}
		}
	}
	return true
}

// spacing returns the least gap between two coordinates along an axis, refined over the whole
// span so that rounding does not add up. It is 1 if there is none.
func spacing(points []voxelize.Vertex) float64 {
	values, least, span := make([]float64, len(points)), math.Inf(1), 0.0
	for axis := range 3 {
		for i, p := range points {
			values[i] = p.At[axis]
		}
		slices.Sort(values)
		span = max(span, values[len(values)-1]-values[0])
		for i, value := range values[1:] {
			if gap := value - values[i]; gap > span*1e-6 {
				least = min(least, gap)
			}
		}
	}
	if span == 0 {
		return 1
	}
	return span / math.Round(span/least)
}

func gridCells(points []voxelize.Vertex, origin [3]float64, pitch float64, notices *report.Notices) (Content, error) {
	shape := NewBuilder(notices)
	for _, p := range points {
		whole := func(axis int) int64 { return int64(min(max(math.Round((p.At[axis]-origin[axis])/pitch), -1e18), 1e18)) }
		cell, err := limit.Cell(whole(0), whole(1), whole(2))
		if err == nil {
			err = shape.Add(cell, p.Color, 0)
		}
		if err != nil {
			return Content{}, err
		}
	}
	return Content{Start: shape.Shape}, nil
}

func mostlyJoined(cells []sim.Cell) bool {
	set, joined := sim.NewSet(cells), 0
	for _, c := range cells {
		if set.Neighbors(c) != 0 {
			joined++
		}
	}
	return 2*joined >= len(cells)-1
}
