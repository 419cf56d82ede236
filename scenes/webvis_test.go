package scenes

import (
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cubeflow/sim"
)

const (
	scenHeader = "Name\nAbout\nCUBE\n\n"
	// scenBody has a row of two with a walker, module 3, on top. After a header, moves begin on line 11.
	scenBody = "0, 255, 255, 255, 90\n\n1, 0, 0, 0, 0\n2, 0, 1, 0, 0\n3, 0, 0, 1, 0\n\n"
)

func walker(steps ...sim.Step) Scene {
	scene := shapeOf(0, 0, 0, 1, 0, 0, 0, 0, 1)
	scene.Name, scene.Description, scene.Steps = "Name", "About", steps
	scene.Colors = slices.Repeat([]color.RGBA{rgb(0xffffff)}, 3)
	return scene
}

func unnamed(scene Scene) Scene {
	scene.Name, scene.Description = "", ""
	return scene
}

func TestScenPivotsKeepTheirEnds(t *testing.T) {
	file := must(Load("testdata/pivots.scen"))(t)
	wantEqual(t, "start", file.Scene.Start, cells(0, 0, 0, 1, 0, 0, 0, 0, 1))
	wantEqual(t, "colours", file.Scene.Colors, []color.RGBA{rgb(0xffffff), rgb(0xffffff), rgb(0xe69f00)})
	wantEqual(t, "steps", file.Scene.Steps, sim.Schedule{
		{sim.Slide(sim.At(0, 0, 1), sim.PlusX)},
		{sim.Convex(sim.At(1, 0, 1), sim.PlusX, sim.MinusZ)},
		{sim.Convex(sim.At(2, 0, 0), sim.MinusY, sim.MinusX)},
		{sim.Slide(sim.At(1, -1, 0), sim.MinusX)},
	})
	wantNotices(t, file.Notices, "line 16: a pivot plays as the slide or convex transition with the same ends (2 such cases, on lines 16, 18)")
	if err := sim.Verify(t.Context(), file.Scene.Problem, file.Scene.Steps); err != nil {
		t.Error(err)
	}
}

