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
	"strings"

	"cubeflow/internal/base/atomicfile"
	"cubeflow/render"
)

const (
	maxSide   = 32768
	maxPixels = 1 << 28 // a gigabyte in memory
	// An SVG scales freely, so its nominal size need not be large.
	maxSVGSide = 8192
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
)

// Animated reports whether the format holds a film.
func (f Format) Animated() bool { return f >= GIF }

// FormatOf returns the format that a file's name asks for. A PNG with a
// counter in its name, such as "frame-%04d.png", stands for numbered frames.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		if frameCounter.MatchString(filepath.Base(path)) {
			return Frames, nil
		}
		return PNG, nil
	case ".svg":
		return SVG, nil
	case ".gif":
		return GIF, nil
	case ".mp4":
		return MP4, nil
	}
	return 0, fmt.Errorf("cannot tell what to make of %q: end the name with .png, .svg, .gif or .mp4, or with -%%04d.png for numbered frames", path)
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
	if !options.View.Ghost && options.View.Coloring != render.ColorPlacement {
		content.Problem.Target = nil // so that no room is left for it
	}
	film, err := newFilm(render.NewStage(content), steps, format, options)
	if err != nil {
		return err
	}
	if format == Frames {
		return writeFrames(ctx, path, film)
	}
	return atomicfile.Write(path, func(file io.Writer) error {
		w := cancellableWriter{ctx, file}
		switch format {
		case GIF:
			return writeGIF(ctx, w, film)
		case MP4:
			return writeMP4(ctx, w, film)
		case SVG:
			if err := film.stage.WriteSVG(w, options.Size, film.cue(0)); err != nil {
				return err
			}
			film.report(1)
			return ctx.Err()
		default:
			return film.play(ctx, func(_ int, frame *image.RGBA) error { return png.Encode(w, frame) })
		}
	})
}

func (o *Options) check(format Format, steps int) error {
	finite := func(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
	width, height := o.Size.X, o.Size.Y
	switch {
	case width < 1 || height < 1:
		return fmt.Errorf("a picture cannot measure %dx%d", width, height)
	case max(width, height) > maxSide || width*height > maxPixels:
		return fmt.Errorf("%dx%d is too large: the limits are %d a side and %d million pixels", width, height, maxSide, maxPixels/1_000_000)
	case format == SVG && max(width, height) > maxSVGSide:
		return fmt.Errorf("an SVG is at most %d a side, and scales to any size from there", maxSVGSide)
	case o.View.Transparent && (format == GIF || format == MP4):
		return errors.New("GIF and MP4 cannot hold a soft transparent background: export numbered PNG frames instead")
	case !format.Animated() && !(o.Time >= 0 && o.Time <= float64(steps)):
		return fmt.Errorf("there is no step %g: choose one from 0 (the start) to %d", o.Time, steps)
	case !format.Animated():
		return nil
	case o.From < 0 || o.From > steps || o.To < 0 || o.To > steps || o.To != 0 && o.To < o.From:
		return fmt.Errorf("cannot play from step %d to step %d: the schedule runs from 0 to %d", o.From, o.last(steps), steps)
	case !finite(o.StepsPerSecond) || o.StepsPerSecond < 0:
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
