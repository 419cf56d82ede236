package editor

import (
	"context"
	"slices"
	"strconv"
	"time"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/sim"
)

// Panel implements mode.Mode.
func (m *Shapes) Panel(col *ui.Column) {
	m.toolGrid(col)
	m.swatches(col)
	if m.editor.Tool().Boxes && !m.inLayer() {
		m.ui.Stepper(col.Labelled("Height"), &m.editor.Height, 1, 1000)
	}
	halves := col.Row().Split(2, ui.Gap)
	m.actions.Button(halves[0], action.Insert)
	m.actions.Menu(halves[1], ui.Button{Label: "Shape", Icon: ui.IconDown},
		action.StartToTarget, action.TargetToStart, action.Swap, action.FromFile, action.FromFrame, action.AlignCenters, action.AlignBases, action.Largest, action.Bridge, action.Match, action.Confine)
	m.layerControls(col)
	col.Divider()
	m.transformControls(col)
	col.Divider()
	m.shapeStatus(col)
}

func (m *Shapes) toolGrid(col *ui.Column) {
	for row := range slices.Chunk(edit.Tools(), 3) {
		for i, r := range col.Take(42).Split(3, 4) {
			b := m.actions.ButtonFor(toolID(row[i]))
			ink := m.ui.Theme.Text
			if b.Selected {
				ink = m.ui.Theme.Accent
			}
			if m.ui.Button(r, ui.Button{Label: " ", Tip: b.Label, Key: b.Key, Selected: b.Selected}) {
				m.actions.Do(toolID(row[i]))
			}
			r = r.Inset(0, 3)
			m.ui.Text(r.CutBottom(14), b.Label, ui.Style{Size: 11, Color: ink, Align: ui.Center})
			m.ui.Icon(r, b.Icon, 19, ink)
		}
		col.Space(4 - ui.Gap)
	}
	col.Space(2)
}

func (m *Shapes) transformControls(col *ui.Column) {
	switch n := len(m.editor.Selection()); {
	case m.editor.Holding():
		col.Heading("Piece in hand")
	case n > 0:
		col.Heading("Selection: " + words.Count(n))
	default:
		col.Heading("Whole " + m.side().String())
	}
	row := col.Row()
	axes := axisOptions()
	if normal, _, planar := m.bounds().Plane(); planar {
		axes[normal].Disabled = true
	}
	if axis := int(m.chosenAxis()); m.ui.Segmented(row.CutLeft(90), &axis, axes...) {
		m.axis = axis
	}
	row.CutLeft(ui.Gap)
	forward := m.chosenAxis().Positive()
	for i, r := range row.Split(2, 4) {
		d := [...]sim.Direction{forward.Opposite(), forward}[i]
		if m.ui.Button(r, ui.Button{Label: d.String(), Tip: "Move by one cell"}) {
			m.shift(d)
		}
	}

	thirds := col.Row().Split(3, 4)
	m.actions.IconButton(thirds[0], action.Rotate, "Rotate about "+m.turnAxis().String())
	m.actions.IconButton(thirds[1], action.Mirror, "Mirror along "+forward.Axis().String())
	factors := []int{2, 3, 4, 5, 10}
	var items []ui.Button
	for _, factor := range factors {
		items = append(items, ui.Button{Label: "Scale by " + strconv.Itoa(factor)})
	}
	if i, ok := m.ui.Menu(thirds[2], ui.Button{Icon: iconScale, Tip: "Scale"}, items...); ok && m.transform("Scale", edit.Scale(factors[i], m.bounds())) {
		m.showWhole()
	}

	ids := []action.ID{action.Copy, action.CutOut, action.Paste, action.PaintSelection, action.FixSelection, action.Delete}
	for i, r := range col.Row().Split(len(ids), 4) {
		m.actions.IconButton(r, ids[i], m.actions.Find(ids[i]).Label)
	}
}

