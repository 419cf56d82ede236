// Package dialog keeps the dialogs that cover the window, and asks questions.
package dialog

import (
	"slices"

	"cubeflow/internal/ui"
)

// A Stack holds the dialogs that are up.
type Stack struct {
	ui   *ui.Context
	open []func() (open bool)
}

// New returns an empty stack.
func New(widgets *ui.Context) *Stack { return &Stack{ui: widgets} }

// Len returns the number of dialogs.
func (s *Stack) Len() int { return len(s.open) }

// Show puts a dialog on top of any others. draw runs in every frame until it
// returns false.
func (s *Stack) Show(draw func() (open bool)) { s.open = append(s.open, draw) }

// Draw draws the dialogs, the lowest first.
func (s *Stack) Draw() {
	// A dialog may open another, so the list can grow during the loop.
	for i := 0; i < len(s.open); i++ {
		if !s.open[i]() {
			s.open = slices.Delete(s.open, i, i+1)
			i--
		}
	}
}

// An Answer is a button of a question and what it does, if anything.
type Answer struct {
	Button ui.Button
	Run    func()
}

// Ask puts a question. Escape gives the first answer, Enter the primary one, and
// the Key of a button its own.
func (s *Stack) Ask(title, text string, answers ...Answer) {
	const width, buttonsHeight, space = 480.0, 32.0, 20.0
	buttons := make([]ui.Button, len(answers))
	for i, each := range answers {
		buttons[i] = each.Button
	}
	s.Show(func() bool {
		chosen, answered := 0, false
		height := s.ui.ParagraphHeight(text, width-2*ui.DialogPadding, ui.Style{})
		dismissed := s.ui.Dialog(title, width, ui.DialogChrome+height+space+buttonsHeight, func(r ui.Rect) {
			chosen, answered = s.ui.ButtonRow(r.CutBottom(buttonsHeight), buttons...)
			s.ui.Paragraph(r, text, ui.Style{})
			for i, b := range buttons {
				if b.Key != "" && s.ui.TakeKey(b.Key) {
					chosen, answered = i, true
				}
			}
		})
		if run := answers[chosen].Run; run != nil && (answered || dismissed) {
			run()
		}
		return !answered && !dismissed
	})
}
