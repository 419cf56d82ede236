package scenes

import (
	"errors"
	"image/color"
	"io"
	"path/filepath"
	"testing"

	"cubeflow/sim"
)

func threeCubes() Scene {
	scene := shapeOf(0, 0, 0, 1, 0, 0, 0, 0, 1)
	scene.Colors = []color.RGBA{rgb(0xe6e6e6), {}, rgb(0x44bbf8)}
	return scene
}

// upright keeps a scene to the plane of the two-dimensional files.
func upright(scene Scene) Scene {
	scene.Rules.Bounds = sim.InPlane(sim.AxisY, 0)
	return scene
}

func overTheEdge() sim.Schedule {
	return sim.Schedule{{sim.Slide(sim.At(0, 0, 1), sim.PlusX)}, {sim.Convex(sim.At(1, 0, 1), sim.PlusX, sim.MinusZ)}}
}

func TestSliderShapes(t *testing.T) {
	checkReads(t, CubeSlider, map[string]reading{
		"fixture":      {text: fixture(t, "cubes.json"), want: threeCubes()},
		"builds of 22": {text: `{"_version": 1, "squares": [{"x": 1, "y": 2, "z": 3}]}`, want: shapeOf(1, 2, 3)},
		"bare list":    {text: `[{"z": 3, "y": 2, "x": 1, "id": 9}]`, want: shapeOf(1, 2, 3)},
		"one z absent": {text: "{\"cubes\": [{\"x\":1,\"y\":2,\"z\":3},\n{\"x\":1,\"y\":2}]}", want: shapeOf(1, 2, 3, 1, 2, 0), notices: []string{`line 2: a cube has no "z"`}},
	})
	checkReads(t, SquareSlider, map[string]reading{
		"version 1": {text: `{"_version": 1, "cubes": [{"x": -1, "y": 2}]}`, want: upright(shapeOf(-1, 0, 2))},
		"version 2": {text: `{"_version": 2, "squares": [{"x": -1, "y": 2}]}`, want: upright(shapeOf(-1, 0, 2))},
	})
	checkRefusals(t, map[string]string{
		`{"_version": 3, "squares": []}`:            "has version 3; this program reads CubeSlider up to version 1 and SquareSlider up to version 2",
		`{"_version": 1, "balls": [], "walls": []}`: "preceded SquareSlider",
		`{"cubes": [{"x": 1}]}`:                     `line 1, column 12: a cube needs both "x" and "y"`,
		`{"cubes": [], "squares": []}`:              "keep one",
	})
}

func TestSliderRoundTrip(t *testing.T) {
	for format, scene := range map[Format]Scene{CubeSlider: threeCubes(), SquareSlider: upright(threeCubes())} {
		text, notices := written(t, scene, format)
		wantNotices(t, notices)
		wantEqual(t, "file", read(t, text), File{Scene: scene, Format: format})
	}
	text, notices := written(t, shapeOf(0, 0, 5, 0, 1, 5, 1, 1, 5), SquareSlider)
	wantNotices(t, notices, "lies in the plane z = 5")
	wantEqual(t, "stood up", read(t, text).Scene, upright(shapeOf(0, 0, 0, 0, 0, 1, 1, 0, 1)))
	_, err := Write(io.Discard, shapeOf(0, 0, 0, 1, 1, 1), SquareSlider)
	wantError(t, err, "needs a flat shape")
}

func loadMovesFrom(t *testing.T, list string, start []sim.Cell) (sim.Schedule, []string, error) {
	return LoadMoves(filepath.Join(folderWith(t, map[string]string{"list": list}), "list"), start)
}

