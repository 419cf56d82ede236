package export

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/draw"
	"image/gif"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"cubeflow/assets"
	"cubeflow/render"
	"cubeflow/sim"
)

// walk has a module slide two steps along a row.
func walk(t *testing.T) (render.Content, Options) {
	t.Helper()
	problem := sim.Problem{Start: []sim.Cell{{}, {X: 1}, {X: 2}, {Z: 1}}}
	steps := sim.Schedule{{sim.Slide(sim.Cell{Z: 1}, sim.PlusX)}, {sim.Slide(sim.Cell{X: 1, Z: 1}, sim.PlusX)}}
	timeline, err := sim.NewTimeline(t.Context(), problem, steps)
	if err != nil {
		t.Fatal(err)
	}
	options := Options{View: render.DefaultView(assets.Dark()), Size: image.Pt(121, 81), Fit: true, FPS: 10, StepsPerSecond: 2}
	return render.Content{Problem: problem, Timeline: timeline}, options
}

func written(t *testing.T, path string, content render.Content, options Options) {
	t.Helper()
	if err := Write(t.Context(), path, content, options); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) *bytes.Buffer {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.NewBuffer(data)
}

func readPNG(t *testing.T, path string) image.Image {
	t.Helper()
	picture, err := png.Decode(read(t, path))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func filesIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestTransparentPNG(t *testing.T) {
	content, options := walk(t)
	options.View.Transparent = true
	path := filepath.Join(t.TempDir(), "a b é.PNG")
	written(t, path, content, options)
	picture := readPNG(t, path)
	_, _, _, corner := picture.At(120, 0).RGBA()
	_, _, _, middle := picture.At(60, 40).RGBA()
	if picture.Bounds().Size() != options.Size || corner != 0 || middle != 0xffff {
		t.Errorf("size %v, with alpha %d in the corner and %d in the middle", picture.Bounds().Size(), corner, middle)
	}
}

func TestGIFShowsTheSameAsNumberedFrames(t *testing.T) {
	content, options := walk(t)
	folder := t.TempDir()
	written(t, filepath.Join(folder, "100%s-%03d.png"), content, options)
	frames := filesIn(t, folder)
	if len(frames) != 11 || frames[0] != "100%s-001.png" {
		t.Fatalf("the frames are %q, want 11 numbered from 1", frames)
	}
	written(t, filepath.Join(folder, "film.gif"), content, options)
	film, err := gif.DecodeAll(read(t, filepath.Join(folder, "film.gif")))
	if err != nil {
		t.Fatal(err)
	}
	if len(film.Image) != len(frames) || film.LoopCount != 0 || film.Delay[0] != 90 || film.Delay[1] != 10 || film.Delay[10] != 160 {
		t.Fatalf("the delays are %v and the loop count is %d", film.Delay, film.LoopCount)
	}
	shown := image.NewRGBA(image.Rectangle{Max: options.Size})
	for i, patch := range film.Image {
		draw.Draw(shown, patch.Rect, patch, patch.Rect.Min, draw.Over)
		want := image.NewRGBA(shown.Rect)
		draw.Draw(want, want.Rect, readPNG(t, filepath.Join(folder, frames[i])), image.Point{}, draw.Src)
		// A palette is a little out everywhere; a wrong patch is far out somewhere.
		var worst, sum float64
		for j := range want.Pix {
			difference := math.Abs(float64(want.Pix[j]) - float64(shown.Pix[j]))
			worst, sum = max(worst, difference), sum+difference
		}
		if mean := sum / float64(len(want.Pix)); worst > 40 || mean > 1 {
			t.Fatalf("frame %d is out by up to %g, and by %.2f on average", i, worst, mean)
		}
	}
}

func TestMP4(t *testing.T) {
	if _, err := exec.LookPath("ffprobe"); err != nil || CheckFFmpeg() != nil {
		t.Skip("ffmpeg is not installed")
	}
	content, options := walk(t)
	path := filepath.Join(t.TempDir(), "-a film; $x.mp4")
	written(t, path, content, options)
	got, err := exec.CommandContext(t.Context(), "ffprobe", "-v", "error", "-show_entries", "stream=width,height,pix_fmt,nb_frames", "-of", "csv=p=0", path).Output()
	if want := "122,82,yuv420p,34"; err != nil || !strings.HasPrefix(string(got), want) {
		t.Errorf("ffprobe says %q, %v, want %q", got, err, want)
	}
}

func TestMP4WithoutFFmpeg(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	content, options := walk(t)
	err := Write(t.Context(), filepath.Join(folder, "film.mp4"), content, options)
	if err == nil || !strings.Contains(err.Error(), "not on the PATH") || filesIn(t, folder) != nil {
		t.Errorf("got %v and the files %q", err, filesIn(t, folder))
	}
}

func TestCancellingKeepsTheOldFile(t *testing.T) {
	for name, old := range map[string]string{"a.png": "a.png", "a.svg": "a.svg", "a.gif": "a.gif", "a.mp4": "a.mp4", "a%d.png": "a1.png"} {
		if name == "a.mp4" && CheckFFmpeg() != nil {
			continue
		}
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, old), []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		content, options := walk(t)
		ctx, cancel := context.WithCancel(t.Context())
		options.Progress = func(done, total int) {
			if done == min(3, total) {
				cancel()
			}
		}
		err := Write(ctx, filepath.Join(folder, name), content, options)
		cancel()
		if files := filesIn(t, folder); !errors.Is(err, context.Canceled) || len(files) != 1 || read(t, filepath.Join(folder, old)).String() != "old" {
			t.Errorf("%s: got %v and the files %q", name, err, files)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for _, test := range []struct {
		name, want string
		spoil      func(*Options)
	}{
		{"a.jpg", "end the name with", func(*Options) {}},
		{"missing/a.png", "missing", func(*Options) {}},
		{"missing/a%d.png", "missing", func(*Options) {}},
		{"a.png", "cannot measure", func(o *Options) { o.Size.X = 0 }},
		{"a.png", "too large", func(o *Options) { o.Size = image.Pt(30000, 30000) }},
		{"a.png", "no step 3", func(o *Options) { o.Time = 3 }},
		{"a.svg", "no step NaN", func(o *Options) { o.Time = math.NaN() }},
		{"a.mp4", "transparent", func(o *Options) { o.View.Transparent = true }},
		{"a.obj", "one flat picture", func(o *Options) { o.Strip = []float64{0} }},
		{"a.pdf", "no step 7", func(o *Options) { o.Strip = []float64{0, 7} }},
		{"a.pdf", "at most 64", func(o *Options) { o.Strip = make([]float64, 65) }},
		{"a.gif", "finite", func(o *Options) { o.StepsPerSecond = math.Inf(1) }},
		{"a.gif", "turn faster", func(o *Options) { o.From, o.Turntable = 2, 1e-9 }},
		{"a.gif", "from step 2 to step 1", func(o *Options) { o.From, o.To = 2, 1 }},
		{"a.gif", "at most 50", func(o *Options) { o.FPS = 60 }},
		{"a.gif", "positive", func(o *Options) { o.StepsPerSecond = -1 }},
		{"a.gif", "raise the speed", func(o *Options) { o.StepsPerSecond = 1e-300 }},
	} {
		content, options := walk(t)
		test.spoil(&options)
		folder := t.TempDir()
		if err := Write(t.Context(), filepath.Join(folder, test.name), content, options); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.want)
		}
		if files := filesIn(t, folder); files != nil {
			t.Errorf("%s: %q are left", test.name, files)
		}
	}
}

