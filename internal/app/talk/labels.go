package talk

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/words"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// labelEditor is the state of the part of the Talk tab that edits labels.
type labelEditor struct {
	selected int
	// pointing is set while the next click on a module is for the selected label,
	// and adding if that label is yet to be made.
	pointing, adding     bool
	scroll               ui.Scroll
	text, cell, from, to ui.Field
}

func (t *Talk) labelControls(col *ui.Column) {
	e := &t.labels
	if e.pointing && t.derived.Picked != derived.NoModule {
		t.pointLabel()
	}
	add := ui.Button{Label: "Add a label", Icon: ui.IconPlus, Disabled: len(t.doc.Scene().Start) == 0}
	if e.pointing {
		add = ui.Button{Label: "Click a module, or here to cancel", Selected: true}
	}
	if t.ui.Button(col.Row(), add) {
		t.modes.Set(mode.Play)
		t.play.Pause()
		e.pointing, e.adding = !e.pointing, true
	}
	labels := t.doc.Scene().Labels
	if len(labels) == 0 {
		col.Paragraph("A label points at a cell, or follows a module, for some or all of the steps.", t.ui.Muted())
		return
	}
	t.labelList(col.Take(float64(min(len(labels), 4))*24+8), labels)
	e.selected = min(e.selected, len(labels)-1)
	t.labelFields(col, labels[e.selected])
}

// step returns the step whose labels show.
func (t *Talk) step() int { return min(t.play.Done()+1, max(1, t.play.Makespan)) }

// modules returns where each module of the start is now.
func (t *Talk) modules() []sim.Cell {
	if t.derived.Content.Timeline == nil {
		return t.doc.Scene().Start
	}
	return t.derived.Stage.Player().Cells()
}

// pointLabel ties the selected label, or a new one, to the picked module.
func (t *Talk) pointLabel() {
	e, module := &t.labels, t.derived.Picked
	e.pointing, t.derived.Picked = false, derived.NoModule
	if !e.adding {
		t.changeLabel("Move a label", func(l *scenes.Label) { t.tie(l, module, l.Follow) })
		return
	}
	scene, added := t.doc.Scene(), scenes.Label{Text: "Label"}
	t.tie(&added, module, true)
	if t.play.Divided() {
		added.From, added.To = t.phaseSteps()
	}
	e.selected, scene.Labels = len(scene.Labels), append(slices.Clip(scene.Labels), added)
	t.doc.Do("Add a label", scene)
	e.scroll.Reveal(e.selected)
	e.text.SetText(added.Text)
	e.text.Select(0, len(added.Text))
	t.ui.Focus(&e.text)
}

func (t *Talk) tie(l *scenes.Label, module int, follow bool) {
	if l.Cell, l.Follow = t.modules()[module], follow; follow {
		l.Cell = t.doc.Scene().Start[module]
	}
}

func (t *Talk) phaseSteps() (first, last int) {
	from, to := t.play.PhaseSpan(t.play.Phase())
	return int(from) + 1, int(to)
}

// onLabel makes a change of the selected label one of the scene.
func (t *Talk) onLabel(change func(*scenes.Label)) func(*scenes.Scene) {
	return func(s *scenes.Scene) {
		if t.labels.selected < len(s.Labels) {
			s.Labels = slices.Clone(s.Labels)
			change(&s.Labels[t.labels.selected])
		}
	}
}

func (t *Talk) changeLabel(name string, change func(*scenes.Label)) {
	t.doc.Do(name, t.edits.SceneWith(t.onLabel(change)))
}

func (t *Talk) labelField(r ui.Rect, f *ui.Field, value, name string, set func(*scenes.Label, string)) {
	t.sceneField(r, f, value, name, func(s *scenes.Scene, text string) { t.onLabel(func(l *scenes.Label) { set(l, text) })(s) })
}

func (t *Talk) labelList(r ui.Rect, labels []scenes.Label) {
	e := &t.labels
	t.ui.Fill(r, ui.Radius, t.ui.Theme.Well)
	t.ui.List(r.Inset(4, 4), &e.scroll, len(labels), 24, func(i int, row ui.Rect) {
		l := labels[i]
		button := ui.Button{Label: cmp.Or(l.Text, "(no text)"), Selected: i == e.selected}
		if l.From > 0 || l.To > 0 {
			button.Key = words.Count(max(l.From, 1)) + "–" + words.Count(cmp.Or(l.To, t.play.Makespan))
		}
		if t.ui.Row(row, button).Clicked {
			if e.selected, t.typedIn = i, nil; !l.During(t.step()) {
				t.play.Seek(l.From - 1)
			}
		}
	})
}

