package app

import (
	"errors"
	"fmt"
	"slices"

	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

func (m *stepMode) actions() []action {
	exists := func() bool { return m.index() < m.play.makespan }
	onStep := func(id, label string, enabled func() bool, change func(scenes.Scene, int) scenes.Scene, keys ...string) action {
		return action{id: id, label: label, keys: keys, enabled: enabled, run: func() {
			index := m.index()
			m.change(label, change(m.doc.Scene(), index))
			m.seek(index)
		}}
	}
	split := func(s scenes.Scene, index int) scenes.Scene { return edit.SplitStep(s, index, m.module) }
	plannable := func() bool { return m.ready() && m.canPlan() }
	return []action{
		onStep("insert-step", "Insert a step", nil, edit.InsertStep, "I"),
		onStep("delete-step", "Delete the step", exists, edit.DeleteStep, "Shift+Delete", "Shift+Backspace"),
		onStep("merge-steps", "Merge with the next step", func() bool { return m.index()+1 < m.play.makespan }, edit.MergeSteps, "M"),
		onStep("split-step", "Split the step", func() bool { return len(m.step()) > 1 }, split, "S"),
		onStep("delete-rest", "Delete from this step on", exists, edit.DeleteStepsFrom),
		{
			id: "remove-move", label: "Remove the module's move", keys: []string{"Delete", "Backspace"},
			enabled: func() bool { _, ok := m.chosenMove(); return ok },
			run:     func() { move, _ := m.chosenMove(); m.remove(move) },
		},
		{
			id: "let-go", label: "Let go", keys: []string{"Escape"},
			enabled: func() bool { return m.module != nil || m.push != nil }, run: func() { m.push = nil; m.choose(nil) },
		},
		{id: "load-steps", label: "Take the steps from a file…", run: m.takeSteps},
		{id: "plan-here", label: "Plan from this frame", enabled: plannable, run: func() { m.startPlan(m.index()) }},
		{
			id: "plan-on", label: "Plan the rest", icon: iconPlan, keys: []string{"Enter"}, enabled: plannable,
			run: func() { m.startPlan(m.restFrom()) },
		},
	}
}

func (m *stepMode) chosenMove() (sim.Move, bool) {
	if m.module == nil {
		return sim.Move{}, false
	}
	return edit.MoveOf(m.step(), *m.module)
}

// restFrom returns the frame from which the rest is planned: the last, which keeps
// every step made by hand, unless the schedule reaches the target already.
func (m *stepMode) restFrom() int {
	if all := m.violations(); len(all) > 0 && all[len(all)-1].Rule == sim.RuleTarget {
		return m.play.makespan
	}
	return m.index()
}

func (m *stepMode) takeSteps() {
	m.disk.chooseExisting("Take the steps from a file", func(path string) {
		var notices []string
		m.changeSlowly("Steps from a file", func(s scenes.Scene) (scenes.Scene, error) {
			file, err := scenes.Load(path)
			if errors.Is(err, scenes.ErrMoveList) {
				file.Scene.Steps, file.Notices, err = scenes.LoadMoves(path, s.Start)
			}
			if notices = file.Notices; err == nil && len(file.Scene.Steps) == 0 {
				err = fmt.Errorf("%s has no steps", path)
			}
			s = s.WithSchedule(file.Scene.Steps, nil)
			s.Phases = file.Scene.Phases
			return s, err
		}, func() {
			m.warn(notices...)
			m.play.seek(0)
		})
	})
}

func (m *stepMode) panel(col *ui.Column) {
	m.follow()
	m.listed = nil
	m.stepHeader(col)
	buttons := []struct{ id, label string }{{"insert-step", "Insert"}, {"delete-step", "Delete"}, {"split-step", "Split"}, {"merge-steps", "Merge"}}
	for pair := range slices.Chunk(buttons, 2) {
		for i, r := range col.Row().Split(2, ui.Gap) {
			b := m.buttonFor(pair[i].id)
			if b.Label = pair[i].label; m.ui.Button(r, b) {
				m.do(pair[i].id)
			}
		}
	}
	row := col.Row()
	m.actionMenu(row.CutRight(ui.RowHeight), ui.Button{Icon: ui.IconMore, Tip: "More"}, "plan-here", "delete-rest", "load-steps")
	row.CutRight(ui.Gap)
	plan := m.buttonFor("plan-on")
	plan.Label, plan.Icon = "Plan from the start", ""
	if kept := m.restFrom(); kept > 0 {
		plan.Label, plan.Tip = "Plan after step "+count(kept), "Keep "+plural(kept, "step")+", and plan the rest"
	}
	if m.ui.Button(row, plan) {
		m.do("plan-on")
	}
	col.Divider()
	if m.follow(); m.module != nil {
		m.optionList(col)
		col.Divider()
	}
	m.moveList(col)
}

func (m *stepMode) stepHeader(col *ui.Column) {
	row, index, theme := col.Row(), m.index(), m.ui.Theme
	m.iconButton(row.CutLeft(ui.RowHeight), "back", "The step before")
	m.iconButton(row.CutRight(ui.RowHeight), "forward", "The step after")
	title := "Step " + count(index+1) + " of " + count(m.play.makespan)
	if index == m.play.makespan {
		title = "New step " + count(index+1)
	}
	m.ui.Text(row, title, ui.Style{Bold: true, Align: ui.Center})

	moves := plural(m.step().Moves(), "move")
	switch {
	case !m.ready():
		col.Note(ui.IconInfo, theme.Muted, "Checking…")
	case len(m.step()) == 0:
		col.Note(ui.IconInfo, theme.Muted, "No moves yet")
	case m.timeline.ViolationAt(index+1) != nil:
		col.Note(ui.IconWarning, theme.Danger, moves+", illegal: "+string(m.timeline.ViolationAt(index+1).Rule))
	default:
		col.Note(ui.IconCheck, theme.Good, moves+", legal")
	}
}

func (m *stepMode) optionList(col *ui.Column) {
	col.Heading("Moves of " + m.module.String())
	for i, option := range m.options {
		if !offered(option) && !m.listIllegal {
			continue
		}
		b := ui.Button{Label: describeMove(option.Move), Icon: ui.IconCheck}
		if option.Violation != nil {
			b.Icon, b.Key = ui.IconWarning, string(option.Violation.Rule)
		}
		response := m.ui.Row(col.Take(22), b)
		col.Space(-4)
		if response.Clicked {
			m.add(option)
			return
		}
		if response.Hovered {
			m.listed = &m.options[i]
		}
	}
	col.Space(4)
	m.ui.Checkbox(col.Take(22), "List illegal moves too", &m.listIllegal)
}

// moveList lists the moves of the step, that of the chosen module first.
func (m *stepMode) moveList(col *ui.Column) {
	const listed = 40
	step := m.step()
	if len(step) == 0 {
		col.Paragraph("Click a module to see its moves, or drag it to push its row. All moves of a step happen at once.", m.ui.Muted())
		return
	}
	col.Heading("In this step")
	moves := step[:min(len(step), listed)]
	chosen, ok := m.chosenMove()
	if ok {
		moves = append(sim.Step{chosen}, edit.WithoutMove(moves, chosen)...)
	}
	for _, move := range moves {
		row := col.Take(22)
		col.Space(-4)
		if m.ui.Button(row.CutRight(22), ui.Button{Icon: ui.IconClose, Look: ui.Flat, Tip: "Remove this move"}) {
			m.remove(move)
		}
		label := move.From.String() + " " + move.Path()
		if move.Count() > 1 {
			label += " ×" + count(move.Count())
		}
		if m.ui.Row(row, ui.Button{Label: label, Selected: ok && move == chosen}).Clicked && m.ready() {
			m.choose(&move.From)
		}
	}
	if more := len(step) - len(moves); more > 0 {
		col.Space(4)
		col.Paragraph("And "+count(more)+" more. Click a module to find its move.", m.ui.Small())
	}
}
