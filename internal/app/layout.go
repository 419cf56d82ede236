package app

import (
	"image"
	"math"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/player"
	"cubeflow/internal/ui"
)

// The sizes of the window's parts, in points.
const (
	minWidth, minHeight = 800, 600

	topBarHeight    = 46.0
	statusBarHeight = 26.0
	timelineHeight  = 92.0
	toolPanelWidth  = 224.0
	sidebarWidth    = 288.0
	// narrowWidth is the width below which both panels would crowd out the scene.
	narrowWidth = 1040.0
)

// layout is the state of the window's frame.
type layout struct {
	magnification int // quarters of a scale factor that the user added

	// inPage is set in a browser, and bare while that shows only a player.
	inPage, bare bool

	sidebarHidden bool
	sidebarForced bool // shown although the window is crowded
	tab           int
	tabScroll     [3]ui.Scroll
	toolScroll    [mode.Count]ui.Scroll
}

// scale returns the pixels to a point: what the screen asks for, more in a very
// large window, and never so much that the smallest layout would not fit.
func (l *layout) scale(size image.Point, deviceScale float64) float64 {
	if l.bare {
		return deviceScale
	}
	w, h := float64(size.X), float64(size.Y)
	roomy := math.Floor(4*min(w/1536, h/864)) / 4
	wanted := max(deviceScale, roomy) * (1 + float64(l.magnification)/4)
	return max(0.5, min(wanted, w/minWidth, h/minHeight))
}

func (l *layout) magnify(by int) { l.magnification = max(-1, min(l.magnification+by, 4)) }

func (a *App) crowded() bool { return a.modes.ID() != mode.Play && a.ui.Bounds().W < narrowWidth }

func (a *App) sidebarShown() bool {
	if a.crowded() {
		return a.layout.sidebarForced
	}
	return !a.layout.sidebarHidden
}

func (a *App) toggleSidebar() {
	if a.crowded() {
		a.layout.sidebarForced = !a.layout.sidebarForced
	} else {
		a.layout.sidebarHidden = !a.layout.sidebarHidden
	}
}

func (a *App) drawWindow() {
	r := a.ui.Bounds()
	if a.talk.DrawBlank(r) {
		return
	}
	if a.layout.bare {
		a.play.DrawCompact(a.cutPanel(&r, (*ui.Rect).CutBottom, player.CompactHeight))
		a.overlays.DrawBare(r)
		return
	}
	if a.modes.Presenting {
		a.overlays.DrawPresentation(r)
		return
	}
	a.drawTopBar(a.cutPanel(&r, (*ui.Rect).CutTop, topBarHeight))
	status := a.cutPanel(&r, (*ui.Rect).CutBottom, statusBarHeight)
	a.play.DrawTimeline(a.cutPanel(&r, (*ui.Rect).CutBottom, timelineHeight))
	if a.sidebarShown() {
		width := sidebarWidth
		if r.W < narrowWidth {
			width -= 24
		}
		a.drawSidebar(a.cutPanel(&r, (*ui.Rect).CutRight, width))
	}
	if a.modes.ID() != mode.Play {
		a.ui.Column(a.cutPanel(&r, (*ui.Rect).CutLeft, toolPanelWidth), &a.layout.toolScroll[a.modes.ID()], a.modes.Current().Panel)
	}
	a.gallery.DrawInvitation(&r)
	a.overlays.DrawScene(r)
	a.drawStatusBar(status)
}

// cutPanel cuts a strip off r, and paints it with a line on its inner side.
func (a *App) cutPanel(r *ui.Rect, cut func(*ui.Rect, float64) ui.Rect, size float64) ui.Rect {
	panel := cut(r, size-1)
	a.ui.Fill(panel, 0, a.ui.Theme.Panel)
	a.ui.Fill(cut(r, 1), 0, a.ui.Theme.Border)
	return panel
}

func (a *App) drawSidebar(r ui.Rect) {
	r.CutTop(10)
	a.ui.Segmented(r.CutTop(30).Inset(ui.Padding, 0), &a.layout.tab, ui.Options("Scene", "View", "Talk")...)
	r.CutTop(2)
	panels := [...]func(*ui.Column){a.planning.Panel, a.viewport.Panel, a.talk.Panel}
	a.ui.Column(r, &a.layout.tabScroll[a.layout.tab], panels[a.layout.tab])
}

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
	if a.layout.inPage {
		a.actions.BarButton(r.CutLeft, action.Link, r.W > 900)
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
