package app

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
		{"GIF", ".gif", "An animation that plays anywhere.", true, false},
		{"MP4", ".mp4", "A video, encoded by ffmpeg.", true, false},
		{"Frames", "-%04d.png", "Numbered PNG files, one for each frame.", true, true},
	}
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
func (a *App) suggestedExportPath() string {
	if path := a.doc.Path(); path != "" {
		path = strings.TrimSuffix(path, ".gz")
		return strings.TrimSuffix(path, filepath.Ext(path))
	}
	words := strings.FieldsFunc(strings.ToLower(a.sceneTitle()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	folder, _ := os.Getwd() // without it the name is relative, which means the same
	return filepath.Join(folder, cmp.Or(strings.Join(words, "-"), "scene"))
}

// An exportPlan is an export that has been checked and can start.
type exportPlan struct {
	path     string
	replaces bool
	options  export.Options
}

// planExport reads the dialog's choices, or says what is wrong with them.
func (a *App) planExport() (exportPlan, error) {
	e := &a.exporter
	format := exportFormats()[e.format]
	width, errWidth := strconv.Atoi(strings.TrimSpace(e.width.Text()))
	height, errHeight := strconv.Atoi(strings.TrimSpace(e.height.Text()))
	path := expandHome(strings.TrimSpace(e.path.Text()))
	switch {
	case errWidth != nil || errHeight != nil || width < 1 || height < 1:
		return exportPlan{}, errors.New("the width and the height must be whole numbers of pixels")
	case format.animated && a.play.makespan == 0 && !e.turntable:
		return exportPlan{}, errors.New("nothing moves: plan a schedule, or tick Turntable")
	case format.ending == ".mp4" && e.ffmpegError != nil:
		return exportPlan{}, e.ffmpegError
	case path == "" || os.IsPathSeparator(path[len(path)-1]):
		return exportPlan{}, errors.New("give the file a name")
	}
	path = format.withEnding(path)
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return exportPlan{}, fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	taken := func(frame string) bool {
		_, err := os.Stat(strings.Replace(path, "%04d", frame, 1))
		return err == nil
	}
	return exportPlan{path, taken("0000") || taken("0001"), a.exportOptions(format, image.Pt(width, height))}, nil
}

func expandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return home + string(filepath.Separator) + rest
		}
	}
	return path
}

func (a *App) exportOptions(format exportFormat, size image.Point) export.Options {
	e := &a.exporter
	options := export.Options{View: a.view, Size: size, Fit: e.framing == 0, Time: a.play.time, Legend: e.legend}
	a.modes[modePlay].decorate(&options.View)
	options.View.Camera = a.cameraGoal()
	options.View.Transparent = e.transparent && format.transparent
	if e.captions {
		options.Title = a.sceneTitle()
	}
	for _, phase := range a.play.phases {
		caption := export.Caption{Step: phase.Step, StepsPerSecond: phase.Speed}
		if e.captions {
			caption.Text = phase.Caption
		}
		if phase.Camera != nil && options.Fit && format.animated && a.talk.useCameras {
			caption.Camera = new(savedview.Camera(phase.Camera))
		}
		options.Captions = append(options.Captions, caption)
	}
	if !format.animated {
		return options
	}
	if e.turntable {
		options.Turntable = turntableSpeed
	}
	if e.stretch == 1 {
		from, to := a.play.phaseSpan(a.play.phase())
		options.From, options.To = int(from), int(math.Ceil(to))
	}
	if e.pace == 1 {
		options.StepsPerSecond = a.play.rate()
	}
	return options
}

// startExport writes the file in the background, from a snapshot of the scene.
func (a *App) startExport(plan exportPlan) {
	scene, content, name := a.doc.Scene(), a.sceneContent(), filepath.Base(plan.path)
	a.exporter.job = withProgress(a, "Exporting "+name, func(ctx context.Context, report func(task.Progress)) (_ struct{}, err error) {
		if content.Timeline == nil {
			if content, err = playable(ctx, scene); err != nil {
				return struct{}{}, err
			}
		}
		plan.options.Progress = func(done, total int) { report(task.Progress{Fraction: float64(done) / float64(max(total, 1))}) }
		return struct{}{}, export.Write(ctx, plan.path, content, plan.options)
	}, func(_ struct{}, err error) {
		if err != nil {
			a.fail(fmt.Sprintf("Could not export %s: %v", name, err))
		} else {
			a.say("Exported " + plan.path)
		}
	})
	a.exporter.job.cancellable = true
}
