package player

import (
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/words"
	"cubeflow/internal/ui"
)

// CompactHeight is the room that DrawCompact needs.
const CompactHeight = 82.0

// DrawCompact draws the few controls of a phone or an embedded player, large enough for a finger.
func (p *Player) DrawCompact(r ui.Rect) {
	const button = 40
	r = r.Inset(8, 4)
	row := r.CutBottom(button)
	if p.Makespan > 0 {
		p.drawChart(r.Inset(0, 3))
	}
	p.actions.StyledButton(row.CutLeft(button), action.Back, ui.Flat)
	p.drawPlayButton(row.CutLeft(button + 8))
	p.actions.StyledButton(row.CutLeft(button), action.Forward, ui.Flat)
	p.actions.StyledButton(row.CutRight(button), action.Fit, ui.Flat)
	next, previous := p.actions.ButtonFor(action.NextScene), p.actions.ButtonFor(action.PreviousScene)
	if !next.Disabled || !previous.Disabled {
		next.Icon, next.Label, next.Look = ui.IconLast, "", ui.Flat
		previous.Icon, previous.Label, previous.Look = ui.IconFirst, "", ui.Flat
		if p.ui.Button(row.CutRight(button), next) {
			p.actions.Do(action.NextScene)
		}
		if p.ui.Button(row.CutRight(button), previous) {
			p.actions.Do(action.PreviousScene)
		}
	}
	if p.Makespan > 0 {
		p.ui.Text(row.Inset(6, 0), words.Count(p.ShownStep())+" / "+words.Count(p.Makespan), p.ui.Muted())
	}
}
