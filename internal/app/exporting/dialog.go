package exporting

import (
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/message"
	"cubeflow/internal/app/player"
	"cubeflow/internal/app/saving"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
	"cubeflow/render/export"
)

var usualSize = image.Pt(1280, 720)

// An Exporter holds the choices of the export dialog, which last from one export to the next.
type Exporter struct {
	platform platform.Platform
	ui       *ui.Context
	dialogs  *dialog.Stack
	messages *message.Board
	jobs     *job.Runner
	doc      *edit.Document
	derived  *derived.State
	play     *player.Player
	camera   *camera.Rig
	viewport *viewport.Viewport
	saver    *saving.Saver

	Job *job.Job

	format                                          int // in exportFormats
	width, height, path                             ui.Field
	framing, theme, stretch, pace, panels           int
	transparent, captions, legend, turntable, strip bool

	suggested   string // the path last offered
	sizedFor    int    // the panels for which a size was last suggested
	ffmpegError error
}

// New returns an exporter set to PNG.
func New(host platform.Platform, widgets *ui.Context, dialogs *dialog.Stack, messages *message.Board, jobs *job.Runner,
	doc *edit.Document, state *derived.State, play *player.Player, rig *camera.Rig, view *viewport.Viewport,
	saver *saving.Saver) *Exporter {
	return &Exporter{
		platform: host, ui: widgets, dialogs: dialogs, messages: messages, jobs: jobs, doc: doc, derived: state, play: play,
		camera: rig, viewport: view, saver: saver, panels: 4,
	}
}

// Show opens the dialog.
func (e *Exporter) Show() {
	e.play.ShowSchedule()
	e.play.Pause()
	if suggested := e.suggestedExportPath(); suggested != e.suggested {
		e.suggested = suggested
		e.path.SetText(exportFormats()[e.format].withEnding(suggested))
	}
	if e.width.Text() == "" {
		e.setSize(usualSize)
	}
	e.ffmpegError = e.platform.CheckVideo()
	e.ui.Focus(&e.path)
	e.path.Select(0, len(e.path.Text()))

	var scroll ui.Scroll
	e.dialogs.Show(func() bool {
		closed := false
		dismissed := e.ui.Dialog("Export", 600, 480, func(r ui.Rect) {
			footer, remark := r.CutBottom(32), r.CutBottom(38)
			submitted := false
			e.ui.Column(r.Inset(-ui.Padding, 0), &scroll, func(col *ui.Column) { submitted = e.exportChoices(col) })
			closed = e.exportFooter(remark, footer, submitted)
		})
		return !dismissed && !closed
	})
}

func (e *Exporter) setSize(size image.Point) {
	e.width.SetText(strconv.Itoa(size.X))
	e.height.SetText(strconv.Itoa(size.Y))
}

// exportChoices draws the form, and reports whether Enter was pressed in a field.
func (e *Exporter) exportChoices(col *ui.Column) (submitted bool) {
	formats := exportFormats()
	col.Space(-ui.Padding + 2)
	if errors.Is(e.ffmpegError, errors.ErrUnsupported) {
		formats = slices.DeleteFunc(formats, func(f exportFormat) bool { return f.ending == ".mp4" })
	}
	labels := make([]ui.Button, len(formats))
	for i, format := range formats {
		labels[i].Label = format.label
	}
	if chosen := slices.Index(formats, exportFormats()[e.format]); e.ui.Segmented(col.Labelled("Format"), &chosen, labels...) {
		e.setPath(formats[chosen].withEnding(e.path.Text()))
	}

	row := col.Labelled("File")
	if e.ui.Button(row.CutRight(30), ui.Button{Icon: ui.IconFolder, Tip: "Browse"}) {
		// The export asks for itself before it overwrites.
		path := e.path.Text()
		e.saver.Choose(platform.Request{Title: "Export to", Verb: "Choose", Endings: []string{filepath.Ext(path)}, Writes: true, Suggested: path, Chosen: e.setPath})
	}
	row.CutRight(ui.Gap)
	event := e.ui.Field(row, &e.path)
	if event.Changed {
		e.followEnding()
	}
	format := exportFormats()[e.format]
	if !format.picture() {
		return event.Submitted
	}
	submitted = e.exportSize(col.Labelled("Size")) || event.Submitted
	e.ui.Segmented(col.Labelled("Framing"), &e.framing, ui.Options("Whole scene", "As in the window")...)
	e.ui.Segmented(col.Labelled("Theme"), &e.theme, ui.Options("The window's", "Light, for paper", "Dark")...)

	if format.animated {
		e.ui.Segmented(col.Labelled("Speed"), &e.pace, ui.Options("The scene's own", "As in the player")...)
	} else if row := col.Labelled("Strip"); e.play.Makespan == 0 {
		e.ui.Text(row, "Several steps side by side need a schedule", e.ui.Muted())
	} else if e.ui.Checkbox(row.CutLeft(row.W-130), "Several steps side by side", &e.strip); e.strip {
		e.ui.Stepper(row, &e.panels, 2, mostPanels)
	}
	one := !format.animated && e.stripInstants() == nil
	e.ui.Segmented(col.Labelled("Steps"), &e.stretch, ui.Button{Label: "All", Disabled: one}, ui.Button{Label: "This phase", Disabled: one})
	e.followStrip()
	cells := col.Labelled("Include").Split(2, ui.Gap)
	e.ui.Checkbox(cells[0], "Title and captions", &e.captions)
	e.ui.Checkbox(cells[1], "Legend", &e.legend)
	col.Space(-ui.Gap)
	cells = col.Labelled("").Split(2, ui.Gap)
	if format.transparent {
		e.ui.Checkbox(cells[0], "Transparent background", &e.transparent)
		cells = cells[1:]
	}
	if format.animated {
		e.ui.Checkbox(cells[0], "Turntable", &e.turntable)
	}
	col.Space(-ui.Padding)
	return submitted
}