func TestScenQuirks(t *testing.T) {
	const scen = scenHeader + scenBody
	slide, back := sim.Slide(sim.At(0, 0, 1), sim.PlusX), sim.Slide(sim.At(1, 0, 1), sim.MinusX)
	under := sim.Slide(sim.At(1, 0, 0), sim.PlusX)
	down := sim.Convex(sim.At(0, 0, 1), sim.MinusX, sim.MinusZ)
	checkReads(t, WebVis, map[string]reading{
		"no moves":                {text: scen, want: walker()},
		"a set is one step":       {text: scen + "*3, 0, 1, 0, 0\n 2, 0, 1, 0, 0", want: walker(sim.Step{slide, under})},
		"star on a later line":    {text: scen + "*3,0,1,0,0\n\n2,0,1,0,0\n*3,0,-1,0,0", want: walker(sim.Step{slide}, sim.Step{under, back})},
		"spaces separate":         {text: scen + "*3,0,1,0,0\n  \n*3,0,-1,0,0", want: walker(sim.Step{slide}, sim.Step{back})},
		"a comment separates":     {text: scen + "*3,0,1,0,0\n// back\n*3,0,-1,0,0", want: walker(sim.Step{slide}, sim.Step{back})},
		"slide with an axis":      {text: scen + "\n\n* 03,\t-2, + 1, 0, 0,\t//\n", want: walker(sim.Step{slide})},
		"no z":                    {text: scenHeader + "0,255,255,255,90\n\n1,0,0,0\n2,0,1,0\n3,0,0,1\n\n*3,0,1,0 / one, 2", want: walker(sim.Step{slide})},
		"semicolons and 1.0":      {text: scen + "*3;0;1.0;0;0\n;;;;\n", want: walker(sim.Step{slide})},
		"more empty lines":        {text: "\n\n" + scenHeader + "\n" + strings.Replace(scenBody, "\n\n", "\n\n\n", 1), want: walker()},
		"no header: sequential":   {text: scenBody + "3,0,1,0,0\n3,0,-1,0,0", want: unnamed(walker(sim.Step{slide}, sim.Step{back}))},
		"no header, a comment":    {text: "// id, group, x, y, z\n" + scenBody, want: unnamed(walker())},
		"3DTiler's group line":    {text: strings.Replace(scenBody, ", ", " ", 4), want: unnamed(walker())},
		"junk":                    {text: scen + "*3d, 0, 1, 0, 0", want: walker(sim.Step{slide}), notices: []string{`line 11: as in WebVis, the text "d"`}},
		"junk in the first group": {text: strings.Replace(scen, "255,", "255d,", 1), want: walker(), notices: []string{`line 5: as in WebVis, the text "d"`}},
		"sixth field, no header":  {text: strings.Replace(scenBody, "90", "90, 50", 1), want: unnamed(walker()), notices: []string{`line 1: as in WebVis, the text "50"`}},
		"fraction":                {text: scen + "*3, 0, 1.5, 0, 0", want: walker(sim.Step{slide}), notices: []string{`line 11: as in WebVis, the text ".5"`}},
		"stray comment":           {text: scen + "*3,0,1,0,0\n/ and\n2,0,1,0,0", want: walker(sim.Step{slide, under})},
		"fourth header line":      {text: "Name\nAbout\nCUBE\nmore\n\n" + scenBody, want: walker(), notices: []string{`line 4: the text "more"`}},
		"id used twice":           {text: strings.Replace(scen, "2, 0, 1", "3, 0, 1", 1) + "*3,0,1,0,0", want: walker(sim.Step{slide}), notices: []string{"line 9: module 3 is defined again"}},
		"restyle":                 {text: scen + "*3,0,1,0,0\n#0,1,2,3,90,50\n2,0,1,0,0", want: walker(sim.Step{slide, under}), notices: []string{"line 12: a line that begins with #"}},
		"diagonal":                {text: scen + "*3, 0, -1, -1, 0", want: walker(sim.Step{down}), notices: []string{"line 11: a diagonal move"}},
		"no star":                 {text: scen + "*3,0,1,0,0\n\n3,0,-1,0,0", want: walker(sim.Step{slide}, sim.Step{back}), notices: []string{"line 13: a set of moves without *"}},
		"twice in a set":          {text: scen + "*3,0,1,0,0\n3,0,-1,0,0", want: walker(sim.Step{slide, back}), notices: []string{"line 12: module 3 moves twice"}},
		"standing still":          {text: scen + "*3, 0, 0, 0, 0", want: walker(), notices: []string{"line 11: module 3 moves by nothing"}},
		"unknown type":            {text: "Name\nAbout\nBOX\n\n" + scenBody, want: walker(), notices: []string{`line 3: the module type "BOX" is unknown`}},
		"comment among modules":   {text: strings.Replace(scen, "3, 0, 0", "// top\n3, 0, 0", 1), want: walker(), notices: []string{"line 10: the list of modules goes on"}},
		"illegal order of legs":   {text: scen + "*3, -2, -1, -1, 0", want: walker(sim.Step{sim.Convex(down.From, sim.MinusZ, sim.MinusX)})},
		"a jump, and back": {
			text:    scen + "*3,0,5,0,0\n2,0,1,0,0\n\n*3,0,-1,0,0\n\n*3,0,-4,0,0\n\n*3,0,1,0,0",
			want:    walker(sim.Step{under}, sim.Step{slide}),
			notices: []string{"line 11: module 3 moves by (5, 0, 0), which is neither", "line 14: this move of module 3 was left out too"},
		},
	})
}

