package browser

import (
	"path"
	"slices"
	"strings"

	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
)

// Choose opens the browser's picker, or asks for the name of a download.
func (p *Page) Choose(widgets *ui.Context, request platform.Request) platform.Dialog {
	if request.Writes {
		d := &nameDialog{page: p, ui: widgets, request: request}
		name := p.Resolve(request.Suggested)
		d.name.SetText(name)
		d.name.Select(0, len(name)-len(path.Ext(name)))
		return d
	}
	d := &pickDialog{ui: widgets, request: request}
	promise := host.Call("pick", strings.Join(slices.Concat(request.Endings, []string{".gz", ".mtl"}), ","))
	go func() {
		names, err := p.received(promise)
		if d.err, d.cancelled = err, err == nil && len(names) == 0; len(names) > 0 {
			d.Point(names[0])
		}
	}()
	return d
}

const dialogWidth, buttonsHeight = 440.0, 32.0

// A pickDialog stands behind the browser's picker, which not every browser reports as closed.
type pickDialog struct {
	ui      *ui.Context
	request platform.Request

	chosen    string
	cancelled bool
	err       error
}

func (d *pickDialog) Point(name string) { d.chosen = name }

func (d *pickDialog) Draw() bool {
	if d.chosen != "" {
		d.request.Chosen(d.chosen)
		return false
	}
	text := "Choose a file in the browser's dialog, or drop one here. Choose with it the files that it needs, such as a talk's scenes."
	if d.err != nil {
		text = "That did not work: " + d.err.Error()
	}
	dismissed := d.ui.Dialog(d.request.Title, dialogWidth, ui.DialogChrome+70+buttonsHeight, func(r ui.Rect) {
		if _, pressed := d.ui.ButtonRow(r.CutBottom(buttonsHeight), ui.Button{Label: "Cancel"}); pressed {
			d.cancelled = true
		}
		d.ui.Paragraph(r, text, ui.Style{})
	})
	return !dismissed && !d.cancelled
}

type nameDialog struct {
	page    *Page
	ui      *ui.Context
	request platform.Request
	name    ui.Field
}

func (d *nameDialog) Point(name string) { d.name.SetText(name) }

func (d *nameDialog) Draw() bool {
	button, pressed := 0, false
	dismissed := d.ui.Dialog(d.request.Title, dialogWidth, ui.DialogChrome+ui.RowHeight+40+buttonsHeight, func(r ui.Rect) {
		d.ui.Focus(&d.name)
		submitted := d.ui.Field(r.CutTop(ui.RowHeight), &d.name).Submitted
		unnamed := strings.Trim(d.name.Text(), ` ./\`) == ""
		d.ui.Text(r.CutTop(30), "The browser downloads it. The ending chooses the format.", d.ui.Small())
		button, pressed = d.ui.ButtonRow(r.CutBottom(buttonsHeight), ui.Button{Label: "Cancel"}, ui.Button{Label: d.request.Verb, Look: ui.Primary, Disabled: unnamed})
		if submitted && !unnamed {
			button, pressed = 1, true
		}
	})
	if pressed || dismissed {
		d.ui.Focus(nil)
	}
	if pressed && button == 1 {
		d.request.Chosen(d.page.Resolve(d.name.Text()))
	}
	return !pressed && !dismissed
}
