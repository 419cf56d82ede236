package editor

import (
	"cmp"
	"image/color"
	"slices"

	"cubeflow/assets"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
)

const iconSlash ui.Icon = "L 5 19 19 5"

// swatches offers no colour, the palette, and the picker.
func (m *Shapes) swatches(col *ui.Column) {
	colors := append([]color.RGBA{{}}, assets.Palette()...)
	places := col.Take(22).Split(len(colors)+1, 0)
	for i, c := range colors {
		if m.swatch(places[i], c, c == m.editor.Color) {
			m.editor.Color = c
		}
	}
	more, button := places[len(colors)], ui.Button{Icon: ui.IconMore, Look: ui.Flat, Tip: "More colours"}
	var open bool
	if slices.Contains(colors, m.editor.Color) {
		open = m.ui.Button(more, button)
	} else {
		open = m.swatch(more, m.editor.Color, true)
		m.ui.Tooltip(more, button.Tip, "")
	}
	if open {
		m.showPicker()
	}
}

// swatch draws a colour, or for none an empty square that is struck through.
func (m *Shapes) swatch(r ui.Rect, c color.RGBA, chosen bool) (clicked bool) {
	response, chip := m.ui.Interact(r), r.Centered(r.H-7, r.H-7)
	if c.A == 0 {
		m.ui.Outline(chip, 4, 1, m.ui.Theme.Muted)
		m.ui.Icon(chip, iconSlash, chip.H, m.ui.Theme.Muted)
		m.ui.Tooltip(r, "No colour of its own", "")
	} else {
		m.ui.Fill(chip, 4, ui.Color(c))
		m.ui.Outline(chip, 4, 1, ui.Fade(m.ui.Theme.Text, 0.2))
	}
	switch {
	case chosen:
		m.ui.Outline(chip.Inset(-3, -3), 7, 1.5, m.ui.Theme.Text)
	case response.Hovered:
		m.ui.Outline(chip.Inset(-3, -3), 7, 1, m.ui.Theme.Muted)
	}
	return response.Clicked
}

func (m *Shapes) showPicker() {
	const perRow, rows, side = 6, 7, 28.0
	var picker ui.Picker
	picker.Set(cmp.Or(m.editor.Color, m.viewport.View().Theme.Module))
	used := edit.Palette(m.doc.Scene(), perRow*rows)
	m.dialogs.Show(func() bool {
		done := false
		dismissed := m.ui.Dialog("Colour", 520, ui.DialogChrome+280, func(r ui.Rect) {
			buttons := r.CutBottom(32)
			r.CutBottom(16)
			palette := r.CutRight(perRow * side)
			r.CutRight(20)
			m.ui.Text(palette.CutTop(20), "In this scene", m.ui.Muted())
			if len(used) == 0 {
				m.ui.Text(palette.CutTop(20), "No colours yet", m.ui.Small())
			}
			for row := range slices.Chunk(used, perRow) {
				places := palette.CutTop(side).Split(perRow, 0)
				for i, c := range row {
					if m.swatch(places[i], c, c == picker.Color()) {
						picker.Set(c)
					}
				}
			}
			submitted, valid := m.ui.Picker(r, &picker)
			i, pressed := m.ui.ButtonRow(buttons, ui.Button{Label: "Cancel"}, ui.Button{Label: "Use this colour", Look: ui.Primary, Disabled: !valid})
			if done = pressed || submitted && valid; done && (i == 1 || !pressed) {
				m.editor.Color = picker.Color()
			}
		})
		return !done && !dismissed
	})
}
