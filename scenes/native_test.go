package scenes

import (
	"encoding/json"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cubeflow/sim"
)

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
		Cut:          &Cut{Mode: CutBelow, Axis: sim.AxisY, Layer: -1},
		Labels:       []Label{{Text: "x₁", Cell: sim.At(0, 3, 0)}, {Text: "leader", Cell: sim.At(0, 1, 1), Follow: true, From: 1, To: 2}},
		Plan:         &PlanNote{Planner: "exact", Seed: math.MaxUint64, LowerBound: 2, Optimal: true},
		Phases: []Phase{
			{Phase: sim.Phase{Name: "shift", Step: 1}, Caption: "A row moves as one.", Camera: &Camera{Yaw: 90}, Speed: 0.5},
			{Phase: sim.Phase{Name: "drop", Step: 2}, Unknown: map[string]json.RawMessage{"x-slide": []byte("7")}, View: &View{
				Cut: &Cut{CutLayer, sim.AxisX, 0}, XRay: true, Backbone: true, HideTarget: true, Coloring: "role", CloseUp: true,
			}},
		},
		Steps: sim.Schedule{{sim.Run(sim.At(0, 0, 1), sim.PlusY, 2)}, {sim.Convex(sim.At(0, 2, 1), sim.PlusY, sim.MinusZ)}},
		Roles: []sim.RoleMark{{Role: "spine", Cells: cells(0, 1, 0, 0, 2, 0)}, {After: 2, Cells: cells(0, 2, 0)}},
		Unknown: map[string]json.RawMessage{
			"x-lab": []byte(`{"run":12345678901234567890123,"weights":[1.50,2e-3,null,true]}`),
		},
	}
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

// native returns a scene file with the given further keys, which begin on line 2.
func native(keys string) string { return "{\"format\": \"cubeflow\", \"version\": 1,\n" + keys + "}" }

func withMove(move string) string { return native(`"start": [], "steps": [[` + move + `]]`) }

func TestNativeIsLenientWhereNothingIsAmbiguous(t *testing.T) {
	pair := Scene{Problem: sim.Problem{Start: cells(0, 0, 0, 3, -1, 100)}}
	checkReads(t, Native, map[string]reading{
		"decimals":      {text: native(`"start": [[0.0, -0, 0e0], [3.0, -1.000, 1e2]]`), want: pair},
		"sorted keys":   {text: `{"start": [[0,0,0],[3,-1,100]], "version": 1.0, "format": "cubeflow"}`, want: pair},
		"capitals":      {text: native(`"START": [[0,0,0],[3,-1,100]]`), want: pair},
		"nulls":         {text: native(`"start": [[0,0,0],[3,-1,100]], "target": null, "steps": null, "camera": null`), want: pair},
		"title":         {text: "// my scene\n" + native(`"start": [[0,0,0],[3,-1,100]]`), want: pair, notices: []string{"line 1: the text"}},
		"padded":        {text: strings.Repeat(" ", 200_000) + native(`"start": [[0,0,0],[3,-1,100]]`), want: pair},
		"no modules":    {text: native(`"start": []`)},
		"legacy name":   {text: native("\"start\": [], \"name\": \"W\xfcrfel\""), want: Scene{Name: "Würfel"}, notices: []string{"line 2: the text is not UTF-8"}},
		"stray byte":    {text: native("\"start\": [], \"name\": \"é\xe9\""), want: Scene{Name: "éé"}, notices: []string{"not UTF-8"}},
		"from Markdown": {text: "```json\n" + native(`"start": []`) + "\n```\n", notices: []string{"line 1: the text"}},
		"escaped name":  {text: native(`"start": [], "name": "\u00e9\\\"\ud83e\uddca"`), want: Scene{Name: `é\"🧊`}},
		"repeats take their colours with them": {
			text:    native("\"colors\": [\"#000001\", \"#000002\", \"#000003\"], \"start\": [[0,0,0],\n[0,0,0],[3,-1,100]]"),
			want:    Scene{Problem: pair.Problem, Colors: []color.RGBA{rgb(1), rgb(3)}},
			notices: []string{"line 3: a cell is given again"},
		},
		"too few colours": {
			text:    native(`"start": [[0,0,0],[3,-1,100]], "colors": ["#000001"]`),
			want:    Scene{Problem: pair.Problem, Colors: []color.RGBA{rgb(1), {}}},
			notices: []string{`line 2: "colors" has 1 colour for 2 cells`},
		},
		"a key of ours in another design": {
			text:    native(`"start": [], "camera": {"yaw": 1, "zoom": 2}`),
			want:    Scene{Unknown: map[string]json.RawMessage{"camera": []byte(`{"yaw":1,"zoom":2}`)}},
			notices: []string{`line 2: "camera" is kept but not used: its key "zoom" is unknown`},
		},
		"a key of another format": {
			text: `{"modules": [1], "start": [], "format": "cubeflow", "version": 1}`,
			want: Scene{Unknown: map[string]json.RawMessage{"modules": []byte(`[1]`)}},
		},
		"misspelt key": {
			text:    native(`"start": [], "obstacle": []`),
			want:    Scene{Unknown: map[string]json.RawMessage{"obstacle": []byte(`[]`)}},
			notices: []string{`did you mean "obstacles"`},
		},
		"phases out of order": {
			text:    native(`"start": [], "phases": [{"name": "b", "step": 2}, {"name": "a", "step": 0}]`),
			want:    Scene{Phases: []Phase{{Phase: sim.Phase{Name: "a", Step: 1}}, {Phase: sim.Phase{Name: "b", Step: 2}}}},
			notices: []string{"now begins at step 1", "put in the order"},
		},
	})
}

