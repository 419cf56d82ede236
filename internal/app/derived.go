package app

import (
	"context"
	"time"

	"cubeflow/internal/edit"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// derived is what the window works out from the document, with what it was worked
// out from. Scenes share the slices that an edit left alone, so telling whether
// something is out of date costs nothing.
type derived struct {
	scene       scenes.Scene // as of the latest refresh
	timelineJob *job
	movers      []int // for each step
	moves       int

	staged  stageKey
	content render.Content
	restage bool

	facts     *facts // nil while out of date
	factsJob  *job
	changedAt time.Time
}

type stageKey struct {
	revision uint64
	mode     modeID
	timeline *sim.Timeline
}

// facts describe the problem, whatever its schedule.
type facts struct {
	obstacle   error // why it cannot be planned
	lowerBound int
	footprint  sim.Footprint
}

func sameProblem(p, q sim.Problem) bool {
	return edit.Same(p.Start, q.Start) && edit.Same(p.Target, q.Target) &&
		edit.Same(p.Fixed, q.Fixed) && edit.Same(p.Obstacles, q.Obstacles)
}

func sameContent(c, d render.Content) bool {
	return sameProblem(c.Problem, d.Problem) && edit.Same(c.Colors, d.Colors) &&
		c.Timeline == d.Timeline && edit.Same(c.Roles, d.Roles)
}

func contentOf(scene scenes.Scene, timeline *sim.Timeline) render.Content {
	content := render.Content{Problem: scene.Problem, Colors: scene.Colors, Timeline: timeline}
	if timeline != nil {
		content.Roles = scene.Roles
	}
	return content
}

// sceneContent returns the start with its schedule, as Play shows it.
func (a *App) sceneContent() render.Content { return contentOf(a.doc.Scene(), a.timeline) }

// restage has the mode asked again what to show.
func (a *App) restage() { a.derived.restage = true }

// refresh brings everything derived from the document up to date, or sets about it.
func (a *App) refresh() {
	a.noticeEdits()
	a.refreshTimeline()
	a.refreshStage()
	a.refreshFacts()
}

func (a *App) noticeEdits() {
	d, scene := &a.derived, a.doc.Scene()
	problemChanged := !sameProblem(scene.Problem, d.scene.Problem)
	stepsChanged := !edit.Same(scene.Steps, d.scene.Steps)
	if problemChanged {
		d.factsJob.cancel()
		d.facts, d.changedAt = nil, a.now
	}
	if !edit.Same(scene.Start, d.scene.Start) {
		a.picked = noModule
	}
	if stepsChanged {
		d.movers, d.moves = make([]int, len(scene.Steps)), 0
		for i, step := range scene.Steps {
			d.movers[i] = step.Moves()
			d.moves += d.movers[i]
		}
	}
	if problemChanged || stepsChanged {
		d.timelineJob.cancel()
		d.timelineJob, a.timeline = nil, nil
		if j := a.planning.job; j.running() {
			j.cancel()
			a.warn(j.label + " was stopped, because the scene was edited.")
		}
	}
	d.scene = scene
	a.play.setSchedule(len(scene.Steps), scene.Phases)
}

// refreshTimeline replays the schedule, but not for every click of a shape's editing.
func (a *App) refreshTimeline() {
	d, scene := &a.derived, a.derived.scene
	if a.timeline != nil || d.timelineJob != nil || len(scene.Steps) == 0 || !a.mode.showsSchedule() {
		return
	}
	d.timelineJob = inBackground(a, "Checking the schedule",
		func(ctx context.Context) (*sim.Timeline, error) {
			return sim.NewTimeline(ctx, scene.Problem, scene.Steps)
		},
		func(timeline *sim.Timeline, err error) {
			if a.timeline = timeline; err != nil {
				a.fail("The schedule cannot be played: " + err.Error())
			}
		})
	// Most schedules take no time, and showing the start for one frame would flicker.
	d.timelineJob.await(15 * time.Millisecond)
}

func (a *App) refreshStage() {
	d := &a.derived
	key := stageKey{a.doc.Revision(), a.mode, a.timeline}
	if key == d.staged && !d.restage && a.stage != nil {
		return
	}
	content := a.modes[a.mode].content()
	if a.stage == nil || d.restage || !sameContent(content, d.content) {
		a.setStage(render.NewStage(content), content)
	}
	d.staged, d.restage = key, false
}

func (a *App) setStage(stage *render.Stage, content render.Content) {
	a.stage, a.derived.content = stage, content
	a.cutRange = stage.Bounds()
}

func (a *App) refreshFacts() {
	const lull = 200 * time.Millisecond // between edits, before it is worth starting
	d, problem := &a.derived, a.derived.scene.Problem
	if d.facts != nil || d.factsJob.running() || a.now.Sub(d.changedAt) < lull && len(problem.Start) > 5000 {
		return
	}
	d.factsJob = inBackground(a, "",
		func(context.Context) (facts, error) {
			return facts{problem.Validate(), sim.LowerBound(problem.Start, problem.Target), sim.AreaHeight(problem.Start, problem.Target)}, nil
		},
		func(f facts, err error) {
			if d.facts = &f; err != nil {
				f.obstacle = err
			}
		})
}
