package export

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render"
)

const (
	defaultFPS = 30
	maxFPS     = 240
	maxFrames  = 100_000

	// Unless told otherwise a film takes its steps at this pace, or as much
	// faster as it must to fit the usual length, in seconds.
	leisurelyPace = 1.5
	usualLength   = 12

	// The first and the last frame stay for these many seconds, so that a
	// viewer sees both shapes even when the film loops.
	openingHold = 0.8
	closingHold = 1.5
	// A turn to a saved camera takes this many seconds.
	cameraTurn = 1.0
)

// A film is a list of frames to draw. A still picture is a film of one.
type film struct {
	stage   *render.Stage
	options Options
	view    render.View
	steps   int
	fps     int
	shots   []shot
	// above and below are the shares of the height that are kept free for text.
	above, below float64
}

// A shot is what changes from frame to frame.
type shot struct {
	time    float64
	camera  render.Camera
	caption string
	look    *render.View // of its stretch, if that has its own
}

func newFilm(stage *render.Stage, steps int, format Format, options Options) (*film, error) {
	f := &film{stage: stage, options: options, steps: steps, view: options.View, fps: cmp.Or(options.FPS, defaultFPS)}
	if format == GIF {
		f.fps = cmp.Or(options.FPS, defaultGIFFPS)
	}
	f.options.Captions = slices.SortedStableFunc(slices.Values(options.Captions), func(a, b Caption) int {
		return cmp.Compare(a.Step, b.Step)
	})
	f.view.Title = cmp.Or(options.Title, f.view.Title)
	f.view.Legend = f.view.Legend || options.Legend
	f.view.Scale = max(min(float64(options.Size.X)/960, float64(options.Size.Y)/720), 0.6)
	f.view.Samples, f.view.KeepClear = 2, nil
	if !format.Animated() {
		f.options.Turntable = 0
		if options.Size.X*options.Size.Y <= 4096*4096 {
			f.view.Samples = 3
		}
	}
	if len(options.Strip) > 0 {
		f.shots = []shot{{}} // which stands for all of its panels
		return f, nil
	}
	f.measureText()
	if options.Fit {
		f.view.Camera = f.fit(f.view.Camera, f.stage.Fit)
	}
	if !format.Animated() {
		f.shots = []shot{f.shotAt(options.Time)}
		return f, nil
	}
	times, err := f.pace(float64(options.From), float64(options.last(steps)))
	if err != nil {
		return nil, err
	}
	if format != Frames && options.From != options.last(steps) {
		hold := func(time, seconds float64) []float64 {
			return slices.Repeat([]float64{time}, int(seconds*float64(f.fps)))
		}
		times = slices.Concat(hold(times[0], openingHold), times, hold(times[len(times)-1], closingHold))
	}
	f.direct(times)
	return f, nil
}

// A framing moves and zooms a camera to show something in a picture of a size.
type framing func(render.Camera, image.Point) render.Camera

// fit frames something clear of the text, from wherever the turntable goes.
func (f *film) fit(camera render.Camera, frame framing) render.Camera {
	return f.fitBetween(camera, frame, f.options.Size, f.above, f.below)
}

// measureText finds the shares of the height that the title and the tallest
// caption take. A fitted scene has a margin of its own, which they may use a little.
func (f *film) measureText() {
	const margin, most = 0.03, 0.3
	size, view := f.options.Size, f.view
	title, tallest := f.stage.TextHeights(size, view)
	for _, caption := range f.options.Captions {
		view.Caption = caption.Text
		_, height := f.stage.TextHeights(size, view)
		tallest = max(tallest, height)
	}
	f.above = min(max(float64(title)/float64(size.Y)-margin, 0), most)
	f.below = min(float64(tallest)/float64(size.Y), most)
}

// fitBetween leaves shares of the height free above and below.
func (f *film) fitBetween(camera render.Camera, frame framing, size image.Point, above, below float64) render.Camera {
	free := image.Pt(size.X, max(int(float64(size.Y)*(1-above-below)), 1))
	fitted := frame(camera, free)
	if f.options.Turntable != 0 {
		fitted = fitAllRound(camera, frame, free)
	}
	fitted.Span *= float64(size.Y) / float64(free.Y)
	if f.options.Turntable != 0 {
		// Only z stays upright in the picture as the camera turns.
		fitted.Center.Z += fitted.Span * (above - below) / 2
	} else {
		fitted = fitted.Pan(size, 0, float64(size.Y)*(above-below)/2)
	}
	if f.options.Zoom > 0 {
		fitted.Span /= f.options.Zoom
	}
	return fitted
}

func fitAllRound(camera render.Camera, frame framing, size image.Point) render.Camera {
	const directions = 12
	var fits [directions]render.Camera
	var center r3.Vec
	for i := range fits {
		fits[i] = frame(camera.Orbit(360*float64(i)/directions, 0), size)
		center = r3.Add(center, r3.Scale(1.0/directions, fits[i].Center))
	}
	camera.Center, camera.Span = center, 0
	for _, fit := range fits {
		// Widen each fit by as much as the common centre is off its own.
		x, y := fit.Project(size, center)
		offCenter := max(math.Abs(2*x/float64(size.X)-1), math.Abs(2*y/float64(size.Y)-1))
		camera.Span = max(camera.Span, fit.Span*(1+offCenter))
	}
	return camera
}