func TestNativeErrorsGivePlaceAndCause(t *testing.T) {
	checkRefusals(t, map[string]string{
		native(`"start": [[0,0,0.5]]`):                 `line 2, column 16: expected a whole number, but "0.5" is not a whole number`,
		native(`"name": "立方体", "start": [[0,0]]`):      "line 2, column 26: expected a cell [x, y, z], but the list has 2 numbers",
		native(`"start": [[0,0,0,0]]`):                 "line 2, column 18: expected a cell [x, y, z], but the list has more than 3",
		native(`"start": [[0,0,"1"]]`):                 "line 2, column 16: expected a whole number, found text in quotes",
		native(`"start": [[0,0,0] [1,0,0]]`):           `line 2, column 19: expected "," or "]", found a list`,
		native(`"start": [[0,0,0],]`):                  `line 2, column 18: JSON allows no comma before "]"`,
		native(`"start": [] // none`):                  "found a comment",
		native(`“start”: []`):                          "straight double quotes",
		native(`"start": [], "start": []`):             `line 2, column 14: the key "start" appears twice`,
		native(`"start": [], "name": "a\q"`):           "line 2, column 22: the text has a backslash",
		native(`"start": [], "x": [NaN]`):              `line 2, column 20: expected a value, found "NaN"`,
		native(`"start": []`) + "{}":                   "expected the end of the file",
		native(`"name": "no cells"`):                   `"start" is missing`,
		native(`"start": [[0,0,`)[:50]:                 "it is cut short",
		withMove(`[0,0,0,"x"]`):                        `line 2, column 32: "x" is not a path`,
		withMove(`[0,0,0,"+x-x"]`):                     "not at a right angle",
		withMove(`[0,0,0,"+x+y",2]`):                   "only a slide can be a run",
		withMove(`[0,0,0,"+x",0]`):                     "a run has at least 1 module, not 0",
		withMove(`[0,0,0]`):                            "ends before the path",
		withMove(`0,0,0,"+x"`):                         "a step is a list of such lists",
		`{"start": [], "version": 1}`:                  `"format" is missing`,
		`{"format": "cubeflow", "start": []}`:          `"version" is missing`,
		`{"format": "other", "start": []}`:             `gives its format as "other"`,
		`{"format": "cubeflow", "version": "one"}`:     "the version must be a whole number",
		`{"start":{},"format":"cubeflow","version":7}`: "has version 7, and this program reads only up to version 2",
		`{"voxels": []}`:                               "no known format",
	})
}

