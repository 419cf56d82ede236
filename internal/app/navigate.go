package app

import (
	"slices"

	"cubeflow/sim"
)

func (a *App) advancePlayback(seconds float64) {
	if a.timeline == nil {
		return
	}
	p := &a.play
	hold, wasPlaying := a.talk.presenting && a.talk.holdPhases, p.playing
	p.advance(seconds, hold)
	if hold && wasPlaying && !p.playing && p.time == p.end() && a.timeline.ViolationAt(p.makespan) != nil {
		p.time -= brink // an illegal last step stays on the slide, like any other
	}
}

// showSchedule leaves a shape's editing, in which there is no playback to see.
func (a *App) showSchedule() {
	if !a.mode.showsSchedule() {
		a.setMode(modePlay)
	}
}

// seek pauses after the given number of steps.
func (a *App) seek(done int) {
	a.noticeEdits() // the step may have been added in this very frame
	a.pauseAt(float64(done))
}

func (a *App) pauseAt(time float64) {
	a.showSchedule()
	a.play.playing = false
	a.play.seek(time)
}

// playFrom plays forward from the given number of steps.
func (a *App) playFrom(done int) {
	a.setMode(modePlay)
	a.seek(done)
	a.play.reverse = false
	a.play.start()
}

func (a *App) togglePlay() {
	if a.play.playing {
		a.play.playing = false
		return
	}
	a.setMode(modePlay)
	a.play.start()
}

func (a *App) toggleReverse() {
	a.setMode(modePlay)
	a.play.reverse = !a.play.reverse
	a.play.start()
}

func (a *App) stepBy(direction int) {
	a.showSchedule()
	a.play.step(direction)
}

// goToPhase jumps to the beginning of a phase. In a talk it also plays it.
func (a *App) goToPhase(phase int) {
	a.showSchedule()
	from, _ := a.play.phaseSpan(phase)
	a.play.seek(from)
	if a.talk.presenting {
		a.playFrom(int(from))
	}
}

// turnPage is what a clicker does: it goes to the neighbouring phase, or beyond
// the first or the last to the neighbouring scene.
func (a *App) turnPage(direction int) {
	if !a.playlist.loading.running() {
		for phase := a.play.phase() + direction; phase >= -1 && phase < len(a.play.phases); phase += direction {
			if from, to := a.play.phaseSpan(phase); from < to {
				a.goToPhase(phase)
				return
			}
		}
	}
	switch {
	case a.playlist.hasNeighbor(direction):
		a.openNeighbor(direction)
	case direction < 0:
		a.goToPhase(-1)
	default:
		a.pauseAt(a.play.end())
	}
}

func (a *App) violations() []sim.Violation {
	if a.timeline == nil {
		return nil
	}
	return a.timeline.Violations()
}

// timeOf returns when a violation is best seen: early in its step, with the
// offenders visibly on their way.
func (a *App) timeOf(v sim.Violation) float64 {
	switch v.Rule {
	case sim.RuleStart:
		return 0
	case sim.RuleTarget:
		return a.play.end()
	}
	return float64(v.Step) - 0.75
}

// nextViolation pauses at the next violation, or after the last at the first.
func (a *App) nextViolation() {
	all := a.violations()
	next := slices.IndexFunc(all, func(v sim.Violation) bool { return a.timeOf(v) > a.play.time })
	a.pauseAt(a.timeOf(all[max(next, 0)]))
}

// currentViolation returns what is wrong at this point of the playback, or nil.
func (a *App) currentViolation() *sim.Violation {
	all := a.violations()
	switch {
	case len(all) == 0 || !a.mode.showsSchedule():
		return nil
	case a.play.time == 0 && all[0].Rule == sim.RuleStart:
		return &all[0]
	case a.play.time < a.play.end():
		return a.timeline.ViolationAt(a.play.done() + 1)
	case all[len(all)-1].Rule == sim.RuleTarget && a.mode != modeSteps: // there it is merely unfinished
		return &all[len(all)-1]
	}
	return nil
}
