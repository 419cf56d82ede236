package scenes

import (
	"encoding/json"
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
			Rules:     sim.Rules{MatchColors: true},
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
		wantEqual(t, initial, file.Scene, posed(stepPair()))
		wantNotices(t, file.Notices, "the target comes from", "colours are goals")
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
		"legacy colour": {text: `{"order": 2, "modules": [{"position": [1, 2], "color": "red"}]}`, want: upright(red)},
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
			notices: []string{"order 2, but the final one leaves its plane"},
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

// posed returns a scene as reading gives it, with the goals in its problem.
func posed(s Scene) Scene {
	s.Problem = s.Posed()
	return s
}

func TestPathfinderRoundTrip(t *testing.T) {
	folder := t.TempDir()
	for name, notice := range map[string]string{"a_initial.json": "the target is in a_final.json", "b.json": "share one file"} {
		path := filepath.Join(folder, name)
		wantNotices(t, must(SaveAs(path, stepPair(), Pathfinder))(t), notice)
		wantEqual(t, name, must(Load(path))(t).Scene, posed(stepPair()))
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

// swap is a row of three in a plane, whose red and blue ends must change places.
func swap() Scene {
	scene := upright(painted(shapeOf(0, 0, 0, 1, 0, 0, 2, 0, 0), 0xff0000, 0xffffff, 0x0000ff))
	scene.Target, scene.TargetColors = scene.Start, []color.RGBA{rgb(0x0000ff), rgb(0xffffff), rgb(0xff0000)}
	scene.Rules.MatchColors = true
	return scene
}

func TestPathfinderHoldsThePlaneAndTheColors(t *testing.T) {
	const oneFile = "share one file"
	for name, c := range map[string]struct {
		change  func(scene, want *Scene)
		notices []string
	}{
		"both":             {func(_, _ *Scene) {}, []string{oneFile}},
		"flat, but free":   {func(scene, want *Scene) { scene.Rules.Bounds, want.Rules.Bounds = sim.Limits{}, sim.Limits{} }, []string{oneFile}},
		"colours as looks": {func(scene, want *Scene) { scene.Rules.MatchColors, want.Rules.MatchColors = false, false }, []string{"a key that it ignores", oneFile}},
		"one colour left":  {func(scene, _ *Scene) { scene.TargetColors[1] = color.RGBA{} }, []string{oneFile}},
		"two colours left": {func(scene, want *Scene) {
			scene.TargetColors[0], scene.TargetColors[1] = color.RGBA{}, color.RGBA{}
			want.TargetColors[0], want.TargetColors[1], want.Rules.MatchColors = rgb(0xe6e6e6), rgb(0xe6e6e6), false
		}, []string{"colours must match was left out", oneFile}},
		"another plane": {func(scene, _ *Scene) {
			scene.Start, scene.Rules.Bounds = cells(0, 0, 5, 1, 0, 5, 2, 0, 5), sim.InPlane(sim.AxisZ, 5)
			scene.Target = scene.Start
		}, []string{"lies in the plane z = 5", oneFile}},
		"further rules": {func(scene, _ *Scene) {
			scene.Rules.MaxMovers, scene.Rules.Bounds.Min[sim.AxisZ].Closed = 2, true
		}, []string{"the bounds within the plane, the limit on movers", oneFile}},
	} {
		t.Run(name, func(t *testing.T) {
			scene, want := swap(), swap()
			c.change(&scene, &want)
			text, notices := written(t, scene, Pathfinder)
			wantNotices(t, notices, c.notices...)
			wantEqual(t, "scene", read(t, text).Scene, posed(want))
		})
	}
	_, notices := written(t, swap(), CubeSlider)
	wantNotices(t, notices, "the target, the bounds, the rule that colours must match")
}

func TestTwoConfigurationsPoseWhatTheirPairDoes(t *testing.T) {
	for _, scene := range []Scene{swap(), stepPair()} {
		folder := t.TempDir()
		must(SaveAs(filepath.Join(folder, "a_initial.json"), scene, Pathfinder))(t)
		alone := func(name string) File { return read(t, string(must(os.ReadFile(filepath.Join(folder, name)))(t))) }
		got, _, err := alone("a_initial.json").WithTarget(alone("a_final.json"))
		wantEqual(t, "scene", must(got, err)(t), scene)
	}
}

func TestPathfinderGetsWhatFitsItsGrid(t *testing.T) {
	scene := read(t, fixture(t, "inputs/away-from-origin.json")).Scene
	scene.Obstacles = cells(19, 20, 20, 90, 20, 20)
	text, notices := written(t, scene, Pathfinder)
	wantNotices(t, notices, "shifted by (-20, -20, 23)", "(90, 20, 20) lies beyond", "share one file")
	// Our highest y is the file's lowest z.
	shift := sim.At(-20, -23, -20)
	wantEqual(t, "problem", read(t, text).Scene.Problem,
		sim.Problem{Start: sim.Translated(scene.Start, shift), Target: sim.Translated(scene.Target, shift), Obstacles: cells(-1, -3, 0)})
}

func TestTilerGetsTheStartUprightOnItsGrid(t *testing.T) {
	text, notices := written(t, stepPair(), Tiler)
	wantNotices(t, notices, "the target, the obstacles, the name", "shifted by (0, 1, 2)", "draws y downward")
	var file struct{ Modules []struct{ Position [3]int } }
	must(0, json.Unmarshal([]byte(text), &file))(t)
	wantEqual(t, "the foot, and the module on top of it", [][3]int{file.Modules[0].Position, file.Modules[2].Position}, [][3]int{{0, 1, 0}, {0, 0, 0}})
	want := Scene{Problem: sim.Problem{Start: cells(0, 0, 0, 1, 0, 0, 0, 0, 1), Fixed: cells(0, 0, 0, 1, 0, 0)}, Colors: stepPair().Colors}
	wantEqual(t, "scene", read(t, text).Scene, want)
}