func TestSaveRefusesWhatLoadWould(t *testing.T) {
	path := filepath.Join(t.TempDir(), "scene.json")
	must(Save(path, fullScene()))(t)
	for name, scene := range map[string]Scene{
		"far cell":    {Problem: sim.Problem{Start: cells(sim.MaxCoordinate+1, 0, 0)}},
		"no path":     {Steps: sim.Schedule{{{}}}},
		"bad camera":  {Camera: &Camera{Yaw: math.NaN()}},
		"bad unknown": {Unknown: map[string]json.RawMessage{"x": []byte("{")}},
	} {
		if _, err := Save(path, scene); err == nil {
			t.Errorf("%s: saved", name)
		}
		wantEqual(t, "the old file", must(Load(path))(t).Scene, fullScene())
	}
}

func TestOwnValueReplacesAKeptOne(t *testing.T) {
	scene := Scene{Camera: &Camera{Yaw: 1}, Unknown: map[string]json.RawMessage{"camera": []byte("7")}}
	text, notices := written(t, scene, Native)
	wantNotices(t, notices, `own "camera" replaces`)
	wantEqual(t, "scene", read(t, text).Scene, Scene{Camera: scene.Camera})
}

func TestSaveThenLoadChangesNothing(t *testing.T) {
	coordinate := rapid.Int32Range(-sim.MaxCoordinate, sim.MaxCoordinate)
	cell := rapid.Custom(func(t *rapid.T) sim.Cell {
		return sim.Cell{X: coordinate.Draw(t, "x"), Y: coordinate.Draw(t, "y"), Z: coordinate.Draw(t, "z")}
	})
	shape := rapid.SliceOfNDistinct(cell, 1, 30, rapid.ID)
	move := rapid.Custom(func(t *rapid.T) sim.Move {
		from, first := cell.Draw(t, "from"), rapid.SampledFrom(sim.Directions[:]).Draw(t, "first")
		if sides := first.Sides(); rapid.Bool().Draw(t, "convex") {
			return sim.Convex(from, first, rapid.SampledFrom(sides[:]).Draw(t, "second"))
		}
		return sim.Run(from, first, rapid.IntRange(1, 1000).Draw(t, "run"))
	})
	scenes := rapid.Custom(func(t *rapid.T) Scene {
		scene := fullScene()
		scene.Name, scene.Phases[0].Caption = rapid.String().Draw(t, "name"), rapid.String().Draw(t, "caption")
		scene.Start, scene.Fixed, scene.Obstacles = shape.Draw(t, "start"), shape.Draw(t, "fixed"), shape.Draw(t, "obstacles")
		scene.Colors = rapid.SliceOfN(rapid.Map(rapid.Uint32(), rgb), len(scene.Start), len(scene.Start)).Draw(t, "colors")
		scene.Camera.Yaw, scene.Plan.Seed = rapid.Float64().Draw(t, "yaw"), rapid.Uint64().Draw(t, "seed")
		scene.Steps = rapid.SliceOf(rapid.Map(rapid.SliceOf(move), func(m []sim.Move) sim.Step { return m })).Draw(t, "steps")
		scene.Unknown["x"+rapid.String().Draw(t, "key")] = []byte(`{"a":[]}`)
		return scene
	})
	for seed := range 200 {
		scene := scenes.Example(seed)
		text, _ := written(t, scene, Native)
		if !json.Valid([]byte(text)) {
			t.Fatalf("seed %d: not JSON:\n%s", seed, text)
		}
		wantEqual(t, "scene", read(t, text), File{Scene: scene, Format: Native})
	}
}
