package overlay

import (
	"fmt"
	"math"
	"slices"

	"cubeflow/internal/app/words"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// tallestCaption returns the room to leave, so that the scene does not shift from
// one phase to the next.
func (p *Painter) tallestCaption(width float64, style ui.Style) float64 {
	if len(p.play.Phases) == 0 {
		return 0
	}
	longest := slices.MaxFunc(p.play.Phases, func(a, b scenes.Phase) int { return len(a.Caption) - len(b.Caption) })
	return p.ui.ParagraphHeight(longest.Caption, width, style)
}

// DrawPresentation fills r with the scene, its title and its caption, all sized
// for the back of a room.
func (p *Painter) DrawPresentation(r ui.Rect) {
	zoom := max(0.75, math.Round(8*min(r.W/1280, r.H/720))/8)
	titleStyle := ui.Style{Size: 30 * zoom, Bold: true}
	captionStyle := ui.Style{Size: 22 * zoom, Align: ui.Center}
	inner := r.Inset(44*zoom, 28*zoom)
	captionRoom := inner.Centered(min(inner.W, 1080*zoom), inner.H)

	header := inner.CutTop(titleStyle.LineHeight())
	phaseStyle := ui.Style{Size: 19 * zoom, Color: p.ui.Theme.Accent}
	phaseWidth := 0.0
	if p.play.Divided() {
		phaseWidth = 250 * zoom
	}
	colors := p.layOutLegend(inner.W-phaseWidth, 1.3*zoom)
	subtitle := inner.CutTop(max(phaseStyle.LineHeight(), p.legendRoom(colors, r)))
	free := inner
	if height := p.tallestCaption(captionRoom.W-32, captionStyle); height > 0 {
		free.CutBottom(min(height+20, r.H/3))
	}
	if len(p.derived.Violations()) > 0 {
		free.CutTop(1.6 * zoom * violationHeight)
	}
	p.viewport.Draw(r, free, 1.25*zoom)

	if p.play.Makespan > 0 {
		counter := fmt.Sprintf("step %s of %s", words.Count(p.play.ShownStep()), words.Count(p.play.Makespan))
		p.slideText(header.CutRight(230*zoom), counter, ui.Style{Size: 17 * zoom, Color: p.ui.Theme.Muted, Align: ui.Right})
	}
	p.slideText(header, p.derived.Title(), titleStyle)
	if name := subtitle.CutLeft(phaseWidth); p.play.Phase() >= 0 && p.play.Divided() {
		p.slideText(name.CutTop(phaseStyle.LineHeight()), words.Sentence(p.play.Phases[p.play.Phase()].Name), phaseStyle)
	}
	p.drawLegend(colors, subtitle, ui.Right)
	if caption := p.play.Caption(); caption != "" {
		p.viewport.DrawCaption(captionRoom, caption, captionStyle)
	}
	p.drawEmptyState(r)
	inner.CutTop(8 * zoom)
	p.drawViolation(&inner, 1.25*zoom)
	p.messages.Draw(inner)
	p.drawTalkProgress(r.CutBottom(4 * zoom))
}

// slideText draws a line on a backdrop, in case the scene passes behind it.
func (p *Painter) slideText(r ui.Rect, text string, style ui.Style) {
	plate := r
	if plate.W = min(p.ui.TextWidth(text, style), r.W); style.Align == ui.Right {
		plate.X = r.Right() - plate.W
	}
	p.viewport.Backdrop(plate.Inset(-8, 0), 8)
	p.ui.Text(r, text, style)
}

// drawTalkProgress draws a thin line with a segment for each phase.
func (p *Painter) drawTalkProgress(r ui.Rect) {
	if j := p.jobs.Shown(); j != nil {
		p.ui.Progress(r, j.Status().Fraction)
		return
	}
	var spans [][2]float64
	for phase := -1; phase < len(p.play.Phases); phase++ {
		if from, to := p.play.PhaseSpan(phase); from < to {
			spans = append(spans, [2]float64{from, to})
		}
	}
	// Each is one press of the clicker, so they are equal, whatever their steps.
	for i, segment := range r.Split(len(spans), min(3, r.W/float64(2*len(spans)))) {
		from, to := spans[i][0], spans[i][1]
		p.ui.Fill(segment, 0, p.ui.Theme.Control)
		p.ui.Fill(segment.CutLeft(segment.W*max(0, p.play.Time-from)/(to-from)), 0, p.ui.Theme.Accent)
	}
}
