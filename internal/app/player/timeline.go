package player

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cubeflow/assets"
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/playback"
	"cubeflow/internal/app/words"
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

// DrawTimeline draws the controls and the chart of the steps.
func (p *Player) DrawTimeline(r ui.Rect) {
	r = r.Inset(12, 7)
	p.drawTransport(r.CutTop(ui.RowHeight))
	r.CutTop(6)
	p.drawChart(r)
}

func (p *Player) drawChart(r ui.Rect) {
	p.ui.Fill(r, ui.Radius, p.ui.Theme.Well)
	if p.Makespan == 0 {
		p.ui.Text(r, "No schedule yet. Press Enter to plan one, or 4 to make steps by hand.", ui.Style{Color: p.ui.Theme.Muted, Align: ui.Center})
		return
	}
	track := r.Inset(8, 0)
	p.scrub(r, track)
	chart := track.Inset(0, 4)
	if p.Divided() {
		p.drawPhases(chart.CutTop(15))
		chart.CutTop(2)
	}
	p.drawMovers(chart)
	p.drawIllegalSteps(track)

	head := ui.Rect{X: p.timeX(track, p.Time), Y: r.Y - 2, H: r.H + 2}
	p.ui.Fill(head.Centered(2, head.H), 1, p.ui.Theme.Text)
	p.ui.Fill(head.CutTop(5).Centered(9, 9), 5, p.ui.Theme.Text)
}

func (p *Player) timeX(track ui.Rect, time float64) float64 { return track.X + track.W*time/p.End() }

// scrub lets the pointer drag the playhead, and describes the step under it.
func (p *Player) scrub(r, track ui.Rect) {
	response, x := p.ui.Interact(r), p.ui.Input.Pointer.X
	time := max(0, min((x-track.X)/track.W, 1)) * p.End()
	if response.Held {
		// Steps only a few points wide cannot be aimed within, so they snap.
		if stepWidth := track.W / p.End(); p.modes.ID() == mode.Steps || math.Abs(time-math.Round(time))*stepWidth < 5 {
			time = math.Round(time)
		}
		p.PauseAt(time)
	} else if response.Hovered {
		step := min(int(time)+1, p.Makespan)
		text := fmt.Sprintf("Step %s · %s", words.Count(step), words.Plural(p.derived.Movers[step-1], "mover"))
		if phase := p.PhaseOf(step); phase >= 0 {
			text += " · " + p.Phases[phase].Name
		}
		if p.derived.Timeline != nil && p.derived.Timeline.ViolationAt(step) != nil {
			text += fmt.Sprintf(" · breaks the %s rule", p.derived.Timeline.ViolationAt(step).Rule)
		}
		p.ui.Tooltip(ui.Rect{X: x - 1, Y: r.Y, W: 2, H: p.ui.Bounds().H}, text, "")
	}
}

func (p *Player) phaseColor(phase int) ui.Color {
	if phase < 0 {
		return p.ui.Theme.Accent
	}
	// Vermilion, the palette's last, would pass for an illegal step.
	palette := assets.Palette()[:4]
	return ui.Color(palette[phase%len(palette)])
}

func (p *Player) drawPhases(r ui.Rect) {
	for i, phase := range p.Phases {
		from, to := p.PhaseSpan(i)
		band := ui.Rect{X: p.timeX(r, from), Y: r.Y, W: r.W*(to-from)/p.End() - 1, H: r.H}
		if band.W <= 0 {
			continue
		}
		opacity, style := 0.2, ui.Style{Size: 11, Color: p.ui.Theme.Muted}
		if i == p.Phase() {
			opacity, style.Color = 0.42, p.ui.Theme.Text
		}
		p.ui.Fill(band, 3, ui.Fade(p.phaseColor(i), opacity))
		if band.W > 30 {
			p.ui.Text(band.Inset(5, 0), phase.Name, style)
		}
	}
}

// drawMovers charts how many modules move in each step.
func (p *Player) drawMovers(r ui.Rect) {
	movers, b := p.derived.Movers, &p.bar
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
		left, right := p.timeX(r, float64(first)), p.timeX(r, float64(firstStep(i+1)))
		if bars == len(movers) && right-left >= 5 {
			right--
		}
		// The root keeps a quiet tail visible beside a busy beginning.
		height := max(1, r.H*math.Sqrt(float64(peak)/highest))
		tint := ui.Mix(p.ui.Theme.Well, p.ui.Theme.Muted, 0.35)
		if float64(first) < p.Time {
			tint = p.phaseColor(p.PhaseOf(first + 1))
		}
		p.ui.Fill(ui.Rect{X: left, Y: r.Bottom() - height, W: right - left, H: height}, 0, tint)
	}
}

