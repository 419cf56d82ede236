package scenes

import (
	"image/color"
	"path/filepath"
	"testing"
)

// checkShapes is checkReads for files that may be reported as either kind of table.
func checkShapes(t *testing.T, cases map[string]reading) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			file := read(t, c.text)
			wantEqual(t, "scene", file.Scene, c.want)
			wantNotices(t, file.Notices, c.notices...)
		})
	}
}

func painted(scene Scene, colors ...uint32) Scene {
	for _, packed := range colors {
		scene.Colors = append(scene.Colors, rgb(packed))
	}
	return scene
}

func ell() Scene    { return shapeOf(0, 0, 0, 1, 0, 0, 1, 1, 0) }
func domino() Scene { return shapeOf(0, 0, 0, 1, 0, 0) }

func TestQuotedFields(t *testing.T) {
	note := []string{`"note" was left out`}
	checkShapes(t, map[string]reading{
		"line break":        {fixture(t, "inputs/quoted-newline.csv"), domino(), note},
		"empty line, marks": {"note;x;y;z\n\"a\n\n# \"\"b\"\"\n7;7;7\";0;0;0\nc;1;0;0\n", domino(), note},
		"tabs":              {"x\ty\tnote\n0\t0\t\"a, b; c\n7\t7\"\n1\t0\t\n", domino(), note},
		"in the header":     {"\"x\n(cells)\",\"y\n(cells)\"\n0,0\n1,0\n", domino(), nil},
		"inch marks":        {"x,y,note\n0,0,5\" nail\n1,0,a 6\" nail\n", domino(), note},
		"quote in comment":  {"0 0 0 # the \"first\n1 0 0 # and second\"\n", domino(), nil},
	})
	checkRefusals(t, map[string]string{"x,y,note\n0,0,\"a\n1,0,b\n": "line 2: a field begins with a quote that is never closed"})
}

func TestOccupancy(t *testing.T) {
	left := []string{"marks its cell as not occupied"}
	checkShapes(t, map[string]reading{
		"ones":        {fixture(t, "inputs/occupancy.csv"), domino(), left},
		"pandas":      {",x,y,is_filled\n0,0,0,True\n1,5,5,False\n2,1,0,True\n", domino(), left},
		"Excel":       {"Occupied;X;Y\nWAHR;0;0\nFALSCH;5;5\nWAHR;1;0\n", domino(), left},
		"crosses":     {"x,y,solid\n0,0,x\n5,5,\n1,0,x\n", domino(), left},
		"probability": {"x y occupancy\n0 0 0.9\n5 5 0.1\n1 0 1.0\n", domino(), left},
		"inverse":     {"x,y,empty\n0,0,0\n5,5,1\n1,0,\n", domino(), left},
		"materials":   {"x,y,value\n0,0,7\n5,5,0\n1,0,wood\n", domino(), left},
		"alpha":       {"x,y,r,g,b,a\n0,0,255,0,0,255\n5,5,0,0,0,0\n1,0,0,0,255,255\n", painted(domino(), 0xff0000, 0xff), left},
		"transparent": {"x,y,color\n0,0,#ff0000ff\n5,5,#00000000\n1,0,#00f\n", painted(domino(), 0xff0000, 0xff), []string{"transparent"}},
		"records":     {`[{"x":0,"y":0,"z":0,"occupied":1},{"x":5,"y":5,"z":0,"occupied":false},{"x":1,"y":0,"z":0}]`, domino(), left},
		"other name":  {"x,y,team\n0,0,0\n1,0,1\n", domino(), []string{`"team" was left out`, `name it "occupied"`}},
		"whole grid":  {"x,y,material\n0,0,0\n1,0,7\n", domino(), []string{`"material" was left out`, `name it "occupied"`}},
	})
	checkRefusals(t, map[string]string{
		"x,y,value\n0,0,0\n":        "line 2: every row marks its cell as not occupied",
		"x,y,occupied\n0,0,maybe\n": `line 2: "maybe" does not say whether`,
		"0,0,0,1\n5,5,0,0\n":        `"x,y,z,occupied"`,
	})
}

