package visiblesim

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"strings"

	"cubeflow/internal/base/lattice"
	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

func (r *reader) add(l *list, cell sim.Cell, paint color.RGBA, line int) error {
	if l.closed {
		return nil
	}
	if l == &r.start && r.gridSize != nil && !r.inGrid(cell) {
		r.notices.Addf(line, "the block at %v lies outside the grid, which VisibleSim refuses; it was kept", cell)
	}
	return l.Add(cell, paint, line)
}

func (r *reader) inGrid(c sim.Cell) bool {
	return min(c.X, c.Y, c.Z) >= 0 && c.X < r.gridSize.X && c.Y < r.gridSize.Y && c.Z < r.gridSize.Z
}

func (r *reader) addBlock(e element) error {
	position, given, err := r.triple(e, "position")
	if err != nil {
		return err
	}
	if given {
		r.lastPosition = position
	} else {
		r.notices.Addf(e.line, "a block has no position; as in VisibleSim, it is at %v", r.lastPosition)
	}
	return r.add(&r.start, r.lastPosition, r.color(e, r.start.paint), e.line)
}

func (r *reader) addCell(l *list, e element) error {
	position, given, err := r.triple(e, "position")
	if err != nil {
		return err
	}
	if !given {
		return fmt.Errorf("the <%s> has no position", e.name)
	}
	return r.add(l, position, r.color(e, l.paint), e.line)
}

// addLine adds a row of cells. The plane is kept in *plane, for a line that gives none.
func (r *reader) addLine(l *list, e element, plane *int32) error {
	var row int32
	if err := errors.Join(readInteger(e, "line", &row), readInteger(e, "plane", plane)); err != nil {
		return err
	}
	paint := r.color(e, l.paint)
	values, _ := e.attribute("values")
	if strings.Trim(values, "01 ") != "" {
		r.notices.Addf(e.line, "as in VisibleSim, only a 1 in %s is a block", report.Excerpt(values))
	}
	for x, value := range []byte(values) {
		if value != '1' {
			continue
		}
		if err := r.add(l, sim.Cell{X: int32(x), Y: row, Z: *plane}, paint, e.line); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) addBox(e element) error {
	origin, _, originErr := r.triple(e, "boxOrigin")
	size, sized, sizeErr := r.triple(e, "boxSize")
	if err := errors.Join(originErr, sizeErr); err != nil {
		return err
	}
	if r.gridSize == nil {
		return errors.New("a <blockBox> needs the gridSize of the world")
	}
	var end sim.Cell
	volume := 1.0
	for axis := sim.AxisX; axis <= sim.AxisZ; axis++ {
		from, to := max(origin.Along(axis), 0), max(r.gridSize.Along(axis)-1, 1)
		if sized {
			to = min(to, from+size.Along(axis))
		}
		origin, end = origin.With(axis, from), end.With(axis, to)
		volume *= float64(max(to-from, 0))
	}
	switch {
	case volume == 0:
		r.leaveOut(e, "the <blockBox> holds no cell of the grid; files of release 1.0 give it in world units, and must give it in cells")
		return nil
	case sized && end != origin.Add(size):
		r.notices.Addf(e.line, "as in VisibleSim, the <blockBox> stops before the last layer of the grid")
	}
	if err := limit.Check(len(r.start.Cells)+int(min(volume, limit.Modules+1)), limit.Modules, "cells"); err != nil || r.start.closed {
		return err
	}
	paint := r.color(e, r.start.paint)
	for c := range lattice.Cells(sim.Box{Min: origin, Max: end.Sub(sim.At(1, 1, 1))}) {
		if err := r.start.Add(c, paint, e.line); err != nil {
			return err
		}
	}
	return nil
}

func readInteger(e element, name string, into *int32) error {
	text, given := e.attribute(name)
	if !given {
		return nil
	}
	number, err := input.Integer(strings.TrimSpace(text))
	if err != nil {
		return fmt.Errorf("the %s %s %w", name, report.Excerpt(text), err)
	}
	checked, err := limit.Cell(number, 0, 0)
	*into = checked.X
	return err
}

// parseNumbers reads "a,b" or "a,b,c", which may have spaces and enclosing parentheses. It
// returns how many there are, or 0.
func parseNumbers(text string) (numbers [3]float64, count int) {
	fields := strings.SplitN(strings.ReplaceAll(strings.Trim(text, " ()"), ";", ","), ",", len(numbers))
	for i, field := range fields {
		var err error
		if numbers[i], err = input.Decimal(strings.TrimSpace(field)); err != nil {
			return numbers, 0
		}
	}
	return numbers, len(fields)
}

// whole cuts the fraction off a number, and keeps a huge one within an int64.
func whole(number float64) int64 { return int64(min(max(number, -1e18), 1e18)) }

func (r *reader) triple(e element, name string) (cell sim.Cell, given bool, err error) {
	text, given := e.attribute(name)
	if !given {
		return cell, false, nil
	}
	v, count := parseNumbers(text)
	switch {
	case count < 2:
		return cell, true, fmt.Errorf(`the %s %s is not three numbers with commas, such as "1,2,0", or two in a flat world`, name, report.Excerpt(text))
	case count == 2 && strings.HasSuffix(name, "Size"):
		v[2] = 1
	case count == 2 && r.gridSize != nil && r.gridSize.Z > 1:
		r.notices.Addf(e.line, "the %s %s has no z although the grid is not flat; it was taken as 0", name, report.Excerpt(text))
	}
	cell, err = limit.Cell(whole(v[0]), whole(v[1]), whole(v[2]))
	if v != [3]float64{math.Trunc(v[0]), math.Trunc(v[1]), math.Trunc(v[2])} {
		r.notices.Addf(e.line, "as in VisibleSim, the %s %s was cut to %v", name, report.Excerpt(text), cell)
	}
	return cell, true, err
}

func (r *reader) color(e element, fallback color.RGBA) color.RGBA {
	text, given := e.attribute("color")
	if !given {
		return fallback
	}
	if v, count := parseNumbers(text); count == 3 {
		return exchange.RGB(whole(v[0]), whole(v[1]), whole(v[2]))
	}
	return exchange.ColorOrBlack(text, e.line, r.notices)
}
