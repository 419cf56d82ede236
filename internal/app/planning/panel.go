package planning

import (
	"fmt"
	"slices"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// Panel describes the scene and its schedule, and runs the planners.
func (p *Planner) Panel(col *ui.Column) {
	p.sceneSummary(col)
	p.rulesControls(col)
	if why := p.obstacle(); why != "" { // below the rules, or it would push them from under the pointer
		if p.derived.Facts.Fittable {
			col.Note(ui.IconInfo, p.ui.Theme.Warning, words.Sentence(why)+". Plan offers to fit the shapes.")
		} else {
			col.Note(ui.IconWarning, p.ui.Theme.Warning, "Cannot be planned: "+why)
		}
	}
	col.Divider()
	p.plannerControls(col)
	if p.play.Makespan > 0 {
		col.Divider()
		p.scheduleFigures(col)
	} else if bound, ok := p.bound(); ok {
		col.Divider()
		p.boundFigures(col, bound)
	}
	if description := p.derived.Scene.Description; description != "" {
		col.Divider()
		col.Paragraph(description, ui.Style{Size: 12.5, Color: p.ui.Theme.Muted})
	}
}

func (p *Planner) sceneSummary(col *ui.Column) {
	scene, theme := p.derived.Scene, p.ui.Theme
	p.ui.Text(col.Take(20), p.derived.Title(), ui.Style{Size: 15, Bold: true})
	size := words.Plural(len(scene.Start), "module")
	if n := len(scene.Fixed); n > 0 {
		size += ", " + words.Count(n) + " fixed"
	}
	if n := len(scene.Obstacles); n > 0 {
		size += ", " + words.Plural(n, "obstacle")
	}
	switch {
	case len(scene.Target) == 0:
		col.Note(ui.IconInfo, theme.Muted, size+", no target")
		if len(scene.Start) > 0 {
			p.actions.Button(col.Row(), action.OpenTarget)
		}
	case p.derived.Facts != nil && p.obstacle() == "" && len(scene.Steps) == 0 && !p.Job.Running():
		col.Note(ui.IconCheck, theme.Good, size+", ready to plan")
	default:
		col.Note(ui.IconCube, theme.Muted, size)
	}
}

// obstacle says why a scene with a target cannot be planned, if that is known.
func (p *Planner) obstacle() string {
	switch facts := p.derived.Facts; {
	case facts == nil || len(p.derived.Scene.Target) == 0:
	case facts.Obstacle != nil:
		return facts.Obstacle.Error()
	case facts.Bound != nil && facts.Bound.Impossible:
		return facts.Bound.Reason
	}
	return ""
}

func (p *Planner) plannerControls(col *ui.Column) {
	var planners, efforts, limits []ui.Button
	for _, effort := range task.Efforts() {
		efforts = append(efforts, ui.Button{Label: words.Sentence(effort.String())})
	}
	for _, method := range planner.All() {
		planners = append(planners, ui.Button{Label: method.Name(), Key: method.Summary()})
	}
	for _, limit := range timeLimits() {
		limits = append(limits, ui.Button{Label: limit.label})
	}
	if p.ui.Dropdown(col.Labelled("Planner"), &p.planner, planners...) && planners[p.planner].Label == "exact" && p.timeLimit == 0 {
		p.timeLimit = 2 // without a limit it searches until it has a proof
	}
	if chosen := slices.Index(task.Efforts(), p.effort); p.ui.Dropdown(col.Labelled("Effort"), &chosen, efforts...) {
		p.effort = task.Efforts()[chosen]
	}
	p.ui.Dropdown(col.Labelled("Time limit"), &p.timeLimit, limits...)
	p.ui.Stepper(col.Labelled("Seed"), &p.seed, 0, 9999)
	col.Space(2)

	row := col.Take(32)
	if !p.Job.Running() {
		p.actions.StyledButton(row.CutRight(row.W*0.42), action.Optimize, ui.Plain)
		row.CutRight(ui.Gap)
		p.actions.StyledButton(row, action.Plan, ui.Primary)
		return
	}
	if p.ui.Button(row.CutRight(72), ui.Button{Label: "Cancel", Tip: "Cancel", Key: "Escape"}) {
		p.messages.Say(p.Job.Abort())
	}
	row.CutRight(10)
	p.ui.Text(row.CutTop(18), p.Job.Describe(), p.ui.Small())
	p.ui.Progress(row, p.Job.Status().Fraction)
	if s := p.search; s != nil && s.best.Load() != nil {
		col.Paragraph("Best so far: "+words.Plural(len(s.best.Load().Steps), "step")+". Cancel keeps it.", p.ui.Small())
	}
}

// bound returns the best lower bound that is known, if any is.
func (p *Planner) bound() (bound sim.Bound, ok bool) {
	facts, note := p.derived.Facts, p.derived.Scene.Plan
	if facts == nil || facts.Bound == nil {
		return bound, false
	}
	if bound = *facts.Bound; note != nil {
		proven := note.LowerBound
		if note.Optimal {
			proven = len(p.derived.Scene.Steps)
		}
		if proven > bound.Steps {
			bound = sim.Bound{Steps: proven, Reason: "a search has ruled out every schedule of fewer steps than that"}
		}
	}
	return bound, true
}

// boundFigures gives the lower bound with its reason, and offers to point at the cells.
func (p *Planner) boundFigures(col *ui.Column, bound sim.Bound) {
	if !bound.Impossible {
		col.Figure("Lower bound", words.Count(bound.Steps))
	}
	if !bound.Impossible && bound.Reason != "" {
		col.Paragraph(words.Sentence(bound.Reason)+".", p.ui.Small())
	}
	if facts := p.derived.Facts; len(bound.Cells) > 0 && p.ui.Checkbox(col.Take(20), "Point at the cells", &facts.PointAtBound) && facts.PointAtBound {
		p.modes.Set(mode.Play)
	}
}

func (p *Planner) scheduleFigures(col *ui.Column) {
	scene, facts := p.derived.Scene, p.derived.Facts
	legal := p.derived.Timeline != nil && len(p.derived.Violations()) == 0 && p.derived.Shortfall() == nil
	p.verdict(col)
	bound, bounded := p.bound()
	makespan := words.Count(len(scene.Steps))
	if bounded && legal && len(scene.Steps) == bound.Steps {
		makespan += " (optimal)"
	}
	col.Figure("Makespan", makespan)
	if bounded && legal && len(scene.Steps) > bound.Steps {
		col.Paragraph(words.Sentence(bound.Gap(len(scene.Steps)))+".", p.ui.Small())
	}
	if bounded {
		p.boundFigures(col, bound)
	}
	col.Figure("Moves", words.Count(p.derived.Moves))
	if facts != nil && facts.Obstacle == nil {
		col.Figure("A + h", fmt.Sprintf("%s + %s = %s", words.Count(facts.Footprint.Area), words.Count(facts.Footprint.Height), words.Count(facts.Footprint.Sum())))
	}
	if scene.Plan != nil {
		col.Figure("Made by", scene.Plan.Planner)
	}
	if edit.Same(scene.Steps, p.timed) {
		col.Figure("Time", fmt.Sprintf("%.2f s", p.took.Seconds()))
	}
}

// verdict says whether the schedule is legal, and lists the first violations.
func (p *Planner) verdict(col *ui.Column) {
	const listed = 6
	all, theme := p.derived.Violations(), p.ui.Theme
	switch {
	case p.derived.Timeline == nil && p.modes.ID().ShowsSchedule():
		col.Note(ui.IconInfo, theme.Muted, "Checking the schedule…")
	case p.derived.Timeline == nil:
		col.Note(ui.IconInfo, theme.Muted, "The schedule is checked in Play")
	case len(all) == 0 && p.derived.Shortfall() != nil:
		col.Note(ui.IconInfo, theme.Muted, "Legal so far; target not reached yet")
	case len(all) == 0:
		col.Note(ui.IconCheck, theme.Good, "The schedule is legal")
	default:
		col.Note(ui.IconWarning, theme.Danger, "The schedule has "+words.Plural(len(all), "violation"))
	}
	for _, v := range all[:min(len(all), listed)] {
		row := ui.Button{Label: words.ViolationTitle(v), Tip: words.Sentence(v.Detail), Selected: p.play.Time == p.play.TimeOf(v)}
		if p.ui.Row(col.Take(22), row).Clicked {
			p.play.PauseAt(p.play.TimeOf(v))
		}
		col.Space(-4)
	}
	if len(all) > listed {
		p.actions.Button(col.Row(), action.Violation)
	}
	col.Space(3)
}
