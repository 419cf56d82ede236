package app

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cubeflow/assets"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
)

// timelineBar is the state of the strip at the bottom of the window.
type timelineBar struct {
	step ui.Field

	// peaks holds the most movers of any step in each bar of the chart.
	peaks   []int
	peaksOf []int
}

func (a *App) drawTimeline(r ui.Rect) {
	r = r.Inset(12, 7)
	a.drawTransport(r.CutTop(ui.RowHeight))
	r.CutTop(6)
	a.ui.Fill(r, ui.Radius, a.ui.Theme.Well)
	if a.play.makespan == 0 {
		a.ui.Text(r, "No schedule yet. Press Enter to plan one, or 4 to make steps by hand.", ui.Style{Color: a.ui.Theme.Muted, Align: ui.Center})
		return
	}
	track := r.Inset(8, 0)
	a.scrub(r, track)
	chart := track.Inset(0, 4)
	if a.play.divided() {
		a.drawPhases(chart.CutTop(15))
		chart.CutTop(2)
	}
	a.drawMovers(chart)
	a.drawIllegalSteps(track)

	head := ui.Rect{X: a.timeX(track, a.play.time), Y: r.Y - 2, H: r.H + 2}
	a.ui.Fill(head.Centered(2, head.H), 1, a.ui.Theme.Text)
	a.ui.Fill(head.CutTop(5).Centered(9, 9), 5, a.ui.Theme.Text)
}

func (a *App) timeX(track ui.Rect, time float64) float64 { return track.X + track.W*time/a.play.end() }

// scrub lets the pointer drag the playhead, and describes the step under it.
func (a *App) scrub(r, track ui.Rect) {
	response, x := a.ui.Interact(r), a.ui.Input.Pointer.X
	time := max(0, min((x-track.X)/track.W, 1)) * a.play.end()
	if response.Held {
		// Steps only a few points wide cannot be aimed within, so they snap.
		if stepWidth := track.W / a.play.end(); a.mode == modeSteps || math.Abs(time-math.Round(time))*stepWidth < 5 {
			time = math.Round(time)
		}
		a.pauseAt(time)
	} else if response.Hovered {
		step := min(int(time)+1, a.play.makespan)
		text := fmt.Sprintf("Step %s · %s", count(step), plural(a.derived.movers[step-1], "mover"))
		if phase := a.play.phaseOf(step); phase >= 0 {
			text += " · " + a.play.phases[phase].Name
		}
		if a.timeline != nil && a.timeline.ViolationAt(step) != nil {
			text += fmt.Sprintf(" · breaks the %s rule", a.timeline.ViolationAt(step).Rule)
		}
		a.ui.Tooltip(ui.Rect{X: x - 1, Y: r.Y, W: 2, H: a.ui.Bounds().H}, text, "")
	}
}

func (a *App) phaseColor(phase int) ui.Color {
	if phase < 0 {
		return a.ui.Theme.Accent
	}
	// Vermilion, the palette's last, would pass for an illegal step.
	palette := assets.Palette()[:4]
	return ui.Color(palette[phase%len(palette)])
}

func (a *App) drawPhases(r ui.Rect) {
	for i, phase := range a.play.phases {
		from, to := a.play.phaseSpan(i)
		band := ui.Rect{X: a.timeX(r, from), Y: r.Y, W: r.W*(to-from)/a.play.end() - 1, H: r.H}
		if band.W <= 0 {
			continue
		}
		opacity, style := 0.2, ui.Style{Size: 11, Color: a.ui.Theme.Muted}
		if i == a.play.phase() {
			opacity, style.Color = 0.42, a.ui.Theme.Text
		}
		a.ui.Fill(band, 3, ui.Fade(a.phaseColor(i), opacity))
		if band.W > 30 {
			a.ui.Text(band.Inset(5, 0), phase.Name, style)
		}
	}
}

// drawMovers charts how many modules move in each step.
func (a *App) drawMovers(r ui.Rect) {
	movers, b := a.derived.movers, &a.bar
	bars := max(1, min(len(movers), int(r.W/3)))
	firstStep := func(bar int) int { return bar * len(movers) / bars }
	if len(b.peaks) != bars || !edit.Same(b.peaksOf, movers) {
		b.peaks, b.peaksOf = make([]int, bars), movers
		for i := range b.peaks {
			b.peaks[i] = slices.Max(movers[firstStep(i):firstStep(i+1)])
		}
	}
	highest := float64(max(1, slices.Max(b.peaks)))
	for i, peak := range b.peaks {
		first := firstStep(i)
		left, right := a.timeX(r, float64(first)), a.timeX(r, float64(firstStep(i+1)))
		if bars == len(movers) && right-left >= 5 {
			right--
		}
		// The root keeps a quiet tail visible beside a busy beginning.
		height := max(1, r.H*math.Sqrt(float64(peak)/highest))
		tint := ui.Mix(a.ui.Theme.Well, a.ui.Theme.Muted, 0.35)
		if float64(first) < a.play.time {
			tint = a.phaseColor(a.play.phaseOf(first + 1))
		}
		a.ui.Fill(ui.Rect{X: left, Y: r.Bottom() - height, W: right - left, H: height}, 0, tint)
	}
}

