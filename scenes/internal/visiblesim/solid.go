package visiblesim

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/scenes/internal/csg"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// keepSolid notes the first <csg> of a list. It is filled last, round the blocks.
func (r *reader) keepSolid(l *list, e element) {
	switch {
	case l.closed:
	case l.solid == nil:
		l.solid = &e
	default:
		r.notices.Addf(e.line, "as in VisibleSim, only the first <csg> of a list was read")
	}
}

// fillSolids adds the cells of the solids. One that gives none is left out with a notice.
func (r *reader) fillSolids() {
	if e := r.start.solid; e != nil {
		r.start.closed = false
		if err := r.fillSolid(&r.start, *e); err != nil {
			r.leaveOut(*e, "in the <csg>, "+err.Error())
		}
	}
	if e := r.target.solid; e != nil {
		if err := r.fillSolid(&r.target, *e); err != nil {
			r.notices.Addf(e.line, "the target was left out: in the <csg>, %v", err)
		}
	}
}

func (r *reader) fillSolid(l *list, e element) error {
	content, _ := e.attribute("content")
	solid, err := csg.Parse(content)
	if err != nil {
		return err
	}
	var origin r3.Vec
	if truth(e, "boundingBox", true) {
		origin = solid.Corner()
	}
	if truth(e, "offset", l == &r.start) {
		origin = r3.Sub(origin, r3.Vec{X: 1, Y: 1, Z: 1})
	}
	if text, given := e.attribute("translate"); given && l == &r.target {
		v, count := parseNumbers(text)
		if count < 2 {
			return fmt.Errorf("translate=%s is not three numbers with commas", report.Excerpt(text))
		}
		origin = r3.Sub(origin, r3.Vec{X: v[0], Y: v[1], Z: v[2]})
	}
	grid := sim.Limits{}.Box()
	if r.gridSize != nil {
		grid = sim.Box{Max: r.gridSize.Sub(sim.At(1, 1, 1))}
	}
	filled := false
	err = solid.Fill(grid, origin, func(cell sim.Cell, paint color.RGBA) error {
		if filled = true; l.Has(cell) {
			return nil
		}
		return l.Add(cell, cmp.Or(paint, l.paint), e.line)
	})
	if err == nil && !filled {
		return errors.New("the solid holds no cell of the grid")
	}
	return err
}

func truth(e element, name string, fallback bool) bool {
	switch text, _ := e.attribute(name); strings.ToLower(strings.TrimSpace(text)) {
	case "true", "yes", "1":
		return true
	case "false", "no", "0":
		return false
	}
	return fallback
}