func TestNamesOfColumns(t *testing.T) {
	const renamed, id = "the columns were read with", "was left out"
	checkShapes(t, map[string]reading{
		"id, row, col":   {fixture(t, "inputs/id-row-col.csv"), shapeOf(0, 5, 0, 0, 6, 0, 1, 6, 0), []string{`"col" as x, "row" as y`, id}},
		"layers":         {"Layer,Row,Column\n3,2,1\n", shapeOf(1, 2, 3), []string{`"Layer" as z`}},
		"stem":           {"module_id,grid_z,grid_y,grid_x\n9,3,2,1\n", shapeOf(1, 2, 3), []string{renamed, id}},
		"normals":        {"nx ny nz x y z\n0 0 1 1 2 3\n", shapeOf(1, 2, 3), []string{id}},
		"id, unknown":    {"Nr.;Breite;Tiefe\n1;0;0\n2;1;0\n", domino(), []string{`"Breite" as x, "Tiefe" as y`, id}},
		"id, spaces":     {"id u v\n1 0 0\n2 1 0\n", domino(), []string{renamed, id}},
		"total":          {"id,x,y\n1,0,0\n2,1,0\nTotal,1,7\n", domino(), []string{id, "line 4: the row \"Total\""}},
		"savetxt":        {"# id a b\n7 0 0\n3 1 0\n", domino(), []string{renamed, id}},
		"a, b, c":        {"A,B,C\n1,2,3\n", shapeOf(1, 2, 3), []string{renamed}},
		"writetable":     {"Var1,Var2,Var3\n0,0,0\n1,0,0\n", domino(), []string{renamed}},
		"write.csv":      {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,0,0\n\"2\",1,0,0\n", domino(), []string{renamed}},
		"write.table":    {"\"x\" \"y\"\n\"1\" 0 0\n\"2\" 1 0\n", domino(), nil},
		"R's matrix":     {"     [,1] [,2] [,3]\n[1,]    0    0    0\n[2,]    1    0    0\n", domino(), []string{"before the cells"}},
		"pandas, index":  {",0,1,2\n0,0,0,0\n1,1,0,0\n", domino(), []string{renamed}},
		"pandas, flat":   {",0,1\n0,0,0\n1,1,0\n", domino(), []string{renamed}},
		"pandas, print":  {"   x  y\n0  0  0\n1  1  0\n", domino(), nil},
		"print, unnamed": {"   0  1  2\n0  0  0  0\n1  1  0  0\n", domino(), []string{renamed}},
		"Markdown":       {"|    |   x |   y |\n|---:|----:|----:|\n|  0 |   0 |   0 |\n|  1 |   1 |   0 |\n", domino(), nil},
		"MATLAB comment": {"% 2 cells\n   0.0000000e+00   0.0000000e+00\n   1.0000000e+00   0.0000000e+00\n", domino(), nil},
		"default header": {fixture(t, "inputs/pandas-default-header.csv"), shapeOf(0, 1, 2, 5, 0, 0, 6, 0, 0, 6, 1, 0), []string{"line 1: the first row may be a header"}},
		"only like one":  {"0 1 2\n0 1 3\n", shapeOf(0, 1, 2, 0, 1, 3), nil},
		"alone like one": {"0 1 2\n", shapeOf(0, 1, 2), nil},
		"no header, id":  {"1,5,0\n2,6,0\n3,6,1\n", shapeOf(1, 5, 0, 2, 6, 0, 3, 6, 1), []string{"the first column counts the rows"}},
		"a line":         {"1,5,0\n2,5,0\n3,5,0\n", shapeOf(1, 5, 0, 2, 5, 0, 3, 5, 0), nil},
	})
	checkRefusals(t, map[string]string{
		"Teil,Zeile,Spalte\n1,5,0\n2,6,0\n3,6,1\n": `line 1: the column "Teil" counts the rows`,
		"id,row\n1,5\n":                             "must name the columns x and y",
		"id,row,col\n1,5,\n":                        "line 2: x is missing",
		"x1,y1,x2,y2\n0,0,1,0\n":                    `has both "x1" and "x2"`,
		"    x  y\n0   0  0\n..  .. ..\n99  1  0\n": "rows that were not printed",
	})
}

