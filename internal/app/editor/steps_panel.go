package editor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/planning"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// Actions returns the mode's tools and commands.
func (m *Steps) Actions() []action.Action {
	exists := func() bool { return m.index() < m.play.Makespan }
	onStep := func(id action.ID, label string, enabled func() bool, change func(scenes.Scene, int) scenes.Scene, keys ...string) action.Action {
		return action.Action{ID: id, Label: label, Keys: keys, Enabled: enabled, Run: func() {
			index := m.index()
			m.edits.Change(label, change(m.doc.Scene(), index))
			m.play.Seek(index)
		}}
	}
	split := func(s scenes.Scene, index int) scenes.Scene { return edit.SplitStep(s, index, m.module) }
	plannable := func() bool { return m.derived.Checked() && m.planning.CanPlan() }
	return []action.Action{
		onStep(action.InsertStep, "Insert a step", nil, edit.InsertStep, "I"),
		onStep(action.DeleteStep, "Delete the step", exists, edit.DeleteStep, "Shift+Delete", "Shift+Backspace"),
		onStep(action.MergeSteps, "Merge with the next step", func() bool { return m.index()+1 < m.play.Makespan }, edit.MergeSteps, "M"),
		onStep(action.SplitStep, "Split the step", func() bool { return len(m.step()) > 1 }, split, "S"),
		onStep(action.DeleteRest, "Delete from this step on", exists, edit.DeleteStepsFrom),
		{
			Label: "Remove the module's move", Keys: []string{"Delete", "Backspace"},
			Enabled: func() bool { _, ok := m.chosenMove(); return ok },
			Run:     func() { move, _ := m.chosenMove(); m.remove(move) },
		},
		{
			Label: "Let go", Keys: []string{"Escape"},
			Enabled: func() bool { return m.module != nil || m.push != nil }, Run: func() { m.push = nil; m.choose(nil) },
		},
		{ID: action.LoadSteps, Label: "Take the steps from a file…", Run: m.takeSteps},
		{ID: action.PlanHere, Label: "Plan from this frame", Enabled: plannable, Run: func() { m.planning.StartPlan(m.index()) }},
		{
			ID: action.PlanOn, Label: "Plan the rest", Icon: planning.Icon, Keys: []string{"Enter"}, Enabled: plannable,
			Run: func() { m.planning.StartPlan(m.restFrom()) },
		},
	}
}

func (m *Steps) chosenMove() (sim.Move, bool) {
	if m.module == nil {
		return sim.Move{}, false
	}
	return edit.MoveOf(m.step(), *m.module)
}

// restFrom returns the frame from which the rest is planned: the last, which keeps
// every step made by hand, unless the schedule reaches the target already.
func (m *Steps) restFrom() int {
	if m.derived.Shortfall() != nil {
		return m.play.Makespan
	}
	return m.index()
}

func (m *Steps) takeSteps() {
	m.saver.ChooseExisting("Take the steps from a file", "", func(path string) {
		var notices []string
		m.edits.ChangeSlowly("Steps from a file", func(s scenes.Scene) (scenes.Scene, error) {
			file, err := m.platform.Load(context.Background(), path)
			if errors.Is(err, scenes.ErrMoveList) {
				file.Scene.Steps, file.Notices, err = m.platform.LoadMoves(path, s.Start)
			}
			if notices = file.Notices; err == nil && len(file.Scene.Steps) == 0 {
				err = fmt.Errorf("%s has no steps", path)
			}
			s = s.WithSchedule(file.Scene.Steps, nil)
			s.Phases = file.Scene.Phases
			return s, err
		}, func() {
			m.messages.Warn(notices...)
			m.play.Jump(0)
		})
	})
}

// Panel implements mode.Mode.
func (m *Steps) Panel(col *ui.Column) {
	m.follow()
	m.listed = nil
	m.stepHeader(col)
	buttons := []struct {
		id    action.ID
		label string
	}{{action.InsertStep, "Insert"}, {action.DeleteStep, "Delete"}, {action.SplitStep, "Split"}, {action.MergeSteps, "Merge"}}
	for pair := range slices.Chunk(buttons, 2) {
		for i, r := range col.Row().Split(2, ui.Gap) {
			b := m.actions.ButtonFor(pair[i].id)
			if b.Label = pair[i].label; m.ui.Button(r, b) {
				m.actions.Do(pair[i].id)
			}
		}
	}
	row := col.Row()
	m.actions.Menu(row.CutRight(ui.RowHeight), ui.Button{Icon: ui.IconMore, Tip: "More"}, action.PlanHere, action.DeleteRest, action.LoadSteps)
	row.CutRight(ui.Gap)
	plan := m.actions.ButtonFor(action.PlanOn)
	plan.Label, plan.Icon = "Plan from the start", ""
	if kept := m.restFrom(); kept > 0 {
		plan.Label, plan.Tip = "Plan after step "+words.Count(kept), "Keep "+words.Plural(kept, "step")+", and plan the rest"
	}
	if m.ui.Button(row, plan) {
		m.actions.Do(action.PlanOn)
	}
	col.Divider()
	if m.follow(); m.module != nil {
		m.optionList(col)
		col.Divider()
	}
	m.moveList(col)
}

func (m *Steps) stepHeader(col *ui.Column) {
	row, index, theme := col.Row(), m.index(), m.ui.Theme
	m.actions.IconButton(row.CutLeft(ui.RowHeight), action.Back, "The step before")
	m.actions.IconButton(row.CutRight(ui.RowHeight), action.Forward, "The step after")
	title := "Step " + words.Count(index+1) + " of " + words.Count(m.play.Makespan)
	if index == m.play.Makespan {
		title = "New step " + words.Count(index+1)
	}
	m.ui.Text(row, title, ui.Style{Bold: true, Align: ui.Center})

	moves := words.Plural(m.step().Moves(), "move")
	switch {
	case !m.derived.Checked():
		col.Note(ui.IconInfo, theme.Muted, "Checking…")
	case len(m.step()) == 0:
		col.Note(ui.IconInfo, theme.Muted, "No moves yet")
	case m.derived.Timeline.ViolationAt(index+1) != nil:
		col.Note(ui.IconWarning, theme.Danger, moves+", illegal: "+string(m.derived.Timeline.ViolationAt(index+1).Rule))
	default:
		col.Note(ui.IconCheck, theme.Good, moves+", legal")
	}
	if rules := m.doc.Scene().Rules; rules != (sim.Rules{}) {
		col.Paragraph("Rules: "+rules.String(), m.ui.Small())
	}
	if short := m.derived.Shortfall(); short != nil && short.Rule == sim.RuleColor {
		col.Note(ui.IconInfo, theme.Muted, "The shape is reached, but not its colours: "+short.Detail)
	}
}

func (m *Steps) optionList(col *ui.Column) {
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
func (m *Steps) moveList(col *ui.Column) {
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
			label += " ×" + words.Count(move.Count())
		}
		if m.ui.Row(row, ui.Button{Label: label, Selected: ok && move == chosen}).Clicked && m.derived.Checked() {
			m.choose(&move.From)
		}
	}
	if more := len(step) - len(moves); more > 0 {
		col.Space(4)
		col.Paragraph("And "+words.Count(more)+" more. Click a module to find its move.", m.ui.Small())
	}
}