func (p *Player) drawIllegalSteps(r ui.Rect) {
	tint, covered := ui.Color(p.viewport.View().Theme.Violation), math.Inf(-1)
	for _, v := range p.derived.Violations() {
		mark := ui.Rect{X: p.timeX(r, p.TimeOf(v)) - 1.5, Y: r.Y, W: 3, H: r.H}
		if v.Step > 0 {
			mark.X, mark.W = p.timeX(r, float64(v.Step-1)), max(3, r.W/p.End()-1)
		}
		if mark.X < covered {
			continue
		}
		covered = mark.Right() - 1
		mark.CutTop(r.H / 2)
		p.ui.Fill(mark, 0, ui.Mix(p.ui.Theme.Well, tint, 0.55))
		p.ui.Fill(mark.CutBottom(4), 0, tint)
	}
}

func (p *Player) drawPlayButton(r ui.Rect) {
	play := p.actions.ButtonFor(action.Play)
	if play.Label, play.Look = "", ui.Primary; p.Playing {
		play.Icon = ui.IconPause
	}
	if p.ui.Button(r, play) {
		p.actions.Do(action.Play)
	}
}

func (p *Player) drawTransport(r ui.Rect) {
	p.actions.BarButton(r.CutLeft, action.First, false)
	p.actions.BarButton(r.CutLeft, action.Back, false)
	p.drawPlayButton(r.CutLeft(40))
	r.CutLeft(2)
	p.actions.BarButton(r.CutLeft, action.Forward, false)
	p.actions.BarButton(r.CutLeft, action.Last, false)
	if p.Makespan == 0 {
		return
	}
	r.CutLeft(10)
	p.drawStepCounter(&r)

	p.actions.BarButton(r.CutRight, action.Loop, false)
	p.actions.BarButton(r.CutRight, action.Reverse, false)
	r.CutRight(ui.Gap)
	p.drawSpeed(&r)
	if len(p.derived.Violations()) > 0 {
		p.actions.BarButton(r.CutRight, action.Violation, r.W > 300)
	}
	if phase := p.Phase(); p.Divided() {
		names := make([]ui.Button, len(p.Phases))
		width := 0.0
		for i, each := range p.Phases {
			names[i] = ui.Button{Label: each.Name}
			width = max(width, p.ui.TextWidth(each.Name, ui.Style{}))
		}
		if p.ui.Dropdown(r.CutLeft(min(width+40, 240, r.W-ui.Gap)), &phase, names...) {
			p.GoToPhase(phase)
		}
	}
}

// drawStepCounter shows the step in a field, in which another can be typed.
func (p *Player) drawStepCounter(r *ui.Rect) {
	field, total := &p.bar.step, "of "+words.Count(p.Makespan)
	shown, ahead := p.ShownStep(), 0
	if p.modes.ID() == mode.Steps { // there the step that counts is the one about to happen
		if shown, ahead = p.Done()+1, 1; shown > p.Makespan {
			total = "(new)"
		}
	}
	p.ui.Text(r.CutLeft(34), "Step", p.ui.Muted())
	wasFocused := p.ui.Focused(field)
	if !wasFocused {
		field.SetText(words.Count(shown))
	}
	box := r.CutLeft(max(40, p.ui.TextWidth(words.Count(p.Makespan), ui.Style{})+20)).Inset(0, 1)
	if event := p.ui.Field(box, field); event.Submitted {
		p.ui.Focus(nil)
		if step, err := strconv.Atoi(strings.ReplaceAll(strings.TrimSpace(field.Text()), ",", "")); err == nil {
			p.Seek(step - ahead)
		} else {
			p.messages.Say(fmt.Sprintf("%q is not a step number", field.Text()))
		}
	} else if p.ui.Interact(box).Clicked {
		field.Select(0, len(field.Text()))
	}
	p.ui.Tooltip(box, "Go to a step", "Ctrl+G")
	r.CutLeft(7)
	p.ui.Text(r.CutLeft(p.ui.TextWidth(total, ui.Style{})+16), total, p.ui.Muted())
}

func (p *Player) askForStep() {
	p.modes.Presenting = false
	p.ui.Focus(&p.bar.step)
	p.bar.step.Select(0, len(p.bar.step.Text()))
}

func (p *Player) drawSpeed(r *ui.Rect) {
	rate := p.Rate()
	text := strconv.FormatFloat(rate, 'g', 2, 64)
	if rate >= 10 {
		text = words.Count(int(math.Round(rate)))
	}
	p.ui.Text(r.CutRight(88), text+" steps/s", p.ui.Small())
	slider := r.CutRight(min(140, r.W/3.5)).Inset(4, 0)
	if logRate := math.Log(rate); p.ui.Slider(slider, &logRate, math.Log(playback.SlowestRate), math.Log(playback.FastestRate)) {
		p.SetRate(math.Exp(logRate))
	}
	p.ui.Tooltip(slider, "Speed: Up and Down double and halve it", "")
}