// parts is how the shape being edited hangs together.
type parts struct {
	count  int
	strays []sim.Cell

	of        []sim.Cell
	changedAt time.Time
	due       bool
	job       *job.Job
}

// countParts returns the latest count. For a large shape it lags behind the
// edits, so that no click waits for it.
func (m *Shapes) countParts() *parts {
	const quick, lull = 5000, 150 * time.Millisecond
	p, cells := &m.parts, m.cells(m.side())
	if !edit.Same(p.of, cells) {
		p.job.Cancel()
		p.of, p.changedAt, p.due = cells, m.ui.Input.Now, true
	}
	switch {
	case p.due && len(cells) <= quick:
		p.count, p.strays = edit.Strays(cells)
		p.due = false
	case p.due && m.ui.Input.Now.Sub(p.changedAt) >= lull:
		p.due = false
		p.job = job.Start(m.jobs, "", func(context.Context) (found parts, _ error) {
			found.count, found.strays = edit.Strays(cells)
			return found, nil
		}, func(found parts, _ error) { p.count, p.strays = found.count, found.strays })
	}
	return p
}

// outside remembers how many modules break the bounds, from frame to frame.
type outside struct {
	of     []sim.Cell
	bounds sim.Limits
	count  int
}

func (m *Shapes) countOutside() int {
	if o, cells := &m.outside, m.cells(m.side()); !edit.Same(o.of, cells) || o.bounds != m.bounds() {
		*o = outside{cells, m.bounds(), len(m.side().OutOfBounds(m.doc.Scene()))}
	}
	return m.outside.count
}

// shapeStatus says what keeps the shape from being planned, each with its cure.
func (m *Shapes) shapeStatus(col *ui.Column) {
	theme, side, p := m.ui.Theme, m.side(), m.countParts()
	own, other := len(m.cells(side)), len(m.cells(side.Other()))
	name, otherName := words.Sentence(side.String()), side.Other().String()
	cure := func(r ui.Rect, id action.ID, label string) {
		if b := m.actions.ButtonFor(id); m.ui.Button(r, ui.Button{Label: label, Disabled: b.Disabled}) {
			m.actions.Do(id)
		}
	}
	if n := m.countOutside(); n > 0 {
		col.Note(ui.IconWarning, theme.Warning, words.Count(n)+" out of bounds")
		cure(col.Row(), action.Confine, "Bring within the bounds")
	}
	switch {
	case own == 0:
		col.Note(ui.IconInfo, theme.Muted, name+": no modules")
		if other > 0 {
			cure(col.Row(), [...]action.ID{edit.Start: action.TargetToStart, edit.Target: action.StartToTarget}[side], "Copy the "+otherName)
		}
		cure(col.Row(), action.FromFile, "Open a model…")
		return
	case p.count > 1:
		col.Note(ui.IconWarning, theme.Warning, name+": "+words.Count(own)+" in "+words.Plural(p.count, "part"))
		row := col.Row()
		cure(row.CutLeft(row.W*0.42), action.Bridge, "Bridge")
		row.CutLeft(ui.Gap)
		cure(row, action.Largest, "Keep largest")
		return
	case p.count == 0:
		col.Note(ui.IconCube, theme.Muted, name+": "+words.Plural(own, "module"))
	default:
		col.Note(ui.IconCheck, theme.Good, name+": "+words.Count(own)+", connected")
	}
	switch {
	case other == 0:
		col.Note(ui.IconInfo, theme.Muted, words.Sentence(otherName)+": no modules")
	case own > other:
		col.Note(ui.IconWarning, theme.Warning, words.Count(own-other)+" more than the "+otherName)
		cure(col.Row(), action.Match, "Trim to "+words.Count(other))
	case own < other:
		col.Note(ui.IconWarning, theme.Warning, words.Count(other-own)+" fewer than the "+otherName)
		cure(col.Row(), action.Match, "Grow to "+words.Count(other))
	default:
		col.Note(ui.IconCheck, theme.Good, "As many as the "+otherName)
	}
}