func (a *App) drawIllegalSteps(r ui.Rect) {
	tint, covered := ui.Color(a.view.Theme.Violation), math.Inf(-1)
	for _, v := range a.violations() {
		mark := ui.Rect{X: a.timeX(r, a.timeOf(v)) - 1.5, Y: r.Y, W: 3, H: r.H}
		if v.Step > 0 {
			mark.X, mark.W = a.timeX(r, float64(v.Step-1)), max(3, r.W/a.play.end()-1)
		}
		if mark.X < covered {
			continue
		}
		covered = mark.Right() - 1
		mark.CutTop(r.H / 2)
		a.ui.Fill(mark, 0, ui.Mix(a.ui.Theme.Well, tint, 0.55))
		a.ui.Fill(mark.CutBottom(4), 0, tint)
	}
}

func (a *App) drawTransport(r ui.Rect) {
	a.barButton(r.CutLeft, "first", false)
	a.barButton(r.CutLeft, "back", false)
	play := a.buttonFor("play")
	if play.Label, play.Look = "", ui.Primary; a.play.playing {
		play.Icon = ui.IconPause
	}
	if a.ui.Button(r.CutLeft(40), play) {
		a.do("play")
	}
	r.CutLeft(2)
	a.barButton(r.CutLeft, "forward", false)
	a.barButton(r.CutLeft, "last", false)
	if a.play.makespan == 0 {
		return
	}
	r.CutLeft(10)
	a.drawStepCounter(&r)

	a.barButton(r.CutRight, "loop", false)
	a.barButton(r.CutRight, "reverse", false)
	r.CutRight(ui.Gap)
	a.drawSpeed(&r)
	if len(a.violations()) > 0 {
		a.barButton(r.CutRight, "violation", r.W > 300)
	}
	if phase := a.play.phase(); a.play.divided() {
		names := make([]ui.Button, len(a.play.phases))
		width := 0.0
		for i, p := range a.play.phases {
			names[i] = ui.Button{Label: p.Name}
			width = max(width, a.ui.TextWidth(p.Name, ui.Style{}))
		}
		if a.ui.Dropdown(r.CutLeft(min(width+40, 240, r.W-ui.Gap)), &phase, names...) {
			a.goToPhase(phase)
		}
	}
}

// drawStepCounter shows the step in a field, in which another can be typed.
func (a *App) drawStepCounter(r *ui.Rect) {
	field, total := &a.bar.step, "of "+count(a.play.makespan)
	a.ui.Text(r.CutLeft(34), "Step", a.ui.Muted())
	wasFocused := a.ui.Focused(field)
	if !wasFocused {
		field.SetText(count(a.play.shownStep()))
	}
	box := r.CutLeft(max(40, a.ui.TextWidth(count(a.play.makespan), ui.Style{})+20)).Inset(0, 1)
	if event := a.ui.Field(box, field); event.Submitted {
		a.ui.Focus(nil)
		if step, err := strconv.Atoi(strings.ReplaceAll(strings.TrimSpace(field.Text()), ",", "")); err == nil {
			a.seek(step)
		} else {
			a.say(fmt.Sprintf("%q is not a step number", field.Text()))
		}
	} else if a.ui.Interact(box).Clicked {
		field.Select(0, len(field.Text()))
	}
	a.ui.Tooltip(box, "Go to a step", "Ctrl+G")
	r.CutLeft(7)
	a.ui.Text(r.CutLeft(a.ui.TextWidth(total, ui.Style{})+16), total, a.ui.Muted())
}

func (a *App) askForStep() {
	a.talk.presenting = false
	a.ui.Focus(&a.bar.step)
	a.bar.step.Select(0, len(a.bar.step.Text()))
}

func (a *App) drawSpeed(r *ui.Rect) {
	rate := a.play.rate()
	text := strconv.FormatFloat(rate, 'g', 2, 64)
	if rate >= 10 {
		text = count(int(math.Round(rate)))
	}
	a.ui.Text(r.CutRight(88), text+" steps/s", a.ui.Small())
	slider := r.CutRight(min(140, r.W/3.5)).Inset(4, 0)
	if logRate := math.Log(rate); a.ui.Slider(slider, &logRate, math.Log(slowestRate), math.Log(fastestRate)) {
		a.play.setRate(math.Exp(logRate))
	}
	a.ui.Tooltip(slider, "Speed: Up and Down double and halve it", "")
}
