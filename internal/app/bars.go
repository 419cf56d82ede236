package app

import (
	"fmt"
	"slices"

	"cubeflow/internal/ui"
)

func (a *App) drawTopBar(r ui.Rect) {
	r = r.Inset(8, (r.H-30)/2)
	tabs := make([]ui.Button, modeCount)
	tabsWidth := 4.0
	for m := range modeCount {
		tabs[m] = a.buttonFor(modeAction(m))
		tabsWidth += a.ui.ButtonWidth(tabs[m]) + 2
	}

	left := slices.DeleteFunc([]string{"new", "open", "save", "export", "gallery"}, func(id string) bool { return a.action(id) == nil })
	labelled := r.W > 1000
	for _, id := range left {
		a.barButton(r.CutLeft, id, labelled || id == "gallery")
		if id == "save" && a.action("save-as") != nil {
			a.actionMenu(r.CutLeft(18), ui.Button{Icon: ui.IconDown, Look: ui.Flat, Tip: "More ways to save"}, "save", "save-as")
		}
	}
	for _, id := range []string{"help", "sidebar", "theme", "present", "redo", "undo"} {
		if a.action(id) != nil {
			a.barButton(r.CutRight, id, labelled && id == "present")
		}
	}

	middle := r.Centered(min(tabsWidth, r.W), r.H+2)
	if centered := (a.ui.Bounds().W - tabsWidth) / 2; centered > r.X+ui.Gap && centered+tabsWidth < r.Right() {
		middle.X = centered
	}
	if chosen := int(a.mode); a.ui.Segmented(middle, &chosen, tabs...) {
		a.setMode(modeID(chosen))
	}
}

// barButton cuts room for an action's button off a bar, and draws it.
func (a *App) barButton(cut func(float64) ui.Rect, id string, labelled bool) {
	b := a.buttonFor(id)
	if !labelled {
		b.Label = ""
	}
	a.styledButton(cut(a.ui.ButtonWidth(b)), id, ui.Flat)
	cut(2)
}

func (a *App) drawStatusBar(r ui.Rect) {
	r = r.Inset(12, 0)
	small := a.ui.Small()
	right := small
	right.Align = ui.Right
	if j := a.jobs.shown(a.now); j != nil {
		if j.cancellable && a.ui.Button(r.CutRight(62).Inset(0, 2), ui.Button{Label: "Cancel", Look: ui.Flat}) {
			a.cancelJob(j)
		}
		a.ui.Progress(r.CutRight(120).Inset(10, 0), j.status().Fraction)
		a.ui.Text(r.CutRight(min(a.ui.TextWidth(j.describe(), right)+16, r.W/2)), j.describe(), right)
	} else if text := a.messages.status(a.now); text != "" {
		right.Color = a.ui.Theme.Text
		a.ui.Text(r.CutRight(min(a.ui.TextWidth(text, right)+16, r.W*0.6)), text, right)
	}
	if cell := a.viewport.hover; cell != "" {
		right.Color = a.ui.Theme.Accent
		a.ui.Text(r.CutRight(a.ui.TextWidth(cell, right)+16), cell, right)
	}
	a.ui.Text(r, a.modes[a.mode].hint(), small)
}

func (j *job) describe() string {
	p := j.status()
	switch {
	case p.Fraction < 0:
		return j.label + "…"
	case p.Stage == "":
		return fmt.Sprintf("%s %.0f%%", j.label, 100*p.Fraction)
	}
	return fmt.Sprintf("%s: %s %.0f%%", j.label, p.Stage, 100*p.Fraction)
}

func (a *App) cancelJob(j *job) {
	j.cancel()
	a.say(j.label + " was cancelled")
}
