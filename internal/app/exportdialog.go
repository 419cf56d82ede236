package app

import (
	"fmt"
	"image"
	"strconv"
	"strings"

	"cubeflow/internal/ui"
	"cubeflow/render/export"
)

// exporter holds the choices of the export dialog, which last from one export to the next.
type exporter struct {
	format                                   int // in exportFormats
	width, height, path                      ui.Field
	framing, stretch, pace                   int
	transparent, captions, legend, turntable bool

	suggested   string // the path last offered
	ffmpegError error
	job         *job
}

func (a *App) showExport() {
	e := &a.exporter
	a.showSchedule()
	a.play.playing = false
	if suggested := a.suggestedExportPath(); suggested != e.suggested {
		e.suggested = suggested
		e.path.SetText(exportFormats()[e.format].withEnding(suggested))
	}
	if e.width.Text() == "" {
		e.setSize(image.Pt(1280, 720))
	}
	e.ffmpegError = export.CheckFFmpeg()
	a.ui.Focus(&e.path)
	e.path.Select(0, len(e.path.Text()))

	var scroll ui.Scroll
	a.showDialog(func() bool {
		closed := false
		dismissed := a.ui.Dialog("Export", 560, 446, func(r ui.Rect) {
			footer, remark := r.CutBottom(32), r.CutBottom(38)
			submitted := false
			a.ui.Column(r.Inset(-ui.Padding, 0), &scroll, func(col *ui.Column) { submitted = a.exportChoices(col) })
			closed = a.exportFooter(remark, footer, submitted)
		})
		return !dismissed && !closed
	})
}

func (e *exporter) setSize(size image.Point) {
	e.width.SetText(strconv.Itoa(size.X))
	e.height.SetText(strconv.Itoa(size.Y))
}

// exportChoices draws the form, and reports whether Enter was pressed in a field.
func (a *App) exportChoices(col *ui.Column) (submitted bool) {
	e, formats := &a.exporter, exportFormats()
	col.Space(-ui.Padding + 2)
	labels := make([]ui.Button, len(formats))
	for i, format := range formats {
		labels[i].Label = format.label
	}
	if a.ui.Segmented(col.Labelled("Format"), &e.format, labels...) {
		e.path.SetText(formats[e.format].withEnding(e.path.Text()))
	}

	row := col.Labelled("File")
	if choose := a.hooks.chooseExportPath; choose != nil {
		if a.ui.Button(row.CutRight(30), ui.Button{Icon: ui.IconFolder, Tip: "Browse"}) {
			choose(e.path.Text(), e.setPath)
		}
		row.CutRight(ui.Gap)
	}
	event := a.ui.Field(row, &e.path)
	if event.Changed {
		e.followEnding()
	}
	submitted = a.exportSize(col.Labelled("Size")) || event.Submitted
	a.ui.Segmented(col.Labelled("Framing"), &e.framing, ui.Options("Whole scene", "As in the window")...)

	format := formats[e.format]
	forFilms := func(label string) ui.Button { return ui.Button{Label: label, Disabled: !format.animated} }
	a.ui.Segmented(col.Labelled("Steps"), &e.stretch, forFilms("All"), forFilms("This phase"))
	a.ui.Segmented(col.Labelled("Speed"), &e.pace, forFilms("The scene's own"), forFilms("As in the player"))
	cells := col.Labelled("Include").Split(2, ui.Gap)
	a.ui.Checkbox(cells[0], "Title and captions", &e.captions)
	a.ui.Checkbox(cells[1], "Legend", &e.legend)
	col.Space(-ui.Gap)
	cells = col.Labelled("").Split(2, ui.Gap)
	if format.transparent {
		a.ui.Checkbox(cells[0], "Transparent background", &e.transparent)
		cells = cells[1:]
	}
	if format.animated {
		a.ui.Checkbox(cells[0], "Turntable", &e.turntable)
	}
	col.Space(-ui.Padding)
	return submitted
}

func (e *exporter) setPath(path string) {
	e.path.SetText(path)
	e.followEnding()
}

// followEnding chooses the format whose ending the user typed.
func (e *exporter) followEnding() {
	for i, format := range exportFormats() {
		if strings.EqualFold(format.withEnding(e.path.Text()), e.path.Text()) {
			e.format = i
		}
	}
}

func (a *App) exportSize(r ui.Rect) (submitted bool) {
	e := &a.exporter
	submitted = a.ui.Field(r.CutLeft(72), &e.width).Submitted
	a.ui.Text(r.CutLeft(22), "×", ui.Style{Color: a.ui.Theme.Muted, Align: ui.Center})
	submitted = a.ui.Field(r.CutLeft(72), &e.height).Submitted || submitted
	r.CutLeft(ui.Gap)
	sizes := []image.Point{{640, 360}, {1280, 720}, {1920, 1080}, {3840, 2160}, {1200, 1200}, a.viewport.area.Size()}
	items := ui.Options("Small", "HD", "Full HD", "4K", "Square", "The view")
	for i, size := range sizes {
		items[i].Key = fmt.Sprintf("%d × %d", size.X, size.Y)
	}
	if i, ok := a.ui.Menu(r.CutLeft(130), ui.Button{Label: "Usual sizes", Icon: ui.IconDown}, items...); ok {
		e.setSize(sizes[i])
	}
	return submitted
}

// exportFooter says what will happen and starts it. It reports whether the dialog is done.
func (a *App) exportFooter(remark, buttons ui.Rect, submitted bool) (closed bool) {
	plan, err := a.planExport()
	text, style := exportFormats()[a.exporter.format].summary, a.ui.Muted()
	confirm := ui.Button{Label: "Export", Look: ui.Primary}
	switch {
	case a.exporter.job.running():
		text, confirm.Disabled = a.exporter.job.describe(), true
	case err != nil:
		text, style.Color, confirm.Disabled = sentence(err.Error())+".", a.ui.Theme.Warning, true
	case plan.replaces:
		// Enter does not press this one: replacing a file takes a deliberate click.
		text, style.Color = "A file of that name exists.", a.ui.Theme.Warning
		confirm = ui.Button{Label: "Replace", Look: ui.Danger}
	}
	a.ui.Paragraph(remark, text, style)
	i, clicked := a.ui.ButtonRow(buttons, ui.Button{Label: "Cancel"}, confirm)
	if clicked && i == 1 || submitted && confirm.Look == ui.Primary && !confirm.Disabled {
		a.startExport(plan)
		return true
	}
	return clicked
}
