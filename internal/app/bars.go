package app

import (
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/ui"
)

func (a *App) drawTopBar(r ui.Rect) {
	r = r.Inset(8, (r.H-30)/2)
	tabs := make([]ui.Button, mode.Count)
	tabsWidth := 4.0
	for m := range mode.Count {
		tabs[m] = a.actions.ButtonFor(action.Mode.Nth(int(m)))
		tabsWidth += a.ui.ButtonWidth(tabs[m]) + 2
	}

	labelled := r.W > 1000
	for _, id := range []action.ID{action.New, action.Open, action.Save, action.Export, action.Gallery} {
		a.actions.BarButton(r.CutLeft, id, labelled || id == action.Gallery)
		if id == action.Save {
			a.actions.Menu(r.CutLeft(18), ui.Button{Icon: ui.IconDown, Look: ui.Flat, Tip: "More ways to save"}, action.Save, action.SaveAs)
		}
	}
	for _, id := range []action.ID{action.Help, action.Sidebar, action.Theme, action.Present, action.Redo, action.Undo} {
		a.actions.BarButton(r.CutRight, id, labelled && id == action.Present)
	}

	middle := r.Centered(min(tabsWidth, r.W), r.H+2)
	if centered := (a.ui.Bounds().W - tabsWidth) / 2; centered > r.X+ui.Gap && centered+tabsWidth < r.Right() {
		middle.X = centered
	}
	if chosen := int(a.modes.ID()); a.ui.Segmented(middle, &chosen, tabs...) {
		a.modes.Set(mode.ID(chosen))
	}
}

func (a *App) drawStatusBar(r ui.Rect) {
	r = r.Inset(12, 0)
	small := a.ui.Small()
	right := small
	right.Align = ui.Right
	if j := a.jobs.Shown(); j != nil {
		if j.Cancellable && a.ui.Button(r.CutRight(62).Inset(0, 2), ui.Button{Label: "Cancel", Look: ui.Flat}) {
			a.messages.Say(j.Abort())
		}
		a.ui.Progress(r.CutRight(120).Inset(10, 0), j.Status().Fraction)
		a.ui.Text(r.CutRight(min(a.ui.TextWidth(j.Describe(), right)+16, r.W/2)), j.Describe(), right)
	} else if text := a.messages.Status(); text != "" {
		right.Color = a.ui.Theme.Text
		a.ui.Text(r.CutRight(min(a.ui.TextWidth(text, right)+16, r.W*0.6)), text, right)
	}
	if cell := a.viewport.Hover; cell != "" {
		right.Color = a.ui.Theme.Accent
		a.ui.Text(r.CutRight(a.ui.TextWidth(cell, right)+16), cell, right)
	}
	a.ui.Text(r, a.modes.Current().Hint(), small)
}