// followStrip suggests a size whenever the number of pictures side by side changes.
func (e *Exporter) followStrip() {
	options := export.Options{Strip: e.stripInstants()}
	if len(options.Strip) == e.sizedFor {
		return
	}
	if e.sizedFor = len(options.Strip); e.sizedFor == 0 {
		e.setSize(usualSize)
	} else {
		e.setSize(options.StripSize())
	}
}

func (e *Exporter) setPath(path string) {
	e.path.SetText(path)
	e.followEnding()
}

// followEnding chooses the format whose ending the user typed.
func (e *Exporter) followEnding() {
	for i, format := range exportFormats() {
		if strings.EqualFold(format.withEnding(e.path.Text()), e.path.Text()) {
			e.format = i
		}
	}
}

func (e *Exporter) exportSize(r ui.Rect) (submitted bool) {
	submitted = e.ui.Field(r.CutLeft(72), &e.width).Submitted
	e.ui.Text(r.CutLeft(22), "×", ui.Style{Color: e.ui.Theme.Muted, Align: ui.Center})
	submitted = e.ui.Field(r.CutLeft(72), &e.height).Submitted || submitted
	r.CutLeft(ui.Gap)
	sizes := []image.Point{{640, 360}, {1280, 720}, {1920, 1080}, {3840, 2160}, {1200, 1200}, e.camera.Area.Size()}
	items := ui.Options("Small", "HD", "Full HD", "4K", "Square", "The view")
	for i, size := range sizes {
		items[i].Key = fmt.Sprintf("%d × %d", size.X, size.Y)
	}
	if i, ok := e.ui.Menu(r.CutLeft(130), ui.Button{Label: "Usual sizes", Icon: ui.IconDown}, items...); ok {
		e.setSize(sizes[i])
	}
	return submitted
}

// exportFooter says what will happen and starts it. It reports whether the dialog is done.
func (e *Exporter) exportFooter(remark, buttons ui.Rect, submitted bool) (closed bool) {
	plan, err := e.planExport()
	text, style := exportFormats()[e.format].summary, e.ui.Muted()
	confirm := ui.Button{Label: "Export", Look: ui.Primary}
	switch {
	case e.Job.Running():
		text, confirm.Disabled = e.Job.Describe(), true
	case err != nil:
		text, style.Color, confirm.Disabled = words.Sentence(err.Error())+".", e.ui.Theme.Warning, true
	case plan.replaces:
		// Enter does not press this one: replacing a file takes a deliberate click.
		text, style.Color = "A file of that name exists.", e.ui.Theme.Warning
		confirm = ui.Button{Label: "Replace", Look: ui.Danger}
	}
	e.ui.Paragraph(remark, text, style)
	i, clicked := e.ui.ButtonRow(buttons, ui.Button{Label: "Cancel"}, confirm)
	if clicked && i == 1 || submitted && confirm.Look == ui.Primary && !confirm.Disabled {
		e.startExport(plan)
		return true
	}
	return clicked
}
