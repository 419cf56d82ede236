package app

import (
	"slices"
	"strconv"
	"time"

	"cubeflow/internal/ui"
)

const (
	statusLifetime  = 10 * time.Second
	warningLifetime = 15 * time.Second
	mostNotices     = 4
)

// messages are what the window has to tell.
type messages struct {
	last    string
	lastAt  time.Time
	notices []notice
}

// A notice floats over the scene. A failure stays until it is dismissed.
type notice struct {
	text    string
	failure bool
	at      time.Time
}

func (m *messages) status(now time.Time) string {
	if now.Sub(m.lastAt) > statusLifetime {
		return ""
	}
	return m.last
}

// say puts a line in the status bar.
func (a *App) say(text string) { a.messages.last, a.messages.lastAt = text, a.now }

// warn shows remarks that should not be missed.
func (a *App) warn(texts ...string) {
	if extra := len(texts) - mostNotices; extra > 0 {
		texts = append(slices.Clone(texts[:mostNotices-1]), "And "+plural(extra+1, "more remark")+".")
	}
	for _, text := range texts {
		a.post(notice{text: text})
	}
}

// fail shows why something could not be done.
func (a *App) fail(text string) { a.post(notice{text: text, failure: true}) }

func (a *App) post(n notice) {
	n.text, n.at = sentence(n.text), a.now
	notices := append(slices.DeleteFunc(a.messages.notices, func(old notice) bool { return old.text == n.text }), n)
	a.messages.notices = notices[max(0, len(notices)-mostNotices):]
}

// drawNotices stacks the notices from the top of r.
func (a *App) drawNotices(r ui.Rect) {
	m := &a.messages
	m.notices = slices.DeleteFunc(m.notices, func(n notice) bool { return !n.failure && a.now.Sub(n.at) > warningLifetime })
	for i, n := range slices.Clone(m.notices) {
		icon, tint := ui.IconInfo, a.ui.Theme.Warning
		if n.failure {
			icon, tint = ui.IconWarning, a.ui.Theme.Danger
		}
		const sides = 38 + 36
		width := min(a.ui.TextWidth(n.text, ui.Style{})+sides+1, r.W, 560)
		height := min(a.ui.ParagraphHeight(n.text, width-sides, ui.Style{}), 8*ui.Style{}.LineHeight()) + 20
		card := r.CutTop(height).Centered(width, height)
		r.CutTop(ui.Gap)
		a.ui.Layer("notice "+strconv.Itoa(i), card, func() {
			a.ui.Card(card, 8)
			a.ui.Outline(card, 8, 1, ui.Fade(tint, 0.6))
			mark, closer := card.CutLeft(38), card.CutRight(36)
			a.ui.Icon(mark.CutTop(38), icon, 17, tint)
			a.ui.Paragraph(card.Inset(0, 10), n.text, ui.Style{})
			if a.ui.Button(closer.CutTop(38).Centered(24, 24), ui.Button{Icon: ui.IconClose, Look: ui.Flat, Tip: "Dismiss", Key: "Escape"}) {
				m.notices = slices.Delete(m.notices, i, i+1)
			}
		})
	}
}
