// Package playback is the arithmetic of playing a schedule: position, speed and phases.
package playback

import (
	"math"
	"sort"

	"cubeflow/scenes"
)

// The limits of the speed, in steps a second.
const (
	SlowestRate = 0.05
	FastestRate = 10000.0
)

// Brink is how far short of a phase's end playback holds, so that the phase's
// caption and colours stay up.
const Brink = 1e-6

// Playback is a position in a schedule, and how it moves.
type Playback struct {
	Time     float64 // steps done; 2.5 is halfway through the third
	Makespan int
	Phases   []scenes.Phase

	Playing, Reverse, Loop bool
	Factor                 float64 // the user's speed, relative to the scene's own

	gliding bool // on the way to goal, after a press of a step button
	goal    float64
}

// SetSchedule keeps the position within a schedule that may have changed.
func (p *Playback) SetSchedule(makespan int, phases []scenes.Phase) {
	p.Makespan, p.Phases = makespan, phases
	p.Time, p.goal = min(p.Time, p.End()), min(p.goal, p.End())
	p.Playing = p.Playing && makespan > 0
}

// End returns the time after the last step.
func (p *Playback) End() float64 { return float64(p.Makespan) }

// Moving reports whether the time runs.
func (p *Playback) Moving() bool { return p.Playing || p.gliding }

// Done returns the number of steps completed.
func (p *Playback) Done() int { return int(p.Time) }

// ShownStep returns the step under way or, between steps, the one just done.
func (p *Playback) ShownStep() int { return int(math.Ceil(p.Time)) }

// Phase returns the index of the current phase, or -1 before the first.
func (p *Playback) Phase() int { return p.PhaseOf(min(p.Done()+1, max(1, p.Makespan))) }

// Divided reports whether the phases split the schedule, and so are worth showing.
func (p *Playback) Divided() bool { return len(p.Phases) > 0 && p.Phases[len(p.Phases)-1].Step > 1 }

// PhaseOf returns the phase of a step, or -1 before the first.
func (p *Playback) PhaseOf(step int) int {
	return sort.Search(len(p.Phases), func(i int) bool { return p.Phases[i].Step > step }) - 1
}

// PhaseSpan returns the times at which a phase begins and ends.
func (p *Playback) PhaseSpan(phase int) (from, to float64) {
	startOf := func(i int) float64 {
		switch {
		case i < 0:
			return 0
		case i >= len(p.Phases):
			return p.End()
		}
		return max(0, min(float64(p.Phases[i].Step-1), p.End()))
	}
	return startOf(phase), startOf(phase + 1)
}

// ownRate is the speed that the scene asks for: the phase's, or else one that
// shows single steps clearly and yet gets through a long schedule in half a minute.
func (p *Playback) ownRate() float64 {
	if i := p.Phase(); i >= 0 && p.Phases[i].Speed > 0 {
		return p.Phases[i].Speed
	}
	return max(min(1+p.End()/25, 4), p.End()/30)
}

// Rate returns the speed in steps a second.
func (p *Playback) Rate() float64 { return max(SlowestRate, min(p.ownRate()*p.Factor, FastestRate)) }

// SetRate sets the speed in steps a second.
func (p *Playback) SetRate(rate float64) {
	p.Factor = max(SlowestRate, min(rate, FastestRate)) / p.ownRate()
}

// Jump jumps to a time, and goes on playing if it was.
func (p *Playback) Jump(time float64) { p.Time, p.gliding = max(0, min(time, p.End())), false }

// Start plays, from the other end if there is nothing left in this direction.
func (p *Playback) Start() {
	switch {
	case p.Reverse && p.Time <= 0:
		p.Time = p.End()
	case !p.Reverse && p.Released() >= p.End():
		p.Time = 0
	case !p.Reverse:
		p.Time = p.Released()
	}
	p.Playing, p.gliding = p.Makespan > 0, false
}

// Released returns the time, moved past the Brink if it is held there.
func (p *Playback) Released() float64 {
	if next := math.Ceil(p.Time); next-p.Time <= 2*Brink {
		return next
	}
	return p.Time
}

// Step glides to the next whole step in a direction, 1 or -1.
func (p *Playback) Step(direction int) {
	from := p.Released()
	if p.gliding {
		from = p.goal
	}
	if p.goal = math.Floor(from) + 1; direction < 0 {
		p.goal = math.Ceil(from) - 1
	}
	p.goal = max(0, min(p.goal, p.End()))
	p.Playing, p.gliding = false, true
}

// Advance lets some seconds pass. With holdPhases it pauses at the end of a phase.
func (p *Playback) Advance(seconds float64, holdPhases bool) {
	if p.gliding {
		// Hurry when presses pile up; dawdle only if the user asked for slow motion.
		gap := p.goal - p.Time
		stride := seconds * max(3*min(p.Factor, 1), 6*(math.Abs(gap)-1))
		if p.Time += math.Copysign(stride, gap); stride >= math.Abs(gap) {
			p.Jump(p.goal)
		}
	}
	if !p.Playing {
		return
	}
	if p.Reverse {
		if p.Time -= seconds * p.Rate(); p.Time <= 0 {
			p.arrive(0)
		}
		return
	}
	// One phase at a time, so that a fast one cannot overshoot into a slow one.
	_, phaseEnd := p.PhaseSpan(p.Phase())
	next := p.Time + seconds*p.Rate()
	switch {
	case next < phaseEnd:
		p.Time = next
	case phaseEnd >= p.End():
		p.arrive(p.End())
	case holdPhases && !p.Loop:
		p.Time, p.Playing = phaseEnd-Brink, false
	default:
		p.Time = phaseEnd
	}
}

// arrive handles reaching either end of the schedule.
func (p *Playback) arrive(at float64) {
	if p.Time, p.Playing = at, p.Loop; p.Loop {
		p.Time = p.End() - at
	}
}
