package export

import (
	"compress/zlib"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/assets"
	"cubeflow/render"
	"cubeflow/sim"
)

func pixels(picture image.Image) []byte {
	rgba := image.NewRGBA(picture.Bounds())
	draw.Draw(rgba, rgba.Rect, picture, image.Point{}, draw.Src)
	return rgba.Pix
}

func TestMorphBeginsAsTheStartAndEndsAsTheTarget(t *testing.T) {
	content, options := walk(t)
	content.Problem.Target = []sim.Cell{{X: 2, Z: 1}, {X: 2}, {X: 1}, {}}
	content.Colors, content.TargetColors = assets.Palette()[:4], slices.Concat(assets.Palette()[4:], []color.RGBA{{}})
	options.Fit, options.View.Ghost, options.View.Grid, options.View.Camera.Span = false, false, false, 6
	frames := func(content render.Content, coloring render.Coloring) (first, last []byte) {
		folder := t.TempDir()
		options.View.Coloring = coloring
		written(t, filepath.Join(folder, "%02d.png"), content, options)
		names := filesIn(t, folder)
		return pixels(readPNG(t, filepath.Join(folder, names[0]))), pixels(readPNG(t, filepath.Join(folder, names[len(names)-1])))
	}
	first, last := frames(content, render.ColorAuto)
	start, ownEnd := frames(content, render.ColorOwn)
	target, _ := frames(render.Content{Problem: sim.Problem{Start: content.Problem.Target}, Colors: content.TargetColors}, render.ColorOwn)
	if !slices.Equal(first, start) || !slices.Equal(last, target) || slices.Equal(ownEnd, target) {
		t.Errorf("begins as the start: %v; ends as the target: %v; so does own: %v",
			slices.Equal(first, start), slices.Equal(last, target), slices.Equal(ownEnd, target))
	}
}

// SVG is compared with a ray cast where it is drawn, so the others need only agree with it.
func TestPDFAndIpeHoldTheShapesOfSVG(t *testing.T) {
	content, options := walk(t)
	options.Time, options.View.Transparent, options.View.Arrows = 0.4, true, true
	folder := t.TempDir()
	points := func(name, pattern string, flipped bool) (points []r3.Vec) {
		written(t, filepath.Join(folder, name), content, options)
		text := read(t, filepath.Join(folder, name)).String()
		if _, stream, isPDF := strings.Cut(text, "stream\n"); isPDF {
			inflater, err := zlib.NewReader(strings.NewReader(stream))
			if err != nil {
				t.Fatal(err)
			}
			page, err := io.ReadAll(inflater)
			if err != nil {
				t.Fatal(err)
			}
			text = string(page)
		}
		_, body, _ := strings.Cut(text, "\n")
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch("\n"+body, -1) {
			var p r3.Vec
			if _, err := fmt.Sscan(match[1], &p.X, &p.Y); err != nil {
				t.Fatal(err)
			}
			if flipped {
				p.Y = float64(options.Size.Y) - p.Y
			}
			points = append(points, p)
		}
		return points
	}
	want := points("a.svg", `([-\d.]+ [-\d.]+)`, false)
	for _, name := range []string{"a.pdf", "a.ipe"} {
		got := points(name, `([-\d.]+ [-\d.]+) [ml]\b`, true)
		if len(want) < 100 || !slices.EqualFunc(got, want, func(a, b r3.Vec) bool { return r3.Norm(r3.Sub(a, b)) < 0.02 }) {
			t.Errorf("the %d points of %s are not the %d of the SVG", len(got), name, len(want))
		}
	}
}