func TestColorsInTables(t *testing.T) {
	unit, redAndBlue := []string{"running from 0 to 1"}, painted(domino(), 0xff0000, 0xff)
	checkShapes(t, map[string]reading{
		"0 to 1":        {fixture(t, "inputs/rgb-0-to-1.csv"), redAndBlue, unit},
		"saved again":   {"x,y,r,g,b\n0,0,1,0,0\n1,0,0,0,1\n", redAndBlue, unit},
		"fractions":     {"x;y;r;g;b\n0;0;0,5;0,125;0\n", painted(shapeOf(0, 0, 0), 0x802000), unit},
		"dark first":    {"x,y,r,g,b\n0,0,1,0,1\n1,0,0,0,200\n", painted(domino(), 0x010001, 200), nil},
		"tuples":        {"x,y,color\n0,0,\"(1.0, 0.0, 0.0, 1.0)\"\n1,0,[0. 0. 1.]\n", redAndBlue, unit},
		"CSS":           {"x;y;color\n0;0;rgb(255, 0, 0)\n1;0;#00F\n", redAndBlue, nil},
		"JSON":          {`[{"x":0,"y":0,"z":0,"color":[1.0,0.0,0.0]},{"x":1,"y":0,"z":0,"color":[0,0,1]}]`, painted(domino(), 0xff0000, 1), nil},
		"digits":        {fixture(t, "inputs/hex-no-header.txt"), painted(shapeOf(0, 0, 0, 1, 0, 0, 1, -1, 0), 0xff8800, 0x808080, 0x1e1e10), nil},
		"like a number": {"0,0,0,123e45\n1,0,0,000080\n", painted(domino(), 0x123e45, 0x80), nil},
		"only digits":   {"0 0 0 808080\n1 0 0 000000\n", painted(domino(), 0x808080, 0), []string{"read as a colour"}},
		"flat":          {"0 0 red\n1 0 #0000ff\n", redAndBlue, nil},
		"some":          {"x,y,r,g,b\n0,0,,,\n1,0,0,0,255\n", Scene{Problem: domino().Problem, Colors: []color.RGBA{{}, rgb(0xff)}}, nil},
	})
}

func TestCellCentres(t *testing.T) {
	centres := []string{"centres of cells"}
	checkShapes(t, map[string]reading{
		"plain":          {fixture(t, "inputs/centres.xyz"), ell(), centres},
		"negative":       {"-5.000e-01,-1.5,0.5\n5.000e-01,-1.5,0.5\n", shapeOf(-1, -2, 0, 0, -2, 0), centres},
		"on the ground":  {"x,y,z\n0.5,0.5,0\n1.5,0.5,0\n", domino(), centres},
		"decimal commas": {"0,5 0,5 0,5\n1,5 0,5 0,5\n", domino(), centres},
		"rounding":       {"0.49999997 0.5 0\n1.50000012 0.5 1e-16\n", domino(), centres},
		"list":           {"[[0.5, 0.5, 0.5], [1.5, 0.5, 0.5]]", domino(), centres},
		"records":        {`[{"x":0.5,"y":0.5,"z":0.5},{"x":1.5,"y":0.5,"z":0.5}]`, domino(), centres},
	})
	checkRefusals(t, map[string]string{
		"0.5 0 0\n1 0 0\n": `line 2: x, "1", is a whole number, although the first x is the centre`,
		"0.25 0.25 0.25\n": "so that neighbouring cells lie 1 apart",
	})
}

func TestPrintedLists(t *testing.T) {
	cases := map[string]reading{
		"nonzero": {"(array([0, 1, 1]), array([0, 0, 1]), array([0, 0, 0]))", ell(), []string{"numpy.nonzero"}},
		"session": {">>> print(cells)\n[[0 0]\n [1 0]\n [1 1]]\n", ell(), []string{"before the cells"}},
		"dictionaries": {
			"[{'x': 0, 'y': 0, 'color': (255, 0, 0), 'filled': True}, {'x': 5, 'y': 5, 'color': '', 'filled': False},\n {'y': 0, 'x': 1, 'color': 'blue'}]",
			painted(domino(), 0xff0000, 0xff), []string{"not occupied"},
		},
		"JSON lines": {"{\"x\":0,\"y\":0}\n{\"x\":1,\"y\":0}\n", domino(), nil},
		"colours":    {"[(0, 0, 0, 'red'), (1, 0, 0, '#0000ff')]", painted(domino(), 0xff0000, 0xff), nil},
	}
	for _, text := range []string{
		fixture(t, "inputs/tuples.txt"),
		"{(0, 0, 0), (1, 0, 0), (1, 1, 0)}",
		"frozenset({(0, 0), (1, 0), (1, 1)})",
		"((0, 0, 0),\n (1, 0, 0),\n (1, 1, 0),)",
		"(0, 0, 0) (1, 0, 0) (1, 1, 0)",
		"# an L\ncells = [  # x, y, z\n  [0, 0, 0],  # the foot\n  [1, 0, 0],\n  [1, 1, 0],\n]\n",
		"[[0 0 0]\n [1 0 0]\n [1 1 0]]",
		"[[ 0. -0.  0.]\n [ 1.  0.  0.]\n [ 1.  1.  0.]]",
		"Out[3]:\narray([[0, 0, 0],\n       [1, 0, 0],\n       [1, 1, 0]], shape=(3, 3), dtype=int32)",
		"tensor([[0, 0], [1, 0], [1, 1]], device='cuda:0')",
		"[array([0, 0, 0]), array([1, 0, 0]), array([1, 1, 0], dtype=int8)]",
		"[(np.int64(0), np.int64(0)), (np.int64(1), np.int64(0)), (np.int64(1), np.int64(1))]",
		"[Cell(x=0, y=0, z=0), Cell(x=1, y=0, z=0), Cell(x=1, y=1, z=0)]",
		"A = [0 0 0; 1 0 0; 1 1 0];",
		"A = [\n0, 0, 0 % the foot\n1, 0, 0\n1, 1, 0];",
		"{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}}",
		"```python\n[(0, 0), (1, 0), (1, 1)]\n```\n",
		"[\n [\n  0,\n  0\n ],\n [\n  1,\n  0\n ],\n [1, 1]\n]",
	} {
		cases[text] = reading{text: text, want: ell()}
	}
	checkShapes(t, cases)
	checkRefusals(t, map[string]string{
		"[[0 0 0]\n ...\n [9 9 9]]":              `line 2: "..." stands for rows that were not printed`,
		"[[[1 0]\n  [0 1]]\n\n [[1 1]\n [0 0]]]": "numpy.argwhere",
		"[[0 1 1 0 1]\n [1 1 0 0 1]]":            "numpy.argwhere",
		"{(0, 0): True, (1, 0): False}":          "expected only cells",
		"[(0, 0, 0), (1, 0":                      "cut short",
		"[(0, 0, 0], (1, 0, 0)]":                 "closes nothing",
		"[Cell(z=0, y=1, x=2)]":                  "in the order x, y, z",
		"a = [(0, 0)]\nb = [(1, 0)]":             "line 2: expected the end of the file",
	})
}