// captionsUntil returns the captions that have begun by an instant.
func (f *film) captionsUntil(time float64) []Caption {
	begun, _ := slices.BinarySearchFunc(f.options.Captions, int(time)+2, func(c Caption, step int) int {
		return cmp.Compare(c.Step, step)
	})
	return f.options.Captions[:begun]
}

// pace returns the instant of each frame.
func (f *film) pace(from, to float64) ([]float64, error) {
	if from == to && f.options.Turntable != 0 {
		frames := math.Round(360 / math.Abs(f.options.Turntable) * float64(f.fps))
		if frames > maxFrames {
			return nil, fmt.Errorf("one revolution would take more than %d frames: turn faster", maxFrames)
		}
		return slices.Repeat([]float64{from}, max(int(frames), 1)), nil
	}
	var times []float64
	for time := from; time < to-1e-9; {
		if times = append(times, time); len(times) > maxFrames {
			return nil, fmt.Errorf("the film would have more than %d frames: raise the speed or play fewer steps", maxFrames)
		}
		speed := max(leisurelyPace, (to-from)/usualLength)
		if begun := f.captionsUntil(time); len(begun) > 0 && begun[len(begun)-1].StepsPerSecond > 0 {
			speed = begun[len(begun)-1].StepsPerSecond
		}
		time += cmp.Or(f.options.StepsPerSecond, speed) / float64(f.fps)
		// Rounding must not leave a frame just short of a whole step.
		if whole := math.Round(time); math.Abs(time-whole) < 1e-9 {
			time = whole
		}
	}
	return append(times, to), nil
}

// shotAt returns the shot of an instant with the camera at rest.
func (f *film) shotAt(time float64) shot {
	s := shot{time: time, camera: f.view.Camera, caption: f.view.Caption}
	begun := f.captionsUntil(time)
	if len(begun) == 0 {
		return s
	}
	current := begun[len(begun)-1]
	s.caption, s.look = current.Text, current.View
	for _, caption := range slices.Backward(begun) {
		if caption.Camera != nil {
			if s.camera = *caption.Camera; s.camera.Span <= 0 {
				s.camera = f.fit(s.camera, f.stage.Fit)
			}
			break
		}
	}
	if current.CloseUp {
		last := f.steps
		if len(begun) < len(f.options.Captions) {
			last = f.options.Captions[len(begun)].Step - 1
		}
		s.camera = f.fit(s.camera, func(camera render.Camera, size image.Point) render.Camera {
			return f.stage.FitSteps(camera, size, current.Step, max(last, current.Step))
		})
	}
	return s
}

// direct makes a shot of each instant, and moves the camera smoothly.
func (f *film) direct(times []float64) {
	goal := f.shotAt(times[0])
	camera, origin, turnBegan := goal.camera, goal.camera, 0
	for i, time := range times {
		if len(f.captionsUntil(time)) != len(f.captionsUntil(goal.time)) {
			next := f.shotAt(time)
			if next.camera != goal.camera {
				origin, turnBegan = camera, i
			}
			goal = next
		}
		camera = origin.Toward(goal.camera, render.Ease(float64(i-turnBegan)/float64(f.fps)/cameraTurn))
		turned := camera.Orbit(math.Mod(f.options.Turntable/float64(f.fps), 360)*float64(i), 0)
		f.shots = append(f.shots, shot{time, turned, goal.caption, goal.look})
	}
}

// cue puts the stage at a frame's instant, and returns the frame's view.
func (f *film) cue(index int) render.View {
	s, view := f.shots[index], f.view
	f.stage.Seek(s.time)
	view.Camera, view.Caption = s.camera, s.caption
	if look := s.look; look != nil {
		view.Cut, view.XRay, view.Backbone, view.Ghost, view.Coloring = look.Cut, look.XRay, look.Backbone, look.Ghost, look.Coloring
	}
	return view
}

func (f *film) newFrame() *image.RGBA { return image.NewRGBA(image.Rectangle{Max: f.options.Size}) }

// play hands each frame to use, which must not keep or change it.
func (f *film) play(ctx context.Context, use func(index int, frame *image.RGBA) error) error {
	frame := f.newFrame()
	for i := range f.shots {
		if err := ctx.Err(); err != nil {
			return err
		}
		if i == 0 || f.shots[i] != f.shots[i-1] {
			f.stage.Draw(frame, f.cue(i))
		}
		if err := use(i, frame); err != nil {
			return err
		}
		f.report(i + 1)
	}
	return ctx.Err()
}

func (f *film) report(done int) {
	if f.options.Progress != nil {
		f.options.Progress(done, len(f.shots))
	}
}