func TestFilmFollowsItsCaptions(t *testing.T) {
	content, options := walk(t)
	above := render.Camera{Pitch: 90, Span: 9}
	options.StepsPerSecond = 0
	options.Captions = []Caption{{Step: 1, Text: "quick", StepsPerSecond: 5}, {Step: 2, Text: "slow", StepsPerSecond: 0.5, Camera: &above}}
	f, err := newFilm(render.NewStage(content), 2, Frames, options)
	if err != nil {
		t.Fatal(err)
	}
	if len(f.shots) != 2+20+1 || f.shots[1].caption != "quick" || f.shots[2].caption != "slow" {
		t.Fatalf("the shots are %+v", f.shots)
	}
	if before, during, after := f.shots[2].camera, f.shots[7].camera, f.shots[12].camera; before != f.shots[0].camera || during.Pitch <= before.Pitch || during.Pitch >= 90 || after != above {
		t.Errorf("the camera goes from %+v through %+v to %+v", before, during, after)
	}
}

func TestTurntableKeepsTheSceneInThePicture(t *testing.T) {
	long := sim.Problem{Start: []sim.Cell{{}, {X: 40}, {X: 40, Y: 9, Z: 3}}}
	options := Options{View: render.DefaultView(assets.Dark()), Size: image.Pt(200, 100), Fit: true, FPS: 10, Turntable: 90}
	options.View.Camera.Yaw = 90
	f, err := newFilm(render.NewStage(render.Content{Problem: long}), 0, GIF, options)
	if err != nil || len(f.shots) != 40 {
		t.Fatalf("got %v, want one revolution", err)
	}
	for _, s := range f.shots {
		for _, cell := range long.Start {
			point := s.camera.Center
			point.X, point.Y, point.Z = float64(cell.X), float64(cell.Y), float64(cell.Z)
			if x, y := s.camera.Project(options.Size, point); x < 0 || x > 200 || y < 0 || y > 100 {
				t.Fatalf("at yaw %g, %v is at (%g, %g)", s.camera.Yaw, cell, x, y)
			}
		}
	}
}
