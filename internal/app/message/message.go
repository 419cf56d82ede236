// Package message shows the status line, and the warnings and failures that float over the scene.
package message

import (
	"slices"
	"strconv"
	"time"

	"cubeflow/internal/app/words"
	"cubeflow/internal/ui"
)

const (
	statusLifetime  = 10 * time.Second
	warningLifetime = 15 * time.Second
	mostNotices     = 4
)

// A Board holds what the window has to tell.
type Board struct {
	ui *ui.Context

	last    string
	lastAt  time.Time
	notices []notice
}

// New returns an empty board.
func New(widgets *ui.Context) *Board {
	return &Board{ui: widgets}
}

// A notice floats over the scene. A failure stays until it is dismissed.
type notice struct {
	text    string
	failure bool
	at      time.Time
}

// Status returns the latest line, until it is stale.
func (b *Board) Status() string {
	if b.ui.Input.Now.Sub(b.lastAt) > statusLifetime {
		return ""
	}
	return b.last
}

// Notices returns the warnings and failures on show, for a screen reader.
func (b *Board) Notices() (text string) {
	for _, n := range b.notices {
		text += n.text + " "
	}
	return text
}

// Say puts a line in the status bar.
func (b *Board) Say(text string) { b.last, b.lastAt = text, b.ui.Input.Now }

// Warn shows remarks that should not be missed.
func (b *Board) Warn(texts ...string) {
	if extra := len(texts) - mostNotices; extra > 0 {
		texts = append(slices.Clone(texts[:mostNotices-1]), "And "+words.Plural(extra+1, "more remark")+".")
	}
	for _, text := range texts {
		b.post(notice{text: text})
	}
}

// Fail shows why something could not be done.
func (b *Board) Fail(text string) { b.post(notice{text: text, failure: true}) }

func (b *Board) post(n notice) {
	n.text, n.at = words.Sentence(n.text), b.ui.Input.Now
	notices := append(slices.DeleteFunc(b.notices, func(old notice) bool { return old.text == n.text }), n)
	b.notices = notices[max(0, len(notices)-mostNotices):]
}

// Draw stacks the notices from the top of r.
func (b *Board) Draw(r ui.Rect) {
	b.notices = slices.DeleteFunc(b.notices, func(n notice) bool { return !n.failure && b.ui.Input.Now.Sub(n.at) > warningLifetime })
	for i, n := range slices.Clone(b.notices) {
		icon, tint := ui.IconInfo, b.ui.Theme.Warning
		if n.failure {
			icon, tint = ui.IconWarning, b.ui.Theme.Danger
		}
		const sides = 38 + 36
		width := min(b.ui.TextWidth(n.text, ui.Style{})+sides+1, r.W, 560)
		height := min(b.ui.ParagraphHeight(n.text, width-sides, ui.Style{}), 8*ui.Style{}.LineHeight()) + 20
		card := r.CutTop(height).Centered(width, height)
		r.CutTop(ui.Gap)
		b.ui.Layer("notice "+strconv.Itoa(i), card, func() {
			b.ui.Card(card, 8)
			b.ui.Outline(card, 8, 1, ui.Fade(tint, 0.6))
			mark, closer := card.CutLeft(38), card.CutRight(36)
			b.ui.Icon(mark.CutTop(38), icon, 17, tint)
			b.ui.Paragraph(card.Inset(0, 10), n.text, ui.Style{})
			if b.ui.Button(closer.CutTop(38).Centered(24, 24), ui.Button{Icon: ui.IconClose, Look: ui.Flat, Tip: "Dismiss", Key: "Escape"}) {
				b.notices = slices.Delete(b.notices, i, i+1)
			}
		})
	}
}

// Dismiss takes the notices down, and reports whether there were any.
func (b *Board) Dismiss() bool {
	had := len(b.notices) > 0
	b.notices = nil
	return had
}
