package scenes

import (
	"bytes"
	"encoding/json"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"cubeflow/sim"
)

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func wantEqual[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

// cells groups its arguments in threes.
func cells(xyz ...int) (list []sim.Cell) {
	for ; len(xyz) > 0; xyz = xyz[3:] {
		list = append(list, sim.At(xyz[0], xyz[1], xyz[2]))
	}
	return list
}

func rgb(packed uint32) color.RGBA {
	return color.RGBA{R: uint8(packed >> 16), G: uint8(packed >> 8), B: uint8(packed), A: 255}
}

// fullScene is testdata/version1.json.
func fullScene() Scene {
	return Scene{
		Name:        "Round the corner",
		Description: `Every key of version 1: <b>text</b> stays "text", in any script (立方体).`,
		Problem: sim.Problem{
			Start:     cells(0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 1),
			Target:    cells(0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 1, 1, 0, 3, 0),
			Fixed:     cells(0, 0, 0),
			Obstacles: cells(-1, 0, 0, 1, 0, 0),
		},
		Colors:       []color.RGBA{3: rgb(0xe69f00), 4: rgb(0x56b4e9)},
		TargetColors: []color.RGBA{3: rgb(0xe69f00), 4: rgb(0x009e73)},
		Camera:       &Camera{Yaw: 45, Pitch: 35.25, Center: [3]float64{0, 1.5, 0.5}, Span: 6},
		Plan:         &PlanNote{Planner: "exact", Seed: math.MaxUint64, LowerBound: 2, Optimal: true},
		Phases: []Phase{
			{Phase: sim.Phase{Name: "shift", Step: 1}, Caption: "A row moves as one.", Camera: &Camera{Yaw: 90}, Speed: 0.5},
			{Phase: sim.Phase{Name: "drop", Step: 2}, Unknown: map[string]json.RawMessage{"x-slide": []byte("7")}},
		},
		Steps: sim.Schedule{{sim.Run(sim.At(0, 0, 1), sim.PlusY, 2)}, {sim.Convex(sim.At(0, 2, 1), sim.PlusY, sim.MinusZ)}},
		Roles: []sim.RoleMark{{Role: "spine", Cells: cells(0, 1, 0, 0, 2, 0)}, {After: 2, Cells: cells(0, 2, 0)}},
		Unknown: map[string]json.RawMessage{
			"x-lab": []byte(`{"run":12345678901234567890123,"weights":[1.50,2e-3,null,true]}`),
		},
	}
}

func written(t testing.TB, scene Scene, format Format) (text string, notices []string) {
	t.Helper()
	var out bytes.Buffer
	notices = must(Write(&out, scene, format))(t)
	return out.String(), notices
}

func read(t testing.TB, text string) File {
	t.Helper()
	return must(Read(strings.NewReader(text)))(t)
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	content := must(os.ReadFile(filepath.Join("testdata", name)))(t)
	// Git may check the fixtures out with CRLF.
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

func TestVersion1UsesEveryKey(t *testing.T) {
	want := fullScene()
	for field, value := range reflect.ValueOf(want).Fields() {
		if value.IsZero() {
			t.Errorf("the fixture does not use Scene.%s", field.Name)
		}
	}
	wantEqual(t, "read", must(Load("testdata/version1.json"))(t), File{Scene: want, Format: Native})
	text, _ := written(t, want, Native)
	wantEqual(t, "written", text, fixture(t, "version1.json"))
}

func TestSaveThenLoad(t *testing.T) {
	for name, magic := range map[string]string{"a.json": "{", "b.JSON.GZ": "\x1f\x8b", "c": "{"} {
		path := filepath.Join(t.TempDir(), name)
		wantEqual(t, "notices", must(Save(path, fullScene()))(t), nil)
		wantEqual(t, name, must(Load(path))(t).Scene, fullScene())
		wantEqual(t, "first bytes", string(must(os.ReadFile(path))(t)[:len(magic)]), magic)
	}
}
