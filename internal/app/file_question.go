package app

import "cubeflow/internal/ui"

// An answer is a button of a question and what it does, if anything.
type answer struct {
	button ui.Button
	run    func()
}

// ask puts a question. Escape gives the first answer, Enter the primary one, and
// the Key of a button its own.
func (a *App) ask(title, text string, answers ...answer) {
	const width, buttonsHeight, space = 480.0, 32.0, 20.0
	buttons := make([]ui.Button, len(answers))
	for i, each := range answers {
		buttons[i] = each.button
	}
	a.showDialog(func() bool {
		chosen, answered := 0, false
		height := a.ui.ParagraphHeight(text, width-2*ui.DialogPadding, ui.Style{})
		dismissed := a.ui.Dialog(title, width, ui.DialogChrome+height+space+buttonsHeight, func(r ui.Rect) {
			chosen, answered = a.ui.ButtonRow(r.CutBottom(buttonsHeight), buttons...)
			a.ui.Paragraph(r, text, ui.Style{})
			for i, b := range buttons {
				if b.Key != "" && a.ui.TakeKey(b.Key) {
					chosen, answered = i, true
				}
			}
		})
		if run := answers[chosen].run; run != nil && (answered || dismissed) {
			run()
		}
		return !answered && !dismissed
	})
}
