package action

import (
	"slices"

	"cubeflow/internal/ui"
)

const helpLine = 21.0

// A helpSection is a heading and the keys under it.
type helpSection struct {
	title string
	lines []helpEntry
}

// A helpEntry is a line of the help. One without keys is a heading, or blank.
type helpEntry struct {
	label string
	keys  []string
}

// helpSections lists the mouse's gestures and every action that has a key.
func (t *Table) helpSections() []helpSection {
	sections := []helpSection{{"Mouse and trackpad", []helpEntry{
		{"Use the tool, or pick a module", []string{"Click"}},
		{"Orbit", []string{"Drag", "Alt+drag"}},
		{"Pan", []string{"Right-drag", "Shift+drag"}},
		{"Pan with two fingers", []string{"Shift+scroll"}},
		{"Zoom at the pointer", []string{"Scroll"}},
	}}}
	for _, act := range t.all {
		if len(act.Keys) == 0 {
			continue
		}
		i := slices.IndexFunc(sections, func(s helpSection) bool { return s.title == act.group })
		if i < 0 {
			i, sections = len(sections), append(sections, helpSection{title: act.group})
		}
		sections[i].lines = append(sections[i].lines, helpEntry{act.Label, act.Keys})
	}
	return sections
}

// ShowHelp opens the list of keys.
func (t *Table) ShowHelp() {
	var scroll ui.Scroll
	sections, height := t.helpSections(), 900.0
	t.dialogs.Show(func() bool {
		again := false
		dismissed := t.ui.Dialog("Keys", 1240, height, func(r ui.Rect) {
			height = ui.DialogChrome + t.ui.Column(r.Inset(-ui.Padding, 0), &scroll, func(col *ui.Column) { t.drawHelp(col, sections) })
			t.ui.ScrollByKeys(&scroll, r.H)
			again = t.ui.TakeKey("?") || t.ui.TakeKey("F1")
		})
		return !dismissed && !again
	})
}

// flowHelp runs the sections down columns of equal length. No heading is left at
// the foot of one.
func flowHelp(sections []helpSection, count int) [][]helpEntry {
	var lines []helpEntry
	for _, section := range sections {
		lines = slices.Concat(lines, []helpEntry{{}, {label: section.title}}, section.lines)
	}
	var columns [][]helpEntry
	for left := count; left > 0 && len(lines) > 0; left-- {
		if lines[0].label == "" {
			lines = lines[1:]
		}
		length := (len(lines) + left - 1) / left
		for length > 1 && lines[length-1].keys == nil {
			length--
		}
		columns, lines = append(columns, lines[:length]), lines[length:]
	}
	return columns
}

func (t *Table) drawHelp(col *ui.Column, sections []helpSection) {
	col.Space(-ui.Padding)
	areas := col.Take(0).Split(max(1, int(col.Width()/280)), 28)
	longest := 0
	for i, lines := range flowHelp(sections, len(areas)) {
		longest = max(longest, len(lines))
		for j, line := range lines {
			row := ui.Rect{X: areas[i].X, Y: areas[i].Y + float64(j)*helpLine, W: areas[i].W, H: helpLine}
			style := ui.Style{Size: 12.5}
			if line.keys == nil {
				style = ui.Style{Bold: true, Color: t.ui.Theme.Accent}
			}
			for _, key := range slices.Backward(line.keys) {
				label := ui.KeyLabel(key)
				t.ui.KeyCap(row.CutRight(t.ui.KeyCapWidth(label)), label)
				row.CutRight(4)
			}
			t.ui.Text(row, line.label, style)
		}
	}
	col.Space(float64(longest)*helpLine - ui.Padding)
}
