package scenes

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/slider"
)

// checkSurvives requires that whatever was read can be saved and loaded unchanged, and that
// every other format either refuses it or writes a file with as many modules.
func checkSurvives(t *testing.T, scene Scene) {
	if len(scene.Start) > 10_000 {
		return
	}
	text, _ := written(t, scene, Native)
	if !json.Valid([]byte(text)) {
		t.Fatalf("the scene file is not JSON:\n%s", text)
	}
	wantEqual(t, "saved and loaded", read(t, text).Scene, scene)
	formats := WritableFormats()
	var out bytes.Buffer
	// One format for each input keeps the fuzzer fast.
	if format := formats[len(text)%len(formats)]; writes(&out, scene, format) && !isMoveList(format) {
		wantEqual(t, "modules in "+string(format), len(read(t, out.String()).Scene.Start), len(scene.Start))
	}
}

func isMoveList(format Format) bool { return strings.HasSuffix(string(format), "-moves") }

func writes(out io.Writer, scene Scene, format Format) bool {
	_, err := Write(out, scene, format)
	return err == nil
}

// fuzzParser skips the detection of the format, so that every input reaches the parser.
func fuzzParser(f *testing.F, format Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := loadAs(t.Context(), format.find(), exchange.Input{Source: input.NewSource(bytes.NewReader(data))}); err == nil {
			checkSurvives(t, file.Scene)
		}
	})
}

func FuzzNative(f *testing.F) {
	fuzzParser(f, Native, fixture(f, "version1.json"), fixture(f, "version2.json"), withMove(`[0,0,0,"+x",2.0]`), native(`"start": [[1,2,3],[1,2,3]], "colors": [null], "plan": 1`))
}

func FuzzWebVis(f *testing.F) {
	fuzzParser(f, WebVis, fixture(f, "pivots.scen"), scenBody+"3d,0,1,1\n#0\n3,0,5,0,0")
}

func FuzzPathfinder(f *testing.F) {
	pair, _ := written(f, stepPair(), Pathfinder)
	fuzzParser(f, Pathfinder, fixture(f, "step_initial.json"), pair, `{"adjacencyOffsets": [[1,0]], "modules": [{"position": [0,0], "color": 5}]}`)
}

func FuzzSlider(f *testing.F) {
	fuzzParser(f, CubeSlider, fixture(f, "cubes.json"), `{"_version": 2, "squares": [{"x": 0, "y": 1}]}`)
}

func FuzzVisibleSim(f *testing.F) {
	fuzzParser(f, VisibleSim, fixture(f, "world.xml"), fixture(f, "inputs/flat-world.xml"), world(`<block/><csg/>`, `<targetGrid><targetLine values="01"/></targetGrid>`))
}

func FuzzVox(f *testing.F) {
	fuzzParser(f, Vox, sharedVoxel(), voxFile(voxModel(1, 2, 3, 4), voxModel(), chunk("RGBA", "abcd"), chunk("LAYR", int32s(0)+dictionary("_hidden", "1"))))
}

func FuzzTable(f *testing.F) {
	fuzzParser(f, Cells, fixture(f, "cells.csv"), "Title\n# x y z\n1 2 3.0\n(4, 5)\n", "sep=;\n\"id\";y;x;r;g;b\n1;2,0;3;4;5;6\n",
		fixture(f, "inputs/quoted-newline.csv"), ",0,1\n0,0.5,1.5\n", "\"row\" \"col\" \"filled\" \"color\"\n\"1\" 1 2 TRUE \"(1, 0, 0)\"\n")
}

func FuzzCellList(f *testing.F) {
	fuzzParser(f, "list", "[[1, 2, 3], [4, 5]]", "a = array([[0. 1.] # b\n [np.int8(2), 3, 'red']], shape=(2, 2))", "[1 2; 3 4]", "[{'x': 1, 'y': 2, 'color': (1, 2, 3)}]", "(array([1]), array([2]))")
}

func FuzzLayers(f *testing.F) {
	fuzzParser(f, Layers, fixture(f, "layers.txt"), "Title\nz=3\n # . █\n---\n", "1,0,@\n")
}

func FuzzMoveList(f *testing.F) {
	for _, seed := range []string{fixture(f, "cubes_moves.txt"), `{"movepaths": [[[0,1],[1,1],[2,0]]]}`, "{[0,1,1,1]}"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := input.NewSource(bytes.NewReader(data)).Text()
		if err != nil {
			return
		}
		scene := threeCubes()
		if scene.Steps, err = slider.ReadMoves(text, scene.Start, new(report.Notices)); err == nil {
			checkSurvives(t, scene)
		}
	})
}

// FuzzRead covers what comes before the parsers: unpacking, decoding and finding the format.
func FuzzRead(f *testing.F) {
	for _, name := range textFixtures() {
		f.Add([]byte(fixture(f, name)))
	}
	for _, seed := range []string{sharedVoxel(), gzipped("1 2 3"), "\xff\xfe1\x00 \x002\x00", "[[1,2,3,4]]", "Title\n{\"cubes\": []}"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := Read(bytes.NewReader(data)); err == nil {
			checkSurvives(t, file.Scene)
		}
	})
}
