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

	key     stageKey
	content render.Content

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

func sameContent(c, d render.Content) bool {
	return edit.SameProblem(c.Problem, d.Problem) && edit.Same(c.Colors, d.Colors) &&
		c.Timeline == d.Timeline && edit.Same(c.Roles, d.Roles)
}

func contentOf(scene scenes.Scene, timeline *sim.Timeline) render.Content {
	content := render.Content{Problem: scene.Problem, Colors: scene.Colors, Timeline: timeline}
	if timeline != nil {
		content.Roles = scene.Roles
	}
	return content
}

// staged is a stage and what it shows.
type staged struct {
	stage   *render.Stage
	content render.Content
}

// playable returns the scene with its schedule replayed, which may take seconds.
func playable(ctx context.Context, scene scenes.Scene) (render.Content, error) {
	if len(scene.Steps) == 0 {
		return contentOf(scene, nil), nil
	}
	timeline, err := sim.NewTimeline(ctx, scene.Problem, scene.Steps)
	return contentOf(scene, timeline), err
}

func stageScene(ctx context.Context, scene scenes.Scene) (staged, error) {
	content, err := playable(ctx, scene)
	if err != nil {
		return staged{}, err
	}
	return staged{render.NewStage(content), content}, nil
}

// sceneContent returns the start with its schedule, as Play shows it.
func (a *App) sceneContent() render.Content { return contentOf(a.doc.Scene(), a.timeline) }

// refresh brings everything derived from the document up to date, or sets about it.
func (a *App) refresh() {
	a.noticeEdits()
	a.refreshTimeline()
	a.refreshStage()
	a.refreshFacts()
}

func (a *App) noticeEdits() {
	d, scene := &a.derived, a.doc.Scene()
	problemChanged := !edit.SameProblem(scene.Problem, d.scene.Problem)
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
		func(ctx context.Context) (staged, error) { return stageScene(ctx, scene) },
		func(s staged, err error) {
			if err != nil {
				a.fail("The schedule cannot be played: " + err.Error())
				return
			}
			if a.timeline = s.content.Timeline; sameContent(s.content, a.modes[a.mode].content()) {
				a.setStage(s)
			}
			if a.camera.fitted && a.mode == modePlay {
				a.turnTo(a.cameraGoal(), turnSeconds) // the moves may need more room than the shapes
			}
		})
	// Most schedules take no time, and showing the start for one frame would flicker.
	d.timelineJob.await(15 * time.Millisecond)
}

func (a *App) refreshStage() {
	d := &a.derived
	key := stageKey{a.doc.Revision(), a.mode, a.timeline}
	if key == d.key && a.stage != nil {
		return
	}
	content := a.modes[a.mode].content()
	if a.stage == nil || !sameContent(content, d.content) {
		a.setStage(staged{render.NewStage(content), content})
	}
	d.key = key
}

func (a *App) setStage(s staged) { a.stage, a.derived.content = s.stage, s.content }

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
