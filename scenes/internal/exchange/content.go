// Package exchange holds what the file formats have in common: the content that passes between
// a format and the scene, and the pieces from which readers build it.
package exchange

import (
	"image/color"
	"slices"

	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/voxelize"
	"cubeflow/sim"
)

// Content is the part of a scene that some foreign format can hold.
type Content struct {
	Name, Description string
	Start, Target     Shape
	Fixed, Obstacles  []sim.Cell
	Steps             sim.Schedule
	Rules             sim.Rules
	// Labelled is set if the colours of Start are goals in the file's own tool, given a target.
	Labelled bool
	// Model takes the place of the start in a file that has no cells.
	Model *voxelize.Model
}

// A Shape is a list of cells. Colors is empty or has an entry for each; zero means no colour.
type Shape struct {
	Cells  []sim.Cell
	Colors []color.RGBA
}

// Color returns the colour of cell number i, or fallback if it has none.
func (s Shape) Color(i int, fallback color.RGBA) color.RGBA {
	if i < len(s.Colors) && s.Colors[i].A != 0 {
		return s.Colors[i]
	}
	return fallback
}

// HasColors reports whether any cell has a colour.
func (s Shape) HasColors() bool {
	return slices.ContainsFunc(s.Colors, func(c color.RGBA) bool { return c.A != 0 })
}

// A Builder gathers a shape, merging repeated cells. The first of them keeps its colour.
type Builder struct {
	Shape
	notices *report.Notices
	seen    sim.Set
	offered int
}

// NewBuilder returns an empty builder that reports repeats to notices, unless that is nil.
func NewBuilder(notices *report.Notices) *Builder { return &Builder{notices: notices} }

// Add appends a cell that the given line holds. It fails only at the limit on modules, toward
// which repeats count too, so that no file makes a reader work for ever.
func (b *Builder) Add(cell sim.Cell, paint color.RGBA, line int) error {
	b.offered++
	if err := limit.Check(b.offered, limit.Modules, "cells"); err != nil {
		return err
	}
	if !b.seen.Add(cell) {
		if b.notices != nil {
			b.notices.Addf(line, "a cell is given again, and was merged with the first: %v", cell)
		}
		return nil
	}
	if paint.A != 0 && b.Colors == nil {
		b.Colors = make([]color.RGBA, len(b.Cells), len(b.Cells)+1)
	}
	b.Cells = append(b.Cells, cell)
	if b.Colors != nil {
		b.Colors = append(b.Colors, paint)
	}
	return nil
}

// Has reports whether a cell was added.
func (b *Builder) Has(cell sim.Cell) bool { return b.seen.Has(cell) }