func TestMoveLists(t *testing.T) {
	for list, want := range map[string]sim.Schedule{
		fixture(t, "cubes_moves.txt"):                     overTheEdge(),
		"{[0,0,1,1,0,1],[1,0,1,2,0,0]}":                   overTheEdge(),
		"[[0,1,1,1],[1,1,2,0]]":                           overTheEdge(),
		`{"movepaths": [[[0,1],[1,1]], [[1,1],[2,0]]]}`:   overTheEdge(),
		`{"movepaths": [[[0,1],[1,1],[2,0]]], "time": 1}`: overTheEdge(),
		"[[0,0,1,-1,0,0]]":                                {{sim.Convex(sim.At(0, 0, 1), sim.MinusX, sim.MinusZ)}},
		"[[1,0,0,0,0,-1]]":                                {{sim.Convex(sim.At(1, 0, 0), sim.MinusZ, sim.MinusX)}},
		"]\n":                                             {},
		"[]":                                              {},
	} {
		steps, notices, err := loadMovesFrom(t, list, threeCubes().Start)
		wantEqual(t, list, must(steps, err)(t), want)
		wantNotices(t, notices)
		if _, err := Load(filepath.Join(folderWith(t, map[string]string{"list": list}), "list")); !errors.Is(err, ErrMoveList) {
			t.Errorf("%s alone: got %v, want ErrMoveList", list, err)
		}
	}
}

func TestMoveListsThatDoNotFit(t *testing.T) {
	steps, notices, err := loadMovesFrom(t, "[[0,1,1,1],\n[1,1,5,5],[1,1,2,0]]", threeCubes().Start)
	wantEqual(t, "steps", must(steps, err)(t), overTheEdge()[:1])
	wantNotices(t, notices, "line 2: move 2, from (1, 0, 1) to (5, 0, 5), is neither")
	for list, cause := range map[string]string{
		"[[7,7,7,8,7,7]]":                      "does the list belong to another shape?",
		`{"movepaths": [[[2,1],[2,2],[1,3]]]}`: "swapped and shifted frame",
		"[[0,1,1]]":                            "the list has 3 numbers",
		`{"cubes": []}`:                        "expected a move list",
	} {
		_, _, err := loadMovesFrom(t, list, threeCubes().Start)
		wantError(t, err, cause)
	}
	_, _, err = loadMovesFrom(t, "[[0,0,1,0]]", cells(0, 0, 0, 1, 1, 1))
	wantError(t, err, "the shape is not flat")
}

func TestMoveListFindsItsShape(t *testing.T) {
	file := must(Load("testdata/cubes_moves.txt"))(t)
	wantEqual(t, "scene", file.Scene, threeCubes().WithSchedule(overTheEdge(), nil))
	wantNotices(t, file.Notices, "the cells come from cubes.json")
}

func TestParallelStepsAreWrittenAsAMoveList(t *testing.T) {
	// A row of two slides along a row of three, and its head then drops off the end.
	scene := shapeOf(0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 1, 1, 0, 1)
	scene.Steps = sim.Schedule{{sim.Run(sim.At(0, 0, 1), sim.PlusX, 2)}, {sim.Convex(sim.At(2, 0, 1), sim.PlusX, sim.MinusZ)}}
	for format, want := range map[Format]string{
		"cubeslider-moves":   "[\n[1,0,1,2,0,1],\n[0,0,1,1,0,1],\n[2,0,1,3,0,0]\n]\n",
		"squareslider-moves": "[\n[1,1,2,1],\n[0,1,1,1],\n[2,1,3,0]\n]\n",
	} {
		text, notices := written(t, scene, format)
		wantEqual(t, "text", text, want)
		wantNotices(t, notices, "2 steps were put in a sequence of 3")
		steps, _, err := loadMovesFrom(t, text, scene.Start)
		oneAtATime := sim.Problem{Start: scene.Start, Target: cells(0, 0, 0, 1, 0, 0, 2, 0, 0, 1, 0, 1, 3, 0, 0), Rules: sim.Rules{MaxMovers: 1}}
		if err := sim.Verify(t.Context(), oneAtATime, must(steps, err)(t)); err != nil {
			t.Errorf("%s: %v", format, err)
		}
	}
	scene.Steps[1] = sim.Step{sim.Convex(sim.At(2, 0, 1), sim.PlusY, sim.MinusZ)}
	_, err := Write(io.Discard, scene, "squareslider-moves")
	wantError(t, err, "leaves the plane")
	scene.Steps[0][0].Ahead++
	_, err = Write(io.Discard, scene, "cubeslider-moves")
	wantError(t, err, "only a legal schedule")
}
