package app

import (
	"math"
	"sort"

	"cubeflow/scenes"
)

// The limits of the speed, in steps a second.
const (
	slowestRate = 0.05
	fastestRate = 10000.0
)

// brink is how far short of a phase's end playback holds, so that the phase's
// caption and colours stay up.
const brink = 1e-6

// playback is a position in a schedule, and how it moves.
type playback struct {
	time     float64 // steps done; 2.5 is halfway through the third
	makespan int
	phases   []scenes.Phase

	playing, reverse, loop bool
	factor                 float64 // the user's speed, relative to the scene's own

	gliding bool // on the way to goal, after a press of a step button
	goal    float64
}

func (p *playback) setSchedule(makespan int, phases []scenes.Phase) {
	p.makespan, p.phases = makespan, phases
	p.time, p.goal = min(p.time, p.end()), min(p.goal, p.end())
	p.playing = p.playing && makespan > 0
}

func (p *playback) end() float64 { return float64(p.makespan) }

func (p *playback) moving() bool { return p.playing || p.gliding }

// done returns the number of steps completed.
func (p *playback) done() int { return int(p.time) }

// shownStep returns the step under way or, between steps, the one just done.
func (p *playback) shownStep() int { return int(math.Ceil(p.time)) }

// phase returns the index of the current phase, or -1 before the first.
func (p *playback) phase() int { return p.phaseOf(min(p.done()+1, max(1, p.makespan))) }

// divided reports whether the phases split the schedule, and so are worth showing.
func (p *playback) divided() bool { return len(p.phases) > 0 && p.phases[len(p.phases)-1].Step > 1 }

func (p *playback) phaseOf(step int) int {
	return sort.Search(len(p.phases), func(i int) bool { return p.phases[i].Step > step }) - 1
}

// phaseSpan returns the times at which a phase begins and ends.
func (p *playback) phaseSpan(phase int) (from, to float64) {
	startOf := func(i int) float64 {
		switch {
		case i < 0:
			return 0
		case i >= len(p.phases):
			return p.end()
		}
		return max(0, min(float64(p.phases[i].Step-1), p.end()))
	}
	return startOf(phase), startOf(phase + 1)
}

// ownRate is the speed that the scene asks for: the phase's, or else one that
// shows single steps clearly and yet gets through a long schedule in half a minute.
func (p *playback) ownRate() float64 {
	if i := p.phase(); i >= 0 && p.phases[i].Speed > 0 {
		return p.phases[i].Speed
	}
	return max(min(1+p.end()/25, 4), p.end()/30)
}

// rate returns the speed in steps a second.
func (p *playback) rate() float64 { return max(slowestRate, min(p.ownRate()*p.factor, fastestRate)) }

func (p *playback) setRate(rate float64) {
	p.factor = max(slowestRate, min(rate, fastestRate)) / p.ownRate()
}

// seek jumps to a time, and goes on playing if it was.
func (p *playback) seek(time float64) { p.time, p.gliding = max(0, min(time, p.end())), false }

// start plays, from the other end if there is nothing left in this direction.
func (p *playback) start() {
	switch {
	case p.reverse && p.time <= 0:
		p.time = p.end()
	case !p.reverse && p.released() >= p.end():
		p.time = 0
	case !p.reverse:
		p.time = p.released()
	}
	p.playing, p.gliding = p.makespan > 0, false
}

// released returns the time, moved past the brink if it is held there.
func (p *playback) released() float64 {
	if next := math.Ceil(p.time); next-p.time <= 2*brink {
		return next
	}
	return p.time
}

// step glides to the next whole step in a direction, 1 or -1.
func (p *playback) step(direction int) {
	from := p.released()
	if p.gliding {
		from = p.goal
	}
	if p.goal = math.Floor(from) + 1; direction < 0 {
		p.goal = math.Ceil(from) - 1
	}
	p.goal = max(0, min(p.goal, p.end()))
	p.playing, p.gliding = false, true
}

// advance lets some seconds pass. With holdPhases it pauses at the end of a phase.
func (p *playback) advance(seconds float64, holdPhases bool) {
	if p.gliding {
		// Hurry when presses pile up; dawdle only if the user asked for slow motion.
		gap := p.goal - p.time
		stride := seconds * max(3*min(p.factor, 1), 6*(math.Abs(gap)-1))
		if p.time += math.Copysign(stride, gap); stride >= math.Abs(gap) {
			p.seek(p.goal)
		}
	}
	if !p.playing {
		return
	}
	if p.reverse {
		if p.time -= seconds * p.rate(); p.time <= 0 {
			p.arrive(0)
		}
		return
	}
	// One phase at a time, so that a fast one cannot overshoot into a slow one.
	_, phaseEnd := p.phaseSpan(p.phase())
	next := p.time + seconds*p.rate()
	switch {
	case next < phaseEnd:
		p.time = next
	case phaseEnd >= p.end():
		p.arrive(p.end())
	case holdPhases && !p.loop:
		p.time, p.playing = phaseEnd-brink, false
	default:
		p.time = phaseEnd
	}
}

// arrive handles reaching either end of the schedule.
func (p *playback) arrive(at float64) {
	if p.time, p.playing = at, p.loop; p.loop {
		p.time = p.end() - at
	}
}
