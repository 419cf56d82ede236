package editor

import (
	"fmt"
	"image/color"
	"strings"

	"cubeflow/assets"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

// boxedCells remembers the cells of the box being dragged, from frame to frame.
type boxedCells struct {
	box   sim.Box
	cells []sim.Cell
}

// of returns the cells of a box, or none if there are too many to be worth drawing.
func (b *boxedCells) of(box sim.Box) []sim.Cell {
	const most = 20_000
	if size := box.Size(); float64(size.X)*float64(size.Y)*float64(size.Z) > most {
		return nil
	}
	if box != b.box || b.cells == nil {
		b.box, b.cells = box, edit.BoxCells(box)
	}
	return b.cells
}

// Decorate implements mode.Mode.
func (m *Shapes) Decorate(v *render.View) {
	plane := render.Plane{Axis: sim.AxisZ, Layer: m.groundLevel()}
	v.Coloring, v.XRay, v.Backbone = render.ColorOwn, false, false
	theme := v.Theme
	mark := func(cells []sim.Cell, c color.RGBA, style render.MarkStyle, through bool) {
		const mostOutlined = 5000 // beyond it the edges are a blur, and slow to draw
		if len(cells) > 0 && (style == render.MarkGlass || len(cells) <= mostOutlined) {
			v.Overlay.Marks = append(v.Overlay.Marks, render.Mark{Cells: cells, Color: c, Style: style, Through: through})
		}
	}
	if layer, ok := m.layer(); ok {
		plane = layer
		mark(m.layerBehind(), theme.Neutral, render.MarkGlass, false)
	}
	if v.Cut.Mode == render.CutOff {
		mark(m.countParts().strays, theme.Warning, render.MarkGlass, true)
		mark(m.parts.strays, theme.Warning, render.MarkOutline, false)
	}
	v.GridPlane, v.Grid = &plane, true
	mark(m.editor.Selection(), theme.Selection, render.MarkGlass, false)
	mark(m.editor.Selection(), theme.Selection, render.MarkOutline, false)

	cells, tint := m.preview.Cells, m.previewColor(theme)
	if box := m.preview.Box; box != nil {
		if cells = m.boxed.of(*box); cells == nil || m.preview.Effect == edit.Removes {
			v.Overlay.Frames = append(v.Overlay.Frames, render.Frame{Box: *box, Color: tint})
		}
	}
	if m.preview.Effect != edit.Selects { // or it would look selected already
		mark(cells, tint, render.MarkGlass, m.preview.Effect == edit.Moves)
	}
	// An outline round an empty cell shows its far edges too, which muddles it. A
	// second coat of glass stands out as well.
	emphasis := render.MarkOutline
	if effect := m.preview.Effect; effect == edit.Adds || effect == edit.Blocks || m.preview.Box != nil || m.preview.Offset != (sim.Cell{}) {
		emphasis = render.MarkGlass
	}
	mark(cells, tint, emphasis, false)
}

func (m *Shapes) previewColor(theme assets.Theme) color.RGBA {
	switch effect := m.preview.Effect; {
	case (effect == edit.Adds || effect == edit.Paints) && m.editor.Color.A != 0:
		return m.editor.Color
	case effect == edit.Adds:
		return theme.Good
	case effect == edit.Removes:
		return theme.Violation
	case effect == edit.Fixes || effect == edit.Unfixes:
		return theme.Fixed
	case effect == edit.Blocks:
		return theme.Obstacle
	default:
		return theme.Selection
	}
}

// Overlay draws on top of the view.
func (m *Shapes) Overlay(r ui.Rect) {
	if q := m.marquee; q != nil && q.dragged {
		area, scale, tint := q.area(), m.ui.Scale(), ui.Color(m.viewport.View().Theme.Selection)
		frame := ui.Rect{X: r.X + float64(area.Min.X)/scale, Y: r.Y + float64(area.Min.Y)/scale, W: float64(area.Dx()) / scale, H: float64(area.Dy()) / scale}
		m.ui.Fill(frame.Intersect(r), 0, ui.Fade(tint, 0.12))
		m.ui.Outline(frame.Intersect(r), 0, 1, tint)
	}
	m.drawCounts(r)
	if tip := m.tip(); tip != "" {
		m.viewport.DrawTip(r, tip)
	}
}

// drawCounts keeps the counts in sight, even where the panel has to scroll.
func (m *Shapes) drawCounts(view ui.Rect) {
	side, style := m.side(), ui.Style{Size: 12, Color: m.ui.Theme.Muted}
	own, other, parts := len(m.cells(side)), len(m.cells(side.Other())), m.countParts().count
	text := words.Sentence(side.String()) + " " + words.Count(own)
	if parts > 1 {
		text += " in " + words.Plural(parts, "part")
	}
	text += " · " + side.Other().String() + " " + words.Count(other)
	if layer, ok := m.layer(); ok {
		text += fmt.Sprintf(" · layer %v = %d", layer.Axis, layer.Layer)
	}
	if parts > 1 || own != other && other > 0 {
		style.Color = m.ui.Theme.Warning
	}
	chip := ui.Rect{X: view.X + viewport.Margin, Y: view.Y + viewport.Margin, W: m.ui.TextWidth(text, style) + 17, H: 24}
	m.viewport.Backdrop(chip, ui.Radius)
	m.ui.Text(chip.Inset(8, 0), text, style)
}

func (m *Shapes) tip() string {
	p := m.preview
	switch {
	case m.editor.Holding():
		return "Click to place it · Z turns it · Esc puts it away"
	case m.editor.Dragging() && p.Box != nil:
		size := p.Box.Size()
		return fmt.Sprintf("%d × %d × %d", size.X, size.Y, size.Z)
	case m.editor.Dragging() && p.Effect == edit.Moves:
		return "Move by " + p.Offset.String()
	case m.editor.Dragging() && len(p.Cells) > 1:
		return words.Plural(len(p.Cells), "cell")
	case len(m.cells(m.side())) == 0:
		return "The " + m.side().String() + " is empty. Click on the grid to add a module, or press I to insert a shape."
	default:
		return ""
	}
}

// Hint implements mode.Mode.
func (m *Shapes) Hint() string {
	hint := strings.ReplaceAll(m.editor.Tool().HintIn(m.inLayer()), "Ctrl+click", ui.KeyLabel("Ctrl+click"))
	if m.planar() {
		hint = strings.ReplaceAll(hint, "empty space to orbit", "empty space to pan")
	}
	if m.preview.Effect == edit.Adds && len(m.preview.Cells) == 1 {
		return "At " + m.preview.Cells[0].String() + " · " + hint
	}
	return hint
}
