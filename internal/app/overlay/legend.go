package overlay

import (
	"cubeflow/internal/ui"
	"cubeflow/render"
)

// A legend names the colours in rows. They lie above the scene, and so cover none of it.
type legend struct {
	rows  [][]render.LegendEntry
	style ui.Style
}

func (p *Painter) layOutLegend(width, zoom float64) legend {
	l := legend{style: ui.Style{Size: 12 * zoom, Color: p.ui.Theme.Muted}}
	if !p.modes.ID().ShowsSchedule() {
		return l
	}
	room := 0.0
	for _, entry := range p.derived.Stage.Legend(p.viewport.View()) {
		needed := p.entryWidth(l, entry)
		if room -= needed; room < 0 {
			l.rows, room = append(l.rows, nil), width-needed
		}
		l.rows[len(l.rows)-1] = append(l.rows[len(l.rows)-1], entry)
	}
	return l
}

func (p *Painter) entryWidth(l legend, entry render.LegendEntry) float64 {
	return p.ui.TextWidth(entry.Label, l.style) + 2.2*l.style.Size
}

func (l legend) rowHeight() float64 { return l.style.LineHeight() + 4 }

// legendRoom returns the height to keep free. For as long as a schedule shows it only
// grows, so that the scene does not jump when a colour comes and goes.
func (p *Painter) legendRoom(l legend, view ui.Rect) float64 {
	const mostRows = 4
	if key := (legendKey{p.derived.Timeline, view}); key != p.legendKey {
		p.legendKey, p.legendRows = key, 0
	}
	p.legendRows = min(max(p.legendRows, len(l.rows), 1), mostRows)
	return float64(p.legendRows) * l.rowHeight()
}

// drawLegend draws as many rows as r has room for.
func (p *Painter) drawLegend(l legend, r ui.Rect, align ui.Align) {
	for _, entries := range l.rows {
		row, width := r.CutTop(l.rowHeight()), 0.0
		if row.H < l.rowHeight()-0.5 {
			return
		}
		for _, entry := range entries {
			width += p.entryWidth(l, entry)
		}
		size := l.style.Size
		if width = min(width, row.W); align == ui.Right {
			row.X += row.W - width + size
		}
		row.W = width
		p.viewport.Backdrop(ui.Rect{X: row.X - size/2, Y: row.Y, W: row.W, H: row.H}, ui.Radius)
		for _, entry := range entries {
			cell := row.CutLeft(p.entryWidth(l, entry))
			p.ui.Fill(cell.CutLeft(0.85*size).Centered(0.85*size, 0.85*size), size/5, ui.Color(entry.Color))
			cell.CutLeft(0.4 * size)
			p.ui.Text(cell, entry.Label, l.style)
		}
	}
}
