package app

import (
	"fmt"

	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/planner"
)

// scenePanel describes the scene and its schedule, and runs the planners.
func (a *App) scenePanel(col *ui.Column) {
	a.sceneSummary(col)
	col.Divider()
	a.plannerControls(col)
	if a.play.makespan > 0 {
		col.Divider()
		a.scheduleFigures(col)
	}
	if description := a.derived.scene.Description; description != "" {
		col.Divider()
		col.Paragraph(description, ui.Style{Size: 12.5, Color: a.ui.Theme.Muted})
	}
}

func (a *App) sceneSummary(col *ui.Column) {
	scene, theme := a.derived.scene, a.ui.Theme
	a.ui.Text(col.Take(20), a.sceneTitle(), ui.Style{Size: 15, Bold: true})
	size := plural(len(scene.Start), "module")
	if n := len(scene.Fixed); n > 0 {
		size += ", " + count(n) + " fixed"
	}
	if n := len(scene.Obstacles); n > 0 {
		size += ", " + plural(n, "obstacle")
	}
	switch facts := a.derived.facts; {
	case facts == nil:
		col.Note(ui.IconCube, theme.Muted, size)
	case facts.obstacle == nil:
		col.Note(ui.IconCheck, theme.Good, size+", ready to plan")
	case len(scene.Target) == 0:
		col.Note(ui.IconInfo, theme.Muted, size+", no target")
	default:
		col.Note(ui.IconWarning, theme.Warning, "Cannot be planned: "+facts.obstacle.Error())
	}
}

func (a *App) plannerControls(col *ui.Column) {
	p := &a.planning
	var planners, limits []ui.Button
	for _, method := range planner.All() {
		planners = append(planners, ui.Button{Label: method.Name(), Key: method.Summary()})
	}
	for _, limit := range timeLimits() {
		limits = append(limits, ui.Button{Label: limit.label})
	}
	if a.ui.Dropdown(col.Labelled("Planner"), &p.planner, planners...) && planners[p.planner].Label == "exact" && p.timeLimit == 0 {
		p.timeLimit = 2 // without a limit it searches until it has a proof, and Cancel gives nothing
	}
	a.ui.Dropdown(col.Labelled("Time limit"), &p.timeLimit, limits...)
	a.ui.Stepper(col.Labelled("Seed"), &p.seed, 0, 9999)
	col.Space(2)

	row := col.Take(32)
	if !p.job.running() {
		a.styledButton(row.CutRight(row.W*0.42), "optimize", ui.Plain)
		row.CutRight(ui.Gap)
		a.styledButton(row, "plan", ui.Primary)
		return
	}
	if a.ui.Button(row.CutRight(72), ui.Button{Label: "Cancel", Tip: "Cancel", Key: "Escape"}) {
		a.cancelJob(p.job)
	}
	row.CutRight(10)
	a.ui.Text(row.CutTop(18), p.job.describe(), a.ui.Small())
	a.ui.Progress(row, p.job.status().Fraction)
}

func (a *App) scheduleFigures(col *ui.Column) {
	scene, facts := a.derived.scene, a.derived.facts
	legal := a.timeline != nil && len(a.violations()) == 0
	a.verdict(col)
	bound, makespan := 0, count(len(scene.Steps))
	if facts != nil {
		bound = facts.lowerBound
	}
	if scene.Plan != nil {
		bound = max(bound, scene.Plan.LowerBound)
	}
	if legal && (len(scene.Steps) == bound || scene.Plan != nil && scene.Plan.Optimal) {
		makespan += " (optimal)"
	}
	col.Figure("Makespan", makespan)
	col.Figure("Moves", count(a.derived.moves))
	if facts != nil && facts.obstacle == nil {
		col.Figure("Lower bound", count(bound))
		col.Figure("A + h", fmt.Sprintf("%s + %s = %s", count(facts.footprint.Area), count(facts.footprint.Height), count(facts.footprint.Sum())))
	}
	if scene.Plan != nil {
		col.Figure("Made by", scene.Plan.Planner)
	}
	if edit.Same(scene.Steps, a.planning.timed) {
		col.Figure("Time", fmt.Sprintf("%.2f s", a.planning.took.Seconds()))
	}
}

// verdict says whether the schedule is legal, and lists the first violations.
func (a *App) verdict(col *ui.Column) {
	const listed = 6
	all, theme := a.violations(), a.ui.Theme
	switch {
	case a.timeline == nil && a.mode.showsSchedule():
		col.Note(ui.IconInfo, theme.Muted, "Checking the schedule…")
	case a.timeline == nil:
		col.Note(ui.IconInfo, theme.Muted, "The schedule is checked in Play")
	case len(all) == 0:
		col.Note(ui.IconCheck, theme.Good, "The schedule is legal")
	default:
		col.Note(ui.IconWarning, theme.Danger, "The schedule has "+plural(len(all), "violation"))
	}
	for _, v := range all[:min(len(all), listed)] {
		row := ui.Button{Label: violationTitle(v), Tip: sentence(v.Detail), Selected: a.play.time == a.timeOf(v)}
		if a.ui.Row(col.Take(22), row).Clicked {
			a.pauseAt(a.timeOf(v))
		}
		col.Space(-4)
	}
	if len(all) > listed {
		a.actionButton(col.Row(), "violation")
	}
	col.Space(3)
}
