package app

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

func (a *App) togglePresenting() {
	a.setMode(modePlay)
	a.talk.presenting = !a.talk.presenting
	a.messages.notices = nil
}

func (a *App) sceneTitle() string { return cmp.Or(a.derived.scene.Name, a.doc.Title()) }

// caption returns the caption of the current phase.
func (a *App) caption() string {
	if phase := a.play.phase(); phase >= 0 {
		return a.play.phases[phase].Caption
	}
	return ""
}

// tallestCaption returns the room to leave, so that the scene does not shift from
// one phase to the next.
func (a *App) tallestCaption(width float64, style ui.Style) float64 {
	if len(a.play.phases) == 0 {
		return 0
	}
	longest := slices.MaxFunc(a.play.phases, func(p, q scenes.Phase) int { return len(p.Caption) - len(q.Caption) })
	return a.ui.ParagraphHeight(longest.Caption, width, style)
}

// drawPresentation fills r with the scene, its title and its caption, all sized
// for the back of a room.
func (a *App) drawPresentation(r ui.Rect) {
	zoom := max(0.75, math.Round(8*min(r.W/1280, r.H/720))/8)
	titleStyle := ui.Style{Size: 30 * zoom, Bold: true}
	captionStyle := ui.Style{Size: 22 * zoom, Align: ui.Center}
	inner := r.Inset(44*zoom, 28*zoom)
	captionRoom := inner.Centered(min(inner.W, 1080*zoom), inner.H)

	free := inner
	free.CutTop(titleStyle.LineHeight())
	if height := a.tallestCaption(captionRoom.W-32, captionStyle); height > 0 {
		free.CutBottom(min(height+20, r.H/3))
	}
	if len(a.violations()) > 0 {
		free.CutTop(1.6 * zoom * violationHeight)
	}
	a.drawViewport(r, free)

	header := inner.CutTop(titleStyle.LineHeight())
	if a.play.makespan > 0 {
		counter := fmt.Sprintf("step %s of %s", count(a.play.shownStep()), count(a.play.makespan))
		a.slideText(header.CutRight(230*zoom), counter, ui.Style{Size: 17 * zoom, Color: a.ui.Theme.Muted, Align: ui.Right})
	}
	a.slideText(header, a.sceneTitle(), titleStyle)
	if phase := a.play.phase(); phase >= 0 && a.play.divided() {
		style := ui.Style{Size: 19 * zoom, Color: a.ui.Theme.Accent}
		a.slideText(inner.CutTop(style.LineHeight()), sentence(a.play.phases[phase].Name), style)
	}
	if caption := a.caption(); caption != "" {
		a.drawCaption(captionRoom, caption, captionStyle)
	}
	a.drawEmptyState(r)
	inner.CutTop(8 * zoom)
	a.drawLegend(a.drawViolation(&inner, 1.25*zoom), 1.3*zoom)
	a.drawNotices(inner)
	a.drawTalkProgress(r.CutBottom(4 * zoom))
}

// slideText draws a line on a backdrop, in case the scene passes behind it.
func (a *App) slideText(r ui.Rect, text string, style ui.Style) {
	plate := r
	if plate.W = min(a.ui.TextWidth(text, style), r.W); style.Align == ui.Right {
		plate.X = r.Right() - plate.W
	}
	a.backdrop(plate.Inset(-8, 0), 8)
	a.ui.Text(r, text, style)
}

// drawTalkProgress draws a thin line with a segment for each phase.
func (a *App) drawTalkProgress(r ui.Rect) {
	if j := a.jobs.shown(a.now); j != nil {
		a.ui.Progress(r, j.status().Fraction)
		return
	}
	var spans [][2]float64
	for phase := -1; phase < len(a.play.phases); phase++ {
		if from, to := a.play.phaseSpan(phase); from < to {
			spans = append(spans, [2]float64{from, to})
		}
	}
	// Each is one press of the clicker, so they are equal, whatever their steps.
	for i, segment := range r.Split(len(spans), min(3, r.W/float64(2*len(spans)))) {
		from, to := spans[i][0], spans[i][1]
		a.ui.Fill(segment, 0, a.ui.Theme.Control)
		a.ui.Fill(segment.CutLeft(segment.W*max(0, a.play.time-from)/(to-from)), 0, a.ui.Theme.Accent)
	}
}
