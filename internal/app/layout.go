package app

import (
	"image"
	"math"

	"cubeflow/internal/app/mode"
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

	sidebarHidden bool
	sidebarForced bool // shown although the window is crowded
	tab           int
	tabScroll     [3]ui.Scroll
	toolScroll    [mode.Count]ui.Scroll
}

// scale returns the pixels to a point: what the screen asks for, more in a very
// large window, and never so much that the smallest layout would not fit.
func (l *layout) scale(size image.Point, deviceScale float64) float64 {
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