func TestScenRefusals(t *testing.T) {
	const scen = scenHeader + scenBody
	checkRefusals(t, map[string]string{
		"a\nb\nRHOMBIC_DODECAHEDRON\n\n" + scenBody:          "line 3: the module type is RHOMBIC_DODECAHEDRON",
		"a\nb\ncatom \n\n" + scenBody:                        "line 3: the module type is CATOM",
		"0,9,9,9,90\n\n1,0,0,0,0\n2,0,0,1,1\n":               "meet only along edges, so the module type is RHOMBIC_DODECAHEDRON",
		scenBody + "3,56,1,0,-1":                             "line 7: the move has the code 56, so the module type is RHOMBIC",
		scen + "*9, 0, 1, 0, 0":                              "line 11: the move is for module 9, which is not defined",
		scen + "*3, 0, 1 0, 0":                               "is a comma missing?",
		scen + "*3, 0, 1":                                    "line 11: expected a move",
		strings.TrimSuffix(scen, "\n") + "*3, 0, 1, 0, 0":    "line 10: a move stands among the modules",
		strings.Replace(scen, "255", "red", 1):               `line 5: field 2, "red", is not a number`,
		scenHeader + "0,9,9,9,90\n\n1, 5, 0, 0, 0":           "line 7: module 1 is in group 5, which is not defined",
		scenHeader + "0,9,9,9,90\n\n1, 0, 0, 0, 99999999999": "line 7: the coordinate 99999999999 is beyond the limit",
		scenHeader + "0,9,9,9,90\n":                          "no module",
		scenHeader:                                           "no group",
	})
}

func TestScenIsWrittenSafely(t *testing.T) {
	scene := fullScene()
	scene.Name, scene.Description = "two\n\nlines\t", ""
	text, notices := written(t, scene, WebVis)
	wantEqual(t, "text", text, `two lines
Written by cubeflow
CUBE

0, 230, 230, 230, 90
1, 230, 159, 0, 90
2, 86, 180, 233, 90

0, 0, 0, 0, 0
1, 0, 0, 0, -1
2, 0, 0, 0, -2
3, 1, 0, 1, 0
4, 2, 0, 1, -1

*3, 0, 0, 0, -1
 4, 0, 0, 0, -1

*4, -3, 0, -1, -1
`)
	wantNotices(t, notices, "the target, which modules are fixed, the obstacles, the phases", "made to fit one line")
}

func TestScenNamesStayText(t *testing.T) {
	for _, name := range []string{"1, 2, 3, 4, 5", "CATOM", `{"a": 1}`, "<world>", "VOX art", "// note", "[[1,2,3,4]]", "x,y,z", ","} {
		scene := walker()
		scene.Name, scene.Description = name, name
		text, _ := written(t, scene, WebVis)
		wantEqual(t, name, read(t, text), File{Scene: scene, Format: WebVis})
	}
}

func TestScenLeavesOutMovesWithoutAModule(t *testing.T) {
	slide := sim.Slide(sim.At(0, 0, 1), sim.PlusX)
	text, notices := written(t, walker(sim.Step{}, sim.Step{sim.Run(slide.From, sim.PlusX, 1_000_000), slide}), WebVis)
	wantNotices(t, notices, "step 1 moves nothing", "in step 2 no module is free to move from (1, 0, 1)")
	wantEqual(t, "scene", read(t, text).Scene, walker(sim.Step{slide}))
}

// The moves are random and mostly illegal, as in the counter-examples that people keep in this format.
func TestScenRoundTripKeepsCellsAndSteps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		scene := walker()
		modules := slices.Clone(scene.Start)
		for range 20 {
			var step sim.Step
			for _, i := range random.Perm(len(modules))[:1+random.IntN(len(modules))] {
				move := sim.Slide(modules[i], sim.Directions[random.IntN(6)])
				if random.IntN(2) == 0 {
					move.Second = move.First.Sides()[random.IntN(4)]
				}
				step, modules[i] = append(step, move), move.To()
			}
			scene.Steps = append(scene.Steps, step)
		}
		text, _ := written(t, scene, WebVis)
		wantEqual(t, "file", read(t, text), File{Scene: scene, Format: WebVis})
	}
}
