package scenes

import (
	"image/color"
	"os"
	"path/filepath"
	"testing"

	"cubeflow/sim"
)

func stepPair() Scene {
	colors := []color.RGBA{rgb(0x808080), rgb(0x808080), rgb(0xff0000)}
	return Scene{
		Name: "Step", Colors: colors, TargetColors: colors,
		Problem: sim.Problem{
			Start:     cells(0, -2, 0, 1, -2, 0, 0, -2, 1),
			Target:    cells(0, -2, 0, 1, -2, 0, 2, -2, 0),
			Fixed:     cells(0, -2, 0, 1, -2, 0),
			Obstacles: cells(3, -2, 0),
		},
	}
}

func TestInitialFindsItsFinal(t *testing.T) {
	for initial, final := range map[string]string{
		"a_initial.json":       "a_final.json",
		"A_INITIAL.JSON":       "a_final.json",
		"tiles-initial-1.json": "tiles-final-1.json",
		"initial_Initial.json": "initial_Final.json",
	} {
		folder := folderWith(t, map[string]string{initial: fixture(t, "step_initial.json"), final: fixture(t, "step_final.json")})
		file := must(Load(filepath.Join(folder, initial)))(t)
		wantEqual(t, initial, file.Scene, stepPair())
		wantNotices(t, file.Notices, "the target comes from", "line 6: in Pathfinder colours are goal labels")
	}
}

func TestHalfAPair(t *testing.T) {
	folder := folderWith(t, map[string]string{
		"lone_initial.json": fixture(t, "step_initial.json"),
		"bad_initial.json":  fixture(t, "step_initial.json"),
		"bad_final.json":    "{\"modules\":\n[{}]}",
	})
	wantNotices(t, must(Load(filepath.Join(folder, "lone_initial.json")))(t).Notices, "there is no lone_final.json")
	wantNotices(t, must(Load("testdata/step_final.json"))(t).Notices, "open step_initial.json for the whole pair")
	_, err := Load(filepath.Join(folder, "bad_initial.json"))
	wantError(t, err, `bad_final.json: line 2, column 2: the module has no "position"`)
}

func TestPathfinderQuirks(t *testing.T) {
	red := shapeOf(1, 0, 2)
	red.Colors = []color.RGBA{rgb(0xff0000)}
	checkReads(t, Pathfinder, map[string]reading{
		"3DTiler":       {text: `{"modules": [{"position": [1, 2]}], "comment": 1, "comment": 2}`, want: shapeOf(1, 0, 2)},
		"legacy colour": {text: `{"order": 2, "modules": [{"position": [1, 2], "color": "red"}]}`, want: red},
		"stated cubes":  {text: `{"moduleType": "CUBE", "modules": [{"position": [0, 0]}, {"position": [1, 1]}]}`, want: shapeOf(0, 0, 0, 1, 0, 1)},
		"repeat":        {text: "{\"modules\": [{\"position\": [1, 2]},\n{\"position\": [1, 2]}]}", want: shapeOf(1, 0, 2), notices: []string{"line 2: a cell is given again"}},
		"wrong order":   {text: `{"order": 3, "modules": [{"position": [1, 2]}]}`, want: shapeOf(1, 0, 2), notices: []string{"its z was taken as 0"}},
		"orientation": {
			text: `{"modules": [{"position": [1, 2], "properties": {"orientationProperty": {"orientation": [0]}}}]}`,
			want: shapeOf(1, 0, 2), notices: []string{`"orientationProperty" has no counterpart`},
		},
		// The corners are those of the file's frame: its lowest z is our highest y.
		"wrapped, lined up by the static modules": {
			text: `{"initial": {"modules": [{"position": [0,0,0], "static": true}, {"position": [0,0,1], "static": true}, {"position": [1,0,0]}]},
			        "final":   {"modules": [{"position": [5,5,5], "static": true}, {"position": [5,6,5]}]}}`,
			want: Scene{Problem: sim.Problem{
				Start: cells(0, 0, 0, 0, -1, 0, 1, 0, 0), Target: cells(0, 0, 0, 0, -1, 0, 0, 0, 1), Fixed: cells(0, 0, 0, 0, -1, 0),
			}},
			notices: []string{"shifted by (-5, -5, -5)"},
		},
		"orders differ": {
			text:    `{"initial": {"order": 2, "modules": [{"position": [0,0]}]}, "final": {"order": 3, "modules": [{"position": [0,0,1]}]}}`,
			want:    Scene{Problem: sim.Problem{Start: cells(0, 0, 0), Target: cells(0, -1, 0)}},
			notices: []string{"order 2 and the final one 3"},
		},
	})
	checkRefusals(t, map[string]string{
		`{"moduleType": "CATOM", "modules": []}`:                  `line 1, column 16: the module type is "CATOM"`,
		`{"adjacencyMode": "Cube Edge", "modules": []}`:           "RHOMBIC_DODECAHEDRON",
		`{"adjacencyOffsets": [[1,0,0], [1,1,0]], "modules": []}`: "custom lattice with a neighbour at (1, 1, 0)",
		`{"modules": [{"position": [0,0]}, {"position": [1,1]}]}`: "meet only along edges",
		`{"order": 4, "modules": []}`:                             "the order is 4",
		`{"modules": [{"position": [0,0], "position": [1,0]}]}`:   "appears twice",
		`{"modules": [{"position": [0,0], "static": "perhaps"}]}`: "expected true or false",
	})
}

func TestPathfinderRoundTrip(t *testing.T) {
	folder := t.TempDir()
	for name, notice := range map[string]string{"a_initial.json": "the target is in a_final.json", "b.json": "share one file"} {
		path := filepath.Join(folder, name)
		wantNotices(t, must(SaveAs(path, stepPair(), Pathfinder))(t), notice)
		wantEqual(t, name, must(Load(path))(t).Scene, stepPair())
	}
	wantNotices(t, must(SaveAs(filepath.Join(folder, "a_initial.json"), shapeOf(0, 0, 0), Pathfinder))(t), "a_final.json is still there")
}

func TestPathfinderPairIsNotHalfReplaced(t *testing.T) {
	folder := folderWith(t, map[string]string{"a_initial.json": "old"})
	if err := os.Mkdir(filepath.Join(folder, "a_final.json"), 0o777); err != nil {
		t.Fatal(err)
	}
	_, err := SaveAs(filepath.Join(folder, "a_initial.json"), stepPair(), Pathfinder)
	wantError(t, err, "a_final.json: it is a folder")
	wantEqual(t, "initial", string(must(os.ReadFile(filepath.Join(folder, "a_initial.json")))(t)), "old")
}

func TestColorsThatWouldMakeTheGoalUnreachableAreLeftOut(t *testing.T) {
	scene := stepPair()
	scene.TargetColors = nil
	text, notices := written(t, scene, Pathfinder)
	wantNotices(t, notices, "the colours were left out", "share one file")
	scene.Colors = nil
	wantEqual(t, "scene", read(t, text).Scene, scene)
}

func TestTilerGetsTheStartAlone(t *testing.T) {
	text, notices := written(t, stepPair(), Tiler)
	wantNotices(t, notices, "the target, the obstacles, the name")
	want := stepPair()
	want.Name, want.Target, want.TargetColors, want.Obstacles = "", nil, nil, nil
	wantEqual(t, "scene", read(t, text).Scene, want)
}
