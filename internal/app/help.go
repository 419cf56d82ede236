package app

import (
	"slices"

	"cubeflow/internal/ui"
)

const helpLine = 22.0

// A helpSection is a heading and the keys under it.
type helpSection struct {
	title string
	lines []helpEntry
}

type helpEntry struct {
	label string
	keys  []string
}

// helpSections lists the mouse's gestures and every action that has a key.
func (a *App) helpSections() []helpSection {
	sections := []helpSection{{"Mouse and trackpad", []helpEntry{
		{"Use the tool, or pick a module", []string{"Click"}},
		{"Orbit", []string{"Drag", "Alt+drag"}},
		{"Pan", []string{"Right-drag", "Shift+drag"}},
		{"Pan with two fingers", []string{"Shift+scroll"}},
		{"Zoom at the pointer", []string{"Scroll"}},
	}}}
	for _, act := range a.actions {
		if len(act.keys) == 0 {
			continue
		}
		i := slices.IndexFunc(sections, func(s helpSection) bool { return s.title == act.group })
		if i < 0 {
			i, sections = len(sections), append(sections, helpSection{title: act.group})
		}
		sections[i].lines = append(sections[i].lines, helpEntry{act.label, act.keys})
	}
	return sections
}

func (s helpSection) height() float64 { return float64(len(s.lines)+2) * helpLine }

func (a *App) showHelp() {
	var scroll ui.Scroll
	sections, height := a.helpSections(), 900.0
	a.showDialog(func() bool {
		again := false
		dismissed := a.ui.Dialog("Keys", 1240, height, func(r ui.Rect) {
			height = ui.DialogChrome + a.ui.Column(r.Inset(-ui.Padding, 0), &scroll, func(col *ui.Column) { a.drawHelp(col, sections) })
			a.ui.ScrollByKeys(&scroll, r.H)
			again = a.ui.TakeKey("?") || a.ui.TakeKey("F1")
		})
		return !dismissed && !again
	})
}

// drawHelp puts each section into the column that is shortest so far.
func (a *App) drawHelp(col *ui.Column, sections []helpSection) {
	col.Space(-ui.Padding)
	columns := col.Take(0).Split(max(1, int(col.Width()/280)), 28)
	heights := make([]float64, len(columns))
	for _, section := range sections {
		i := slices.Index(heights, slices.Min(heights))
		r := ui.Rect{X: columns[i].X, Y: columns[i].Y + heights[i], W: columns[i].W, H: section.height()}
		heights[i] += r.H
		a.ui.Text(r.CutTop(helpLine+4), section.title, ui.Style{Bold: true, Color: a.ui.Theme.Accent})
		for _, line := range section.lines {
			row := r.CutTop(helpLine)
			for _, key := range slices.Backward(line.keys) {
				label := ui.KeyLabel(key)
				a.ui.KeyCap(row.CutRight(a.ui.KeyCapWidth(label)), label)
				row.CutRight(4)
			}
			a.ui.Text(row, line.label, ui.Style{Size: 12.5})
		}
	}
	col.Space(slices.Max(heights) - helpLine - ui.Gap)
}