func (t *Talk) labelFields(col *ui.Column, label scenes.Label) {
	e := &t.labels
	row := col.Row()
	if t.ui.Button(row.CutRight(30), ui.Button{Icon: ui.IconTrash, Tip: "Remove this label"}) {
		t.doc.Do("Remove a label", t.edits.SceneWith(func(s *scenes.Scene) {
			s.Labels = slices.Concat(s.Labels[:e.selected], s.Labels[e.selected+1:])
		}))
		return
	}
	row.CutRight(ui.Gap)
	t.labelField(row, &e.text, label.Text, "Change a label", func(l *scenes.Label, text string) { l.Text = text })
	t.anchorControls(col, label)

	e.from.Placeholder, e.to.Placeholder = "first", "last"
	ends := col.Labelled("Steps").Split(2, ui.Gap)
	t.labelField(ends[0], &e.from, stepText(label.From), "Time a label", func(l *scenes.Label, text string) { l.From = parseStep(text) })
	t.labelField(ends[1], &e.to, stepText(label.To), "Time a label", func(l *scenes.Label, text string) { l.To = parseStep(text) })
	halves := col.Row().Split(2, ui.Gap)
	if t.ui.Button(halves[0], ui.Button{Label: "This phase", Disabled: !t.play.Divided()}) {
		t.changeLabel("Time a label", func(l *scenes.Label) { l.From, l.To = t.phaseSteps() })
	}
	if t.ui.Button(halves[1], ui.Button{Label: "All steps"}) {
		t.changeLabel("Time a label", func(l *scenes.Label) { l.From, l.To = 0, 0 })
	}
	if label.From > max(t.play.Makespan, 1) || !label.During(label.From) {
		col.Note(ui.IconWarning, t.ui.Theme.Warning, "The label shows during no step.")
	}
}

func (t *Talk) anchorControls(col *ui.Column, label scenes.Label) {
	e := &t.labels
	row := col.Labelled("Cell")
	if t.ui.Button(row.CutRight(30), ui.Button{Icon: ui.IconFollow, Tip: "Point at another module"}) {
		t.modes.Set(mode.Play)
		e.pointing, e.adding, t.derived.Picked = true, false, derived.NoModule
	}
	row.CutRight(ui.Gap)
	at := fmt.Sprintf("%d, %d, %d", label.Cell.X, label.Cell.Y, label.Cell.Z)
	t.labelField(row, &e.cell, at, "Move a label", func(l *scenes.Label, text string) {
		if cell, ok := parseCell(text); ok {
			l.Cell = cell
		}
	})
	follow := label.Follow
	if !t.ui.Checkbox(col.Take(20), "Follow the module", &follow) {
		return
	}
	among := t.modules()
	if label.Follow {
		among = t.doc.Scene().Start
	}
	switch module := slices.Index(among, label.Cell); {
	case module >= 0:
		t.changeLabel("Tie a label", func(l *scenes.Label) { t.tie(l, module, follow) })
	case follow:
		t.messages.Warn("There is no module in that cell at this step.")
	default:
		t.changeLabel("Tie a label", func(l *scenes.Label) { l.Follow = false })
	}
}

func stepText(step int) string {
	if step == 0 {
		return ""
	}
	return strconv.Itoa(step)
}

// parseStep takes anything but a step for an open end.
func parseStep(text string) int {
	step, err := strconv.ParseInt(strings.NewReplacer(",", "", " ", "").Replace(text), 10, 32)
	if err != nil {
		return 0
	}
	return int(max(step, 0))
}

func parseCell(text string) (sim.Cell, bool) {
	var xyz []int
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",()[]", r) }) {
		n, err := strconv.Atoi(field)
		if err != nil || n < -sim.MaxCoordinate || n > sim.MaxCoordinate {
			return sim.Cell{}, false
		}
		xyz = append(xyz, n)
	}
	if len(xyz) != 3 {
		return sim.Cell{}, false
	}
	return sim.At(xyz[0], xyz[1], xyz[2]), true
}
