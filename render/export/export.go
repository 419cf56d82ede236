// Package export writes pictures and films of a scene to files.
package export

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"cubeflow/internal/base/atomicfile"
	"cubeflow/render"
)

const (
	maxSide   = 32768
	maxPixels = 1 << 28 // a gigabyte in memory
	// Vectors scale freely, so their nominal size need not be large.
	maxVectorSide = 8192
)

// Options says what to export. View and Size are required.
type Options struct {
	// View is the look. Its Samples and Scale are chosen to suit Size.
	View render.View
	Size image.Point
	// Fit keeps only the angles of the view's camera, and frames the scene.
	Fit bool
	// Zoom, if positive, magnifies whatever is framed that way.
	Zoom float64

	// Time is the instant of a still picture, in steps done.
	Time float64
	// Strip, if not empty, makes a still picture of these instants side by side,
	// in rows of Columns, or of at most 6 if that is zero. Each is captioned with
	// its step, and seen through the same camera. Captions are not used.
	Strip   []float64
	Columns int

	// A film runs from the instant at which From steps are done to that at which
	// To are. A To of zero is the end of the schedule.
	From, To int
	// StepsPerSecond, if zero, is chosen to suit the length of the schedule.
	StepsPerSecond float64
	// FPS, if zero, is 25 for a GIF and 30 otherwise.
	FPS int
	// Turntable turns the camera of a film, in degrees a second.
	Turntable float64

	Title    string
	Captions []Caption
	Legend   bool

	// Progress, if not nil, is told of each frame, on the goroutine of [Write].
	Progress func(done, total int)
	// Notice, if not nil, is told there of whatever came out worse than was
	// asked, such as a letter that no font has.
	Notice func(string)
}

// A Caption presents the stretch of a schedule that lasts until the next one.
type Caption struct {
	// Step is the first step of the stretch, counted from 1.
	Step int
	Text string
	// Camera, if not nil, is the view to turn to. With no Span it frames the scene.
	Camera *render.Camera
	// StepsPerSecond, if positive, holds unless Options sets a speed.
	StepsPerSecond float64
	// View, if not nil, gives this stretch alone its Cut, XRay, Backbone, Ghost
	// and Coloring.
	View *render.View
	// CloseUp frames what moves in this stretch and what its labels point at,
	// from the angles of the camera in force.
	CloseUp bool
}

// A Format is a kind of file.
type Format uint8

// The formats.
const (
	PNG Format = iota
	SVG
	GIF
	MP4
	Frames // numbered PNG files
	PDF
	Ipe
	OBJ // the cubes as a mesh, with a file of materials beside it
)

// Animated reports whether the format holds a film.
func (f Format) Animated() bool { return f == GIF || f == MP4 || f == Frames }

var (
	formatsByEnding = map[string]Format{".png": PNG, ".svg": SVG, ".pdf": PDF, ".ipe": Ipe, ".obj": OBJ, ".gif": GIF, ".mp4": MP4}
	vectorFormats   = map[Format]render.VectorFormat{SVG: render.SVG, PDF: render.PDF, Ipe: render.Ipe}
)

// FormatOf returns the format that a file's name asks for. A PNG with a
// counter in its name, such as "frame-%04d.png", stands for numbered frames.
func FormatOf(path string) (Format, error) {
	format, ok := formatsByEnding[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return 0, fmt.Errorf("cannot tell what to make of %q: end the name with .png, .svg, .pdf, .ipe, .obj, .gif or .mp4, "+
			"or with -%%04d.png for numbered frames", path)
	}
	if format == PNG && frameCounter.MatchString(filepath.Base(path)) {
		return Frames, nil
	}
	return format, nil
}

// Write exports content to a file in the format of its name. If it fails, or
// ctx ends first, whatever was at path stays as it was.
func Write(ctx context.Context, path string, content render.Content, options Options) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	steps := 0
	if content.Timeline != nil {
		steps = len(content.Timeline.Steps())
	}
	if err := options.check(format, steps); err != nil {
		return err
	}
	if !options.needsTarget(content) {
		content.Problem.Target = nil // so that no room is left for it
	}
	film, err := newFilm(render.NewStage(content), steps, format, options)
	if err != nil {
		return err
	}
	if err := film.write(ctx, path, format); err != nil {
		return err
	}
	for _, omission := range film.stage.Omissions() {
		options.notify(omission)
	}
	return nil
}