func TestFilesThatOnlyLookLikeTables(t *testing.T) {
	checkRefusals(t, map[string]string{
		fixture(t, "inputs/sproxel.csv"):                       "a Sproxel CSV grid",
		"3 3\n###\n#.#\n###\n":                                 "line 2: from here on most lines begin with #",
		"2;1;2\n#FF0000FF;#FF0000FF\n":                         "line 2",
		"Dear all,\nthe sizes\nof the\nrooms are\n3 4 5 6 7\n": "begins no known format",
	})
	wantNotices(t, read(t, "1 2 3\n# 1 2 4\n# 1 2 5\n# 1 2 6\n# 1 2 7\n").Notices, "was taken for a comment", "most of the file")
}

func TestFormatsThatAreNotReadAreNamed(t *testing.T) {
	checkRefusals(t, map[string]string{
		"PK\x03\x04\x14\x00\x00\x00xl/workbook.xml":                     "an Excel workbook, which cannot be read; save it as CSV",
		"glTF\x02\x00\x00\x00":                                          "glTF model, which cannot be read; export it as STL",
		`{"asset": {"generator": "a", "version": "2.0"}}`:               "a glTF model",
		"\x01\x01\x00\x00\x00\x00\x00\x00":                              "Qubicle",
		"MATLAB 5.0 MAT-file, Platform: \x00":                           "writematrix",
		"\xff\xd8\xff\xe0\x00\x10JFIF":                                  "JPEG",
		"OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n":                    "an OFF mesh",
		"# .PCD v0.7\nFIELDS x y z\nDATA ascii\n0 0 0\n":                "a PCD point cloud",
		"# vtk DataFile Version 3.0\r\nPOINTS 1 int\r\n0 0 0\r\n":       "a VTK file",
		"2\nwater\nO 0.0 0.0 0.0\nH 1.0 0.0 0.0\n":                      "chemistry",
		"P1\n2 2\n0 1\n1 1\n":                                           "Netpbm",
		"c a formula\np cnf 2 1\n1 2 0\n":                               "gen sat",
		"<?xml version=\"1.0\"?>\n<!-- a -->\n<COLLADA version=\"1\"/>": "COLLADA",
		"\n<!DOCTYPE html>\n<html lang=\"en\">":                         "a web page",
		"\x07\x00\x00\x00\x03\x00\x00\x00\x01\x00\x00\x00":              "is binary",
		"\x81\x00\x93\x00\xa0\x00\xf7\x00":                              "is binary",
		"\x99\xfe\x81\x93\xc1":                                          "is binary",
	})
	folder := folderWith(t, map[string]string{"a.scad": "cube(5);\n", "table.scad": "0 0 0\n"})
	_, err := Load(filepath.Join(folder, "a.scad"))
	wantError(t, err, "a model of a CAD program")
	must(Load(filepath.Join(folder, "table.scad")))(t)
	for _, title := range []string{"PAR1", "BMW parts", "OFF", "LASF", "P1", "glTF export"} {
		wantEqual(t, title, read(t, title+"\ncells\n0 0 0\n1 0 0\n").Scene, domino())
	}
}
