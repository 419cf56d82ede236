// Package derived keeps up with the document: its replayed schedule, the stage that draws
// it, and the facts of its problem.
package derived

import (
	"cmp"
	"context"
	"slices"
	"time"

	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/playback"
	"cubeflow/internal/edit"
	"cubeflow/internal/savedview"
	"cubeflow/render"
	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// NoModule is the value of Picked while no module is.
const NoModule = -1

// State is what the window works out from the document, with what it was worked
// out from. Scenes share the slices that an edit left alone, so telling whether
// something is out of date costs nothing. Other parts only read it, Picked and PointAtBound apart.
type State struct {
	doc      *edit.Document
	jobs     *job.Runner
	messages *message.Board
	modes    *mode.Switch
	play     *playback.Playback

	Scene    scenes.Scene  // as of the latest Refresh
	Timeline *sim.Timeline // nil while it is being built, or if there are no steps
	Movers   []int         // for each step
	Moves    int
	Stage    *render.Stage
	Content  render.Content // of Stage
	Facts    *Facts         // nil while out of date
	Picked   int            // the module whose trail is shown, or NoModule
	// TargetEdited is set if the shape that changed last was the target.
	TargetEdited bool

	key                             stageKey
	timelineJob, factsJob, boundJob *job.Job
	dependent                       *job.Job // see StopOnEdit
	byHand                          bool
	changedAt                       time.Time
}

// New returns a state that is empty until the first Refresh.
func New(doc *edit.Document, jobs *job.Runner, messages *message.Board, modes *mode.Switch, play *playback.Playback) *State {
	return &State{doc: doc, jobs: jobs, messages: messages, modes: modes, play: play, Picked: NoModule}
}

type stageKey struct {
	revision uint64
	mode     mode.ID
	timeline *sim.Timeline
}

// Facts describe the problem, whatever its schedule.
type Facts struct {
	Obstacle error // why it cannot be planned
	Fittable bool  // whether that is for loose parts, unequal counts or the like
	// Bound is nil until it has been worked out, which takes longer than the rest.
	Bound *sim.Bound
	// PointAtBound is set while the user wants to see its cells.
	PointAtBound bool
	Footprint    sim.Footprint
}

func sameContent(c, d render.Content) bool {
	return edit.SameProblem(c.Problem, d.Problem) && edit.Same(c.Colors, d.Colors) &&
		edit.Same(c.TargetColors, d.TargetColors) &&
		c.Timeline == d.Timeline && edit.Same(c.Roles, d.Roles)
}

func contentOf(scene scenes.Scene, timeline *sim.Timeline) render.Content {
	content := savedview.Content(scene, timeline)
	if timeline == nil {
		content.Roles = nil
	}
	return content
}

// Staged is a stage and what it shows.
type Staged struct {
	Stage   *render.Stage
	content render.Content
}

// Playable returns the scene with its schedule replayed, which may take seconds.
func Playable(ctx context.Context, scene scenes.Scene) (render.Content, error) {
	if len(scene.Steps) == 0 {
		return contentOf(scene, nil), nil
	}
	timeline, err := sim.NewTimeline(ctx, scene.Posed(), scene.Steps)
	return contentOf(scene, timeline), err
}

// StageScene replays a scene and readies it for drawing.
func StageScene(ctx context.Context, scene scenes.Scene) (Staged, error) {
	content, err := Playable(ctx, scene)
	if err != nil {
		return Staged{}, err
	}
	return Staged{render.NewStage(content), content}, nil
}

// SceneContent returns the start with its schedule, as Play shows it.
func (d *State) SceneContent() render.Content { return contentOf(d.doc.Scene(), d.Timeline) }

// Refresh brings everything derived from the document up to date, or sets about it.
func (d *State) Refresh() {
	d.NoticeEdits()
	d.refreshTimeline()
	d.refreshStage()
	d.refreshFacts()
	d.refreshBound()
}

// NoticeEdits drops what edits have put out of date.
func (d *State) NoticeEdits() {
	scene := d.doc.Scene()
	problemChanged := !edit.SamePosed(scene, d.Scene)
	stepsChanged := !edit.Same(scene.Steps, d.Scene.Steps)
	if problemChanged {
		d.factsJob.Cancel()
		d.Facts, d.changedAt = nil, d.jobs.Now
	}
	if !edit.Same(scene.Start, d.Scene.Start) {
		d.Picked, d.TargetEdited = NoModule, false
	} else if !edit.Same(scene.Target, d.Scene.Target) {
		d.TargetEdited = true
	}
	if stepsChanged {
		d.byHand = d.Drafting() && scene.Plan == nil
		d.Movers, d.Moves = make([]int, len(scene.Steps)), 0
		for i, step := range scene.Steps {
			d.Movers[i] = step.Moves()
			d.Moves += d.Movers[i]
		}
	}
	if problemChanged || stepsChanged {
		d.timelineJob.Cancel()
		d.timelineJob, d.Timeline = nil, nil
		if j := d.dependent; j.Running() {
			j.Cancel()
			d.messages.Warn(j.Label + " was stopped, because the scene was edited.")
		}
	}
	d.Scene = scene
	d.play.SetSchedule(len(scene.Steps), scene.Phases)
}

// refreshTimeline replays the schedule, but not for every click of a shape's editing.
func (d *State) refreshTimeline() {
	scene := d.Scene
	if d.Timeline != nil || d.timelineJob != nil || len(scene.Steps) == 0 || !d.modes.ID().ShowsSchedule() {
		return
	}
	d.timelineJob = job.Start(d.jobs, "Checking the schedule",
		func(ctx context.Context) (Staged, error) { return StageScene(ctx, scene) },
		func(s Staged, err error) {
			if err != nil {
				d.messages.Fail("The schedule cannot be played: " + err.Error())
				return
			}
			if d.Timeline = s.content.Timeline; sameContent(s.content, d.modeContent()) {
				d.setStage(s)
			}
		})
	// Most schedules take no time, and showing the start for one frame would flicker.
	d.timelineJob.Await(15 * time.Millisecond)
}

func (d *State) refreshStage() {
	key := stageKey{d.doc.Revision(), d.modes.ID(), d.Timeline}
	if key == d.key && d.Stage != nil {
		return
	}
	content := d.modeContent()
	if d.Stage == nil || !sameContent(content, d.Content) {
		d.setStage(Staged{render.NewStage(content), content})
	} else if !slices.Equal(content.Labels, d.Content.Labels) {
		d.Stage.SetLabels(content.Labels)
		d.Content.Labels = content.Labels
	}
	d.key = key
}

func (d *State) setStage(s Staged) { d.Stage, d.Content = s.Stage, s.content }

func (d *State) refreshFacts() {
	const lull = 200 * time.Millisecond // between edits, before it is worth starting
	scene := d.Scene
	if d.Facts != nil || d.factsJob.Running() || d.jobs.Now.Sub(d.changedAt) < lull && len(scene.Start) > 5000 {
		return
	}
	d.factsJob = job.Start(d.jobs, "",
		func(context.Context) (Facts, error) {
			obstacle := scene.Posed().Validate()
			return Facts{Obstacle: obstacle, Fittable: obstacle != nil && fit.Needed(scene.Problem), Footprint: sim.AreaHeight(scene.Start, scene.Target)}, nil
		},
		func(f Facts, err error) {
			if d.Facts = &f; err != nil {
				f.Obstacle = err
			}
		})
}

// refreshBound comes after all else, and for one problem at a time, since it cannot be stopped.
func (d *State) refreshBound() {
	facts, scene := d.Facts, d.Scene
	if facts == nil || facts.Obstacle != nil || facts.Bound != nil || d.boundJob.Running() || d.timelineJob.Running() {
		return
	}
	d.boundJob = job.Start(d.jobs, "",
		func(context.Context) (sim.Bound, error) { return scene.Posed().LowerBound(), nil },
		func(bound sim.Bound, _ error) { facts.Bound = &bound }) // after a fault it is zero, which is true as well
}

// Pointed returns the cells that the bound's reason names, if they are to be shown.
func (d *State) Pointed() []sim.Cell {
	if f := d.Facts; f != nil && f.Bound != nil && f.PointAtBound {
		return f.Bound.Cells
	}
	return nil
}

// modeContent returns what the current mode shows.
func (d *State) modeContent() render.Content {
	scene, content := d.doc.Scene(), d.SceneContent()
	switch d.modes.ID() {
	case mode.Start:
		return render.Content{Problem: scene.Problem, Colors: scene.Colors, TargetColors: scene.TargetColors}
	case mode.Target:
		return render.Content{Problem: scene.Uncolored().Reverse(), Colors: scene.TargetColors} // the start's colours are no goals
	case mode.Steps:
		if !d.Checked() && d.Content.Timeline != nil && edit.SameProblem(d.Content.Problem, content.Problem) {
			return d.Content // rather than flash back to the start while a long schedule is checked
		}
	}
	return content
}

// Checked reports whether the schedule has been replayed as it is now.
func (d *State) Checked() bool { return d.Timeline != nil || len(d.doc.Scene().Steps) == 0 }

// StopOnEdit has a job cancelled once the cells or the steps change, or another scene opens.
func (d *State) StopOnEdit(j *job.Job) { d.dependent = j }

// Replace puts another scene in the document. ready may be empty.
func (d *State) Replace(scene scenes.Scene, path string, ready Staged) {
	d.dependent.Cancel()
	d.doc.Reset(scene, path)
	d.NoticeEdits()
	d.byHand = false
	if ready.Stage != nil {
		d.Timeline = ready.content.Timeline
		d.setStage(ready)
	}
	d.Refresh()
}

// Tracked returns the modules whose trails are shown.
func (d *State) Tracked() []int {
	if d.Picked == NoModule {
		return nil
	}
	return []int{d.Picked}
}

// PickedCell returns where the picked module is.
func (d *State) PickedCell() (sim.Cell, bool) {
	if d.Picked == NoModule || d.modes.ID() != mode.Play {
		return sim.Cell{}, false
	}
	cells := d.Scene.Start
	if d.Content.Timeline != nil {
		cells = d.Stage.Player().Cells()
	}
	return cells[d.Picked], true
}

// Violations returns the broken rules, once the schedule has been replayed. A
// schedule that is being drafted is not at fault for stopping short.
func (d *State) Violations() []sim.Violation {
	if d.Timeline == nil {
		return nil
	}
	all := d.Timeline.Violations()
	if d.Drafting() && d.Shortfall() != nil {
		return all[:len(all)-1]
	}
	return all
}

// Shortfall says how the last frame misses the target's cells or colours, if it does.
func (d *State) Shortfall() *sim.Violation {
	if d.Timeline == nil {
		return nil
	}
	if all := d.Timeline.Violations(); len(all) > 0 && AtEnd(all[len(all)-1]) {
		return &all[len(all)-1]
	}
	return nil
}

// AtEnd reports whether a violation is one of the last frame, rather than of the start or a step.
func AtEnd(v sim.Violation) bool { return v.Step == 0 && v.Rule != sim.RuleStart }

// Drafting reports whether the schedule is being written by hand: in the step
// editor, and in Play after an edit there.
func (d *State) Drafting() bool { return d.byHand || d.modes.ID() == mode.Steps }

// Title names the scene for an audience.
func (d *State) Title() string { return cmp.Or(d.Scene.Name, d.doc.Title()) }