func TestTextStaysTextInIpe(t *testing.T) {
	content, options := walk(t)
	options.Size, options.Title = image.Pt(1280, 720), `\input{é} <&> 5% ⌈x₁⌉`
	path := filepath.Join(t.TempDir(), "a.ipe")
	written(t, path, content, options)
	const want = `\textbackslash{}input\{\'{e}\} \textless{}\&amp;\textgreater{} 5\% $\lceil$x\textsubscript{1}$\rceil$</text>`
	if _, got, _ := strings.Cut(read(t, path).String(), `\bfseries `); !strings.HasPrefix(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOBJIsAClosedColoredSurface(t *testing.T) {
	content, options := walk(t)
	content.Problem.Obstacles, options.Time = []sim.Cell{{X: 3}}, 0.5
	folder := t.TempDir()
	written(t, filepath.Join(folder, "my frame.obj"), content, options)
	var vertices []r3.Vec
	var material string
	volumes, materials := map[string]float64{}, read(t, filepath.Join(folder, "my_frame.mtl")).String()
	for line := range strings.Lines(read(t, filepath.Join(folder, "my frame.obj")).String()) {
		var p r3.Vec
		var a, b, c, d int
		if _, err := fmt.Sscanf(line, "v %g %g %g", &p.X, &p.Y, &p.Z); err == nil {
			vertices = append(vertices, p)
		} else if _, err := fmt.Sscanf(line, "f %d %d %d %d", &a, &b, &c, &d); err == nil {
			// The pyramids from a point to the faces add up to the volume, if all face outward.
			corner := vertices[a-1]
			volumes[material] += r3.Dot(r3.Add(corner, r3.Vec{X: 7, Y: 3, Z: 5}), r3.Cross(r3.Sub(vertices[b-1], corner), r3.Sub(vertices[d-1], corner))) / 3
		} else if name, ok := strings.CutPrefix(strings.TrimSpace(line), "usemtl "); ok {
			material = name
		}
	}
	theme := options.View.Theme
	for c, want := range map[color.RGBA]float64{theme.Module: 3, theme.Mover: 1, theme.Obstacle: 1} {
		name := fmt.Sprintf("color_%02x%02x%02x", c.R, c.G, c.B)
		if math.Abs(volumes[name]-want) > 1e-6 || !strings.Contains(materials, "newmtl "+name) {
			t.Errorf("%s fills %g cells, want %g, among the materials %q", name, volumes[name], want, materials)
		}
	}
	if !slices.Contains(vertices, r3.Vec{X: 1, Y: 1.5, Z: 0.5}) {
		t.Error("the mover is not halfway along the top, with y up")
	}
}

func TestTransparentGIFLeavesNoTrail(t *testing.T) {
	content, options := walk(t)
	options.View.Transparent, options.View.Grid = true, false
	folder := t.TempDir()
	written(t, filepath.Join(folder, "%02d.png"), content, options)
	frames := filesIn(t, folder)
	written(t, filepath.Join(folder, "film.gif"), content, options)
	film, err := gif.DecodeAll(read(t, filepath.Join(folder, "film.gif")))
	if err != nil || len(film.Image) != len(frames) {
		t.Fatalf("the GIF lacks some of %d frames: %v", len(frames), err)
	}
	for i, frame := range film.Image {
		got, want := pixels(frame), pixels(readPNG(t, filepath.Join(folder, frames[i])))
		for alpha := 3; alpha < len(want); alpha += 4 {
			if film.Disposal[i] != gif.DisposalBackground || want[alpha] == 0 && got[alpha] != 0 || want[alpha] >= 0x80 && got[alpha] != 0xff {
				t.Fatalf("frame %d has disposal %d, and alpha %d for %d", i, film.Disposal[i], got[alpha], want[alpha])
			}
		}
	}
}

func TestMP4TakesTheBestEncoderThatWorks(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for ffmpeg is a shell script")
	}
	// It writes its arguments as the film, and its OpenH264 lacks its library.
	const script = `#!/bin/sh
case "$*" in
*-encoders*) for name in $ENCODERS; do echo " V....D $name  like libx264"; done ;;
*libopenh264*) echo no library >&2; exit 1 ;;
*) /bin/cat >/dev/null; echo "$*" >film.mp4 ;;
esac`
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "ffmpeg"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder)
	for encoders, want := range map[string]string{
		"mpeg4 libx264":     `^[^!]* -c:v libx264 -crf 18 film.mp4\n$`,
		"mpeg4 h264_mf":     `^[^!]* -c:v h264_mf -b:v \d+ film.mp4\n$`,
		"mpeg4 libopenh264": `^!.*MPEG-4 Part 2.* -c:v mpeg4 -q:v 2 `,
		"libopenh264":       `ffmpeg failed: no library`,
		"gif libx264rgb":    `no encoder for H.264`,
	} {
		t.Setenv("ENCODERS", encoders)
		content, options := walk(t)
		got, path := "", filepath.Join(folder, "a.mp4")
		options.Notice = func(notice string) { got += "!" + notice }
		if err := Write(t.Context(), path, content, options); err != nil {
			got += err.Error()
		} else {
			got += read(t, path).String()
		}
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("with %s: got %q, want %q", encoders, got, want)
		}
	}
}

func TestAStretchHasItsOwnViewAndCloseUp(t *testing.T) {
	content, options := walk(t)
	options.Captions = []Caption{{Step: 1, View: &render.View{XRay: true}, CloseUp: true}, {Step: 2}}
	options.Fit, options.View.Camera.Span, options.StepsPerSecond = false, 40, 0.5
	f, err := newFilm(render.NewStage(content), 2, Frames, options)
	if err != nil {
		t.Fatal(err)
	}
	first, last := f.cue(0), f.cue(len(f.shots)-1)
	if !first.XRay || first.Ghost || first.Camera.Span > 10 || last.XRay || !last.Ghost || last.Camera != options.View.Camera {
		t.Errorf("the film opens with %+v and closes with %+v", first, last)
	}
}
