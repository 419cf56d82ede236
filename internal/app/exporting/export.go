// Package exporting is the dialog that exports pictures and films, and its background work.
package exporting

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cubeflow/assets"
	"cubeflow/internal/app/camera"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/job"
	"cubeflow/internal/savedview"
	"cubeflow/planner/task"
	"cubeflow/render/export"
)

// An exportFormat is a kind of file that the window can export.
type exportFormat struct {
	label, ending, summary string
	animated, transparent  bool // what it can do
}

func exportFormats() []exportFormat {
	return []exportFormat{
		{"PNG", ".png", "A picture of this instant.", false, true},
		{"SVG", ".svg", "A vector drawing of this instant, for papers.", false, true},
		{"PDF", ".pdf", "A vector drawing of this instant, for LaTeX.", false, true},
		{"Ipe", ".ipe", "A vector drawing of this instant, to edit in Ipe.", false, true},
		{"GIF", ".gif", "An animation that plays anywhere.", true, true},
		{"MP4", ".mp4", "A video, encoded by ffmpeg.", true, false},
		{"Frames", "-%04d.png", "Numbered PNG files, one for each frame.", true, true},
		{"OBJ", ".obj", "The cubes of this instant as a mesh, with their colours in an .mtl file beside it.", false, false},
	}
}

// picture reports whether the format has a size and a camera, as a mesh has not.
func (f exportFormat) picture() bool { return f.ending != ".obj" }

// mostPanels keeps a strip's pictures large enough to read.
const mostPanels = 24

// span returns the stretch of the schedule that a film or a strip shows.
func (e *Exporter) span() (from, to int) {
	if e.stretch == 0 {
		return 0, e.play.Makespan
	}
	begin, end := e.play.PhaseSpan(e.play.Phase())
	return int(begin), int(math.Ceil(end))
}

// stripInstants spreads the panels evenly over whole steps. It returns none unless a strip is wanted.
func (e *Exporter) stripInstants() []float64 {
	if format := exportFormats()[e.format]; !e.strip || format.animated || !format.picture() || e.play.Makespan == 0 {
		return nil
	}
	from, to := e.span()
	instants := make([]float64, min(e.panels, to-from+1))
	for i := range instants {
		instants[i] = float64(from) + math.Round(float64(i*(to-from))/float64(max(len(instants)-1, 1)))
	}
	return instants
}

// withEnding returns path with the format's ending in place of any other format's.
func (f exportFormat) withEnding(path string) string {
	for _, other := range slices.Backward(exportFormats()) {
		if strings.HasSuffix(strings.ToLower(path), other.ending) {
			return path[:len(path)-len(other.ending)] + f.ending
		}
	}
	return path + f.ending
}

// suggestedExportPath returns a file beside the scene's own, without an ending.
func (e *Exporter) suggestedExportPath() string {
	if path := e.doc.Path(); path != "" {
		path = strings.TrimSuffix(path, ".gz")
		return strings.TrimSuffix(path, filepath.Ext(path))
	}
	parts := strings.FieldsFunc(strings.ToLower(e.derived.Title()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return e.platform.Resolve(cmp.Or(strings.Join(parts, "-"), "scene"))
}

// An exportPlan is an export that has been checked and can start.
type exportPlan struct {
	path     string
	replaces bool
	options  export.Options
}

// planExport reads the dialog's choices, or says what is wrong with them.
func (e *Exporter) planExport() (exportPlan, error) {
	format := exportFormats()[e.format]
	width, errWidth := strconv.Atoi(strings.TrimSpace(e.width.Text()))
	height, errHeight := strconv.Atoi(strings.TrimSpace(e.height.Text()))
	path := strings.TrimSpace(e.path.Text())
	switch {
	case !format.picture():
		width, height = 1, 1
	case errWidth != nil || errHeight != nil || width < 1 || height < 1:
		return exportPlan{}, errors.New("the width and the height must be whole numbers of pixels")
	case format.animated && e.play.Makespan == 0 && !e.turntable:
		return exportPlan{}, errors.New("nothing moves: plan a schedule, or tick Turntable")
	case format.ending == ".mp4" && e.ffmpegError != nil:
		return exportPlan{}, e.ffmpegError
	}
	if path == "" || os.IsPathSeparator(path[len(path)-1]) {
		return exportPlan{}, errors.New("give the file a name")
	}
	path = format.withEnding(e.platform.Resolve(path))
	if !e.platform.Stat(filepath.Dir(path)).Folder {
		return exportPlan{}, fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	taken := func(frame string) bool { return e.platform.Stat(strings.Replace(path, "%04d", frame, 1)).Exists }
	materials := !format.picture() && e.platform.Stat(strings.TrimSuffix(path, format.ending)+".mtl").Exists
	return exportPlan{path, taken("0000") || taken("0001") || materials, e.exportOptions(format, image.Pt(width, height))}, nil
}

func (e *Exporter) exportOptions(format exportFormat, size image.Point) export.Options {
	options := export.Options{View: e.viewport.View(), Size: size, Fit: e.framing == 0, Time: e.play.Time, Legend: e.legend}
	options.View.Overlay.Tracked = e.derived.Tracked()
	options.View.Camera = e.camera.Goal()
	options.View.Theme = [...]assets.Theme{options.View.Theme, assets.Light(), assets.Dark()}[e.theme]
	options.View.Transparent = e.transparent && format.transparent
	if e.captions {
		options.Title = e.derived.Title()
	}
	// A still is the view as it is. A film follows the phases as the window does.
	follows := format.animated && e.camera.UseSaved
	if follows {
		options.View = e.viewport.WithOwnLook(options.View)
	}
	for _, caption := range savedview.Captions(e.derived.Scene, options.View) {
		if !e.captions {
			caption.Text = ""
		}
		if !follows {
			caption.View = nil
		}
		if !follows || !options.Fit {
			caption.Camera, caption.CloseUp = nil, false
		}
		options.Captions = append(options.Captions, caption)
	}
	if options.Strip = e.stripInstants(); !format.animated {
		return options
	}
	if e.turntable {
		options.Turntable = camera.TurntableSpeed
	}
	if e.stretch == 1 {
		options.From, options.To = e.span()
	}
	if e.pace == 1 {
		options.StepsPerSecond = e.play.Rate()
	}
	return options
}

// startExport writes the file in the background, from a snapshot of the scene.
func (e *Exporter) startExport(plan exportPlan) {
	scene, content, name := e.doc.Scene(), e.derived.SceneContent(), filepath.Base(plan.path)
	e.Job = job.WithProgress(e.jobs, "Exporting "+name, func(ctx context.Context, report func(task.Progress)) (notices []string, err error) {
		if content.Timeline == nil {
			if content, err = derived.Playable(ctx, scene); err != nil {
				return nil, err
			}
		}
		plan.options.Progress = func(done, total int) { report(task.Progress{Fraction: float64(done) / float64(max(total, 1))}) }
		plan.options.Notice = func(text string) { notices = append(notices, text) }
		err = e.platform.Export(ctx, plan.path, content, plan.options)
		return notices, err
	}, func(notices []string, err error) {
		e.messages.Warn(notices...)
		if err != nil {
			e.messages.Fail(fmt.Sprintf("Could not export %s: %v", name, err))
		} else {
			e.messages.Say("Exported " + plan.path)
		}
	})
	e.Job.Cancellable = true
}
