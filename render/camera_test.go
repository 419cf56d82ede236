package render

import (
	"image"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/sim"
)

var testSize = image.Pt(320, 200)

func near(got, want float64) bool { return math.Abs(got-want) < 1e-4 }

func farCamera() Camera {
	return Camera{Center: r3.Vec{X: 9e8 + 0.3, Y: -9e8, Z: 17}, Yaw: 200, Pitch: 25, Span: 30}
}

func TestIsometricAxesAreEquallyLong(t *testing.T) {
	for _, preset := range Presets()[:4] {
		camera := Isometric().Facing(preset)
		for axis := range sim.Axis(3) {
			x, y := camera.Project(testSize, unitVector(axis))
			if got, want := math.Hypot(x-160, y-100), 200/camera.Span*math.Sqrt(2.0/3); !near(got, want) {
				t.Errorf("%s: %v is %g pixels long, want %g", preset.Name, axis, got, want)
			}
		}
	}
}

func TestAxisViewsLookAtTheirSide(t *testing.T) {
	want := map[string]sim.Direction{
		"top": sim.PlusZ, "bottom": sim.MinusZ, "front": sim.MinusY, "back": sim.PlusY, "left": sim.MinusX, "right": sim.PlusX,
	}
	stage := NewStage(Content{Problem: sim.Problem{Start: []sim.Cell{{}}}})
	for _, preset := range Presets()[4:] {
		hit, _ := stage.Pick(testSize, View{Camera: Isometric().Facing(preset)}, 160, 100)
		if hit.Face != want[preset.Name] {
			t.Errorf("the %s view shows the face %v, want %v", preset.Name, hit.Face, want[preset.Name])
		}
	}
}

func TestZoomKeepsThePointUnderThePointer(t *testing.T) {
	point, _ := farCamera().Ray(testSize, 40, 170)
	for _, factor := range []float64{0.2, 3, 1e9} {
		if x, y := farCamera().ZoomAt(testSize, 40, 170, factor).Project(testSize, point); !near(x, 40) || !near(y, 170) {
			t.Errorf("zoom by %g moves the point to (%g, %g)", factor, x, y)
		}
	}
}

func TestPanFollowsThePointer(t *testing.T) {
	camera := farCamera()
	if x, y := camera.Pan(testSize, 12, -7).Project(testSize, camera.Center); !near(x, 172) || !near(y, 93) {
		t.Errorf("the centre went to (%g, %g), want (172, 93)", x, y)
	}
}

func TestOrbitWrapsAndStopsAtThePole(t *testing.T) {
	if got := farCamera().Orbit(-210, 100); got.Yaw != 350 || got.Pitch != 90 {
		t.Errorf("got yaw %g and pitch %g, want 350 and 90", got.Yaw, got.Pitch)
	}
}

func TestTowardTakesTheShorterTurn(t *testing.T) {
	from, to := Camera{Yaw: 350, Span: 10}, Camera{Yaw: 30, Pitch: 40, Span: 40}
	if got := from.Toward(to, 0.5); !near(got.Yaw, 10) || !near(got.Pitch, 20) || !near(got.Span, 20) {
		t.Errorf("halfway is %+v", got)
	}
	if from.Toward(to, 0) != from || from.Toward(to, 1) != to {
		t.Error("the ends are not exact")
	}
}

func TestFitFillsThePicture(t *testing.T) {
	for _, box := range []sim.Box{{Max: sim.At(90, 2, 3)}, {Min: sim.At(-1e9, 5, 5), Max: sim.At(1e9, 9, 1e9)}} {
		for _, preset := range Presets()[:6] {
			camera := farCamera().Facing(preset).Fit(testSize, box)
			low, high := corners(box)
			reach := 0.0
			for i := range 8 {
				ends := [2]r3.Vec{low, high}
				x, y := camera.Project(testSize, r3.Vec{X: ends[i&1].X, Y: ends[i>>1&1].Y, Z: ends[i>>2].Z})
				reach = max(reach, math.Abs(x/160-1), math.Abs(y/100-1))
			}
			if !near(reach, fitShare) {
				t.Errorf("%v from the %s fills %g of the picture", box, preset.Name, reach)
			}
		}
	}
}

func TestPickPlane(t *testing.T) {
	camera, cell := farCamera(), sim.At(9e8+3, -9e8-2, 15)
	// The viewer is to the north-west, so the walls are on the south and the east.
	for axis, wall := range []sim.Direction{sim.PlusX, sim.MinusY, sim.MinusZ} {
		x, y := camera.Project(testSize, r3.Add(centerOf(cell), r3.Scale(0.5, centerOf(wall.Offset()))))
		if got, ok := camera.PickPlane(testSize, x, y, Plane{sim.Axis(axis), cell.Along(sim.Axis(axis))}); !ok || got != cell {
			t.Errorf("axis %d: got %v, %v, want %v", axis, got, ok, cell)
		}
	}
	camera.Pitch = 0
	if got, ok := camera.PickPlane(testSize, 1, 1, Plane{Axis: sim.AxisZ}); ok {
		t.Errorf("a plane seen edge-on gave %v", got)
	}
}
