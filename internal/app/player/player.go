// Package player is the controls of the playback: its actions and the timeline at the foot of the window.
package player

import (
	"slices"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/playback"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/ui"
	"cubeflow/sim"
)

// A Player leads the playback through the schedule, its phases and its violations.
type Player struct {
	ui       *ui.Context
	actions  *action.Table
	messages *message.Board
	modes    *mode.Switch
	derived  *derived.State
	viewport *viewport.Viewport

	*playback.Playback
	HoldPhases bool // in a talk, pause at the end of each

	bar    timelineBar
	rested float64 // the seconds for which a slide has shown the start
}

// New returns a player that moves position.
func New(position *playback.Playback, widgets *ui.Context, actions *action.Table, messages *message.Board, modes *mode.Switch, state *derived.State,
	view *viewport.Viewport) *Player {
	return &Player{
		ui: widgets, actions: actions, messages: messages, modes: modes, derived: state, viewport: view,
		Playback: position, HoldPhases: true,
	}
}

// Tick lets some seconds pass.
func (p *Player) Tick(seconds float64) {
	if p.derived.Timeline == nil {
		return
	}
	if p.restsOnStart(seconds) {
		return
	}
	hold, wasPlaying := p.modes.Presenting && p.HoldPhases, p.Playing
	p.Advance(seconds, hold)
	if hold && wasPlaying && !p.Playing && p.Time == p.End() && p.derived.Timeline.ViolationAt(p.Makespan) != nil {
		p.Time -= playback.Brink // an illegal last step stays on the slide, like any other
	}
}

// restsOnStart holds a slide for a moment, so that an audience sees the shape before it changes.
func (p *Player) restsOnStart(seconds float64) bool {
	const moment = 1.0
	if !p.modes.Presenting || !p.Playing || p.Reverse || p.Time > 0 {
		p.rested = 0
		return false
	}
	p.rested += seconds
	return p.rested < moment
}

// ShowSchedule leaves a shape's editing, in which there is no playback to see.
func (p *Player) ShowSchedule() {
	if !p.modes.ID().ShowsSchedule() {
		p.modes.Set(mode.Play)
	}
}

// Seek pauses after the given number of steps.
func (p *Player) Seek(done int) {
	p.derived.NoticeEdits() // the step may have been added in this very frame
	p.PauseAt(float64(done))
}

// PauseAt pauses at a time, which may lie within a step.
func (p *Player) PauseAt(time float64) {
	p.ShowSchedule()
	p.Playing = false
	p.Jump(time)
}

// PlayFrom plays forward from the given number of steps.
func (p *Player) PlayFrom(done int) {
	p.modes.Set(mode.Play)
	p.Seek(done)
	p.Reverse, p.rested = false, 0
	p.Start()
}

func (p *Player) togglePlay() {
	if p.Playing {
		p.Playing = false
		return
	}
	p.modes.Set(mode.Play)
	p.Start()
}

func (p *Player) toggleReverse() {
	p.modes.Set(mode.Play)
	p.Reverse = !p.Reverse
	p.Start()
}

func (p *Player) stepBy(direction int) {
	p.ShowSchedule()
	p.Step(direction)
}

// GoToPhase jumps to the beginning of a phase. In a talk it also plays it.
func (p *Player) GoToPhase(phase int) {
	p.ShowSchedule()
	from, _ := p.PhaseSpan(phase)
	p.Jump(from)
	if p.modes.Presenting {
		p.PlayFrom(int(from))
	}
}

// TimeOf returns when a violation is best seen: early in its step, with the
// offenders visibly on their way.
func (p *Player) TimeOf(v sim.Violation) float64 {
	switch {
	case v.Rule == sim.RuleStart:
		return 0
	case derived.AtEnd(v):
		return p.End()
	}
	return float64(v.Step) - 0.75
}

// nextViolation pauses at the next violation, or after the last at the first.
func (p *Player) nextViolation() {
	all := p.derived.Violations()
	next := slices.IndexFunc(all, func(v sim.Violation) bool { return p.TimeOf(v) > p.Time })
	p.PauseAt(p.TimeOf(all[max(next, 0)]))
}

// CurrentViolation returns what is wrong at this point of the playback, or nil.
func (p *Player) CurrentViolation() *sim.Violation {
	all := p.derived.Violations()
	switch {
	case len(all) == 0 || !p.modes.ID().ShowsSchedule():
		return nil
	case p.Time == 0 && all[0].Rule == sim.RuleStart:
		return &all[0]
	case p.Time < p.End():
		return p.derived.Timeline.ViolationAt(p.Done() + 1)
	case derived.AtEnd(all[len(all)-1]):
		return &all[len(all)-1]
	}
	return nil
}

// Pause stops the playing where it is.
func (p *Player) Pause() { p.Playing = false }

// Settle pauses at a whole step, as editing needs.
func (p *Player) Settle() {
	p.Pause()
	p.Jump(float64(int(p.Released())))
}

// PlayAfresh is PlayFrom at the scene's own speed.
func (p *Player) PlayAfresh(done int) {
	p.Factor = 1
	p.PlayFrom(done)
}

// Caption returns the caption of the current phase.
func (p *Player) Caption() string {
	if phase := p.Phase(); phase >= 0 {
		return p.Phases[phase].Caption
	}
	return ""
}

// Actions returns the controls of the playback.
func (p *Player) Actions() []action.Action {
	hasSteps := func() bool { return p.Makespan > 0 }
	return []action.Action{
		{ID: action.Play, Label: "Play or pause", Icon: ui.IconPlay, Keys: []string{"Space"}, Enabled: hasSteps, Run: p.togglePlay},
		{ID: action.Back, Label: "Step back", Icon: ui.IconLeft, Keys: []string{"Left"}, Enabled: hasSteps, Run: func() { p.stepBy(-1) }},
		{ID: action.Forward, Label: "Step forward", Icon: ui.IconRight, Keys: []string{"Right"}, Enabled: hasSteps, Run: func() { p.stepBy(1) }},
		{ID: action.First, Label: "Go to the start", Icon: ui.IconFirst, Keys: []string{"Home"}, Enabled: hasSteps, Run: func() { p.Seek(0) }},
		{ID: action.Last, Label: "Go to the end", Icon: ui.IconLast, Keys: []string{"End"}, Enabled: hasSteps, Run: func() { p.Seek(p.Makespan) }},
		{Label: "Go to a step", Keys: []string{"Ctrl+G"}, Enabled: hasSteps, Run: p.askForStep},
		{
			ID: action.Violation, Label: "Next violation", Icon: ui.IconWarning, Keys: []string{"N"},
			Enabled: func() bool { return len(p.derived.Violations()) > 0 }, Run: p.nextViolation,
		},
		{Label: "Faster", Keys: []string{"Up"}, Run: func() { p.SetRate(p.Rate() * 2) }},
		{Label: "Slower", Keys: []string{"Down"}, Run: func() { p.SetRate(p.Rate() / 2) }},
		{
			ID: action.Reverse, Label: "Reverse", Icon: ui.IconReverse, Keys: []string{"Shift+Space"},
			Enabled: hasSteps, Selected: func() bool { return p.Reverse }, Run: p.toggleReverse,
		},
		action.Toggle(action.Loop, "Loop", ui.IconLoop, &p.Loop, "L"),
	}
}