func (f *film) write(ctx context.Context, path string, format Format) error {
	if format == Frames {
		return writeFrames(ctx, path, f)
	}
	return atomicfile.Write(path, func(file io.Writer) (err error) {
		w := cancellableWriter{ctx, file}
		switch format {
		case GIF:
			return writeGIF(ctx, w, f)
		case MP4:
			return writeMP4(ctx, w, f)
		case OBJ:
			err = writeOBJ(w, path, f.stage.Cubes(f.cue(0)))
		case PNG:
			err = png.Encode(w, f.stage.DrawFigure(f.figure()))
		default:
			err = f.stage.WriteFigure(w, vectorFormats[format], f.figure())
		}
		if err != nil {
			return err
		}
		f.report(1)
		return ctx.Err()
	})
}

func (o *Options) check(format Format, steps int) error {
	finite := func(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
	width, height := o.Size.X, o.Size.Y
	_, vectors := vectorFormats[format]
	switch {
	case width < 1 || height < 1:
		return fmt.Errorf("a picture cannot measure %dx%d", width, height)
	case max(width, height) > maxSide || width*height > maxPixels:
		return fmt.Errorf("%dx%d is too large: the limits are %d a side and %d million pixels", width, height, maxSide, maxPixels/1_000_000)
	case vectors && max(width, height) > maxVectorSide:
		return fmt.Errorf("an SVG, PDF or Ipe figure is at most %d a side, and scales to any size from there", maxVectorSide)
	case o.View.Transparent && format == MP4:
		return errors.New("MP4 cannot hold a transparent background: export a GIF or numbered PNG frames instead")
	case len(o.Strip) > 0 && format != PNG && !vectors:
		return errors.New("a strip is one flat picture: export it as PNG, SVG, PDF or Ipe")
	case len(o.Strip) > maxPanels:
		return fmt.Errorf("a strip shows at most %d steps, not %d", maxPanels, len(o.Strip))
	case o.Columns < 0:
		return fmt.Errorf("a strip cannot have %d columns", o.Columns)
	case !format.Animated():
		return o.checkInstants(steps)
	case o.From < 0 || o.From > steps || o.To < 0 || o.To > steps || o.To != 0 && o.To < o.From:
		return fmt.Errorf("cannot play from step %d to step %d: the schedule runs from 0 to %d", o.From, o.last(steps), steps)
	case !finite(o.StepsPerSecond):
		return fmt.Errorf("the speed must be a finite number of steps a second, not %g", o.StepsPerSecond)
	case o.StepsPerSecond < 0:
		return fmt.Errorf("the speed must be a positive number of steps a second, not %g", o.StepsPerSecond)
	case !finite(o.Turntable):
		return fmt.Errorf("the turntable cannot turn at %g degrees a second", o.Turntable)
	case o.FPS < 0 || o.FPS > maxFPS:
		return fmt.Errorf("a film has from 1 to %d frames a second, not %d", maxFPS, o.FPS)
	case format == GIF && o.FPS > maxGIFFPS:
		return fmt.Errorf("a GIF plays at most %d frames a second, not %d", maxGIFFPS, o.FPS)
	case format == MP4:
		return CheckFFmpeg()
	}
	return nil
}

func (o *Options) checkInstants(steps int) error {
	instants := o.Strip
	if len(instants) == 0 {
		instants = []float64{o.Time}
	}
	for _, time := range instants {
		if !(time >= 0 && time <= float64(steps)) {
			return fmt.Errorf("there is no step %g: choose one from 0 (the start) to %d", time, steps)
		}
	}
	return nil
}

// needsTarget reports whether the target shows, if only in the modules' colours.
func (o *Options) needsTarget(content render.Content) bool {
	shows := func(view *render.View) bool {
		return view != nil && (view.Ghost || view.Coloring == render.ColorPlacement)
	}
	morphs := len(content.TargetColors) > 0 && content.Timeline != nil && len(content.Timeline.Steps()) > 0
	return morphs || shows(&o.View) || slices.ContainsFunc(o.Captions, func(c Caption) bool { return shows(c.View) })
}

func (o *Options) notify(notice string) {
	if o.Notice != nil {
		o.Notice(notice)
	}
}

// last returns the number of steps done at the end of a film.
func (o *Options) last(steps int) int {
	if o.To == 0 {
		return steps
	}
	return o.To
}

// A cancellableWriter lets a context interrupt an encoder that knows of none.
type cancellableWriter struct {
	ctx context.Context
	io.Writer
}

func (w cancellableWriter) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(data)
}
