package scenes

import (
	"image/color"
	"testing"

	"cubeflow/sim"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	two := shapeOf(1, 2, 3, -4, 5, 6)
	painted := two
	painted.Colors = []color.RGBA{rgb(0xff0000), rgb(0x00ff00)}
	checkReads(t, Cells, map[string]reading{
		"plain":           {text: "1 2 3\n-4 5 6\n", want: two},
		"aligned":         {text: "\n \t1\t\t2  3 \n\n\u22124\u00a05\t+6", want: two},
		"comments":        {text: "####\n# cells as x y z\n1 2 3 # first\n// more\n-4 5 6\n\x1a", want: two},
		"numpy":           {text: "# z y x\n3.000e+00 2.000e+00 1.000e+00\n6.000 5.000 -4.000\n", want: two},
		"header, tabs":    {text: "\tPos Z\tPos X\tPos Y\n0\t3\t1\t2\n1\t6\t-4\t5\n", want: two},
		"Goxel":           {text: "# One line per voxel\n# X Y Z RRGGBB\n1 2 3 ff0000\n-4 5 6 00ff00\n", want: painted},
		"fourth a colour": {text: "1 2 3 #ff0000\n-4 5 6 green\n", want: painted},
		"JSON list":       {text: "[[1, 2, 3], [-4, 5, 6.0]]", want: two},
		"no z":            {text: "1 2\n-4 5\n", want: shapeOf(1, 2, 0, -4, 5, 0)},
		"zeros and ones":  {text: "0 0 0\n1 0 0\n", want: shapeOf(0, 0, 0, 1, 0, 0)},
		"one z absent":    {text: "1 2 3\n-4 5\n", want: shapeOf(1, 2, 3, -4, 5, 0), notices: []string{"line 2: a row has no z"}},
		"row put aside":   {text: "1 2 3\n#7 8 9\n-4 5 6\n", want: two, notices: []string{"line 2: a row that begins with #"}},
		"from Markdown":   {text: "```text\n1 2 3\n-4 5 6\n```\n", want: two},
		"repeat":          {text: "1 2 3\n-4 5 6\n1.0 2 3\n", want: two, notices: []string{"line 3: a cell is given again"}},
		"title":           {text: "Cube\n\n1 2 3\n-4 5 6\n", want: two, notices: []string{`line 1: the text "Cube"`}},
		"title with axes": {text: "Run 7 in z y x order\n1 2 3\n-4 5 6\n", want: two, notices: []string{"line 1: the text"}},
	})
	checkReads(t, CSV, map[string]reading{
		"plain":          {text: "1,2,3\n-4, 5, 6,\n", want: two},
		"tuples":         {text: "(1, 2, 3),\n[-4, 5, 6]\n", want: two},
		"column order":   {text: "Z,x,\"Y (cells)\"\n3,1,2\n\"6\",\"-4\",\"5\"\n", want: two},
		"German Excel":   {text: "sep=;\nX;Y;Z\n1,0;2,0;3,0\n;;\n-4;5;6\n", want: two},
		"empty column":   {text: ",1,2,3\n,-4,5,6\n", want: two},
		"joined files":   {text: "x,y,z\n1,2,3\nx,y,z\n-4,5,6\n", want: two},
		"channels":       {text: "x,y,z,r,g,b\n1,2,3,255,0,0\n\n-4,5,6,0,255,0\n", want: painted},
		"colour first":   {text: "Colour,x,y,z\n#ff0000,1,2,3\n#00ff00,-4,5,6\n", want: painted},
		"other columns":  {text: "id,x,y,z,note\na,1,2,3,\"b; c, d\"\nb,-4,5,6\n", want: two, notices: []string{`line 1: the column "id" was left out (2 such cases)`}},
		"title, header":  {text: "Export of 3 May,,\nx,y,z\n1,2,3\n-4,5,6\n", want: two, notices: []string{"line 1: the text"}},
		"unknown header": {text: "i,j,k\n1,2,3\n-4,5,6\n", want: two, notices: []string{`line 1: the columns were read with "i" as x, "j" as y, "k" as z`}},
	})
}

func TestAmbiguousTablesAreRefused(t *testing.T) {
	checkRefusals(t, map[string]string{
		"1 2 3\n4 5 6.5\n":           `line 2: z, "6.5", is not a whole number`,
		"1 2 e\n4 5 6\n":             `line 1: z, "e", is not a number`,
		"l 2 3\n4 5 6\n":             `line 1: x, "l", is not a number`,
		"1,2,3\n4,,6\n":              "line 2: y is missing",
		"x,y,z\n#DIV/0!,2,3\n":       `line 2: x, "#DIV/0!", is not a number`,
		"#N/A,2,3\n4,5,6\n":          `line 1: x, "#N/A", is not a number`,
		"1 2 3\n4 5 #REF!\n":         `line 2: z, "#REF!", is not a number`,
		"1 2 3\nTotal\n":             `line 2: expected a cell "x y z"`,
		"7 1 2 3\n":                  "line 1: the row has 4 fields, and it is not clear which are x, y and z",
		"x;y;z\n1.000;2;3\n":         `line 2: x, "1.000", could have decimals or grouped thousands`,
		"x,y,z\n\"1,000\",2,3\n":     "could have decimals or grouped thousands",
		"x,y,z\n1,0,2,0,3,0\n":       "line 2: the row has 6 fields, and the header on line 1 names 3",
		"x,y,x\n1,2,3\n":             `line 1: the header has the column "x" twice`,
		"x,z\n1,2\n":                 "must name the columns x and y",
		"x,y,z\n":                    "no rows of cells",
		"1 2 3000000000\n":           "line 1: the coordinate 3000000000 is beyond the limit",
		"":                           "the file is empty",
		"\nDear reader,\n":           `line 2: "Dear reader," begins no known format`,
		"PK\x03\x04\x14\x00\x00\x00": "save it as CSV",
	})
}

func TestTableRoundTrip(t *testing.T) {
	for format, want := range map[Format]string{Cells: "0 0 0\n1 0 0\n0 0 1\n", CSV: "x,y,z\n0,0,0\n1,0,0\n0,0,1\n"} {
		text, notices := written(t, threeCubes(), format)
		wantEqual(t, "text", text, want)
		wantNotices(t, notices, "the colours")
		wantEqual(t, "file", read(t, text), File{Scene: shapeOf(0, 0, 0, 1, 0, 0, 0, 0, 1), Format: format})
	}
}

func TestLayers(t *testing.T) {
	// North is at the top, and the first layer is the lowest.
	want := shapeOf(0, 1, 0, 1, 1, 0, 2, 1, 0, 0, 0, 0, 2, 1, 1)
	checkReads(t, Layers, map[string]reading{
		"fixture":        {text: fixture(t, "layers.txt"), want: want},
		"digits":         {text: "111\n100\n\n\n001\n000\n", want: want},
		"blocks, spaces": {text: "███\n█\n---\n  █\n.\n", want: want},
		"dashes":         {text: "XXX\nX--\n===\n--X\n---\n", want: want},
		"spaced":         {text: "  # # #\n  # . .\n\n  . . #\n  . . .\n", want: want},
		"spreadsheet":    {text: "1,1,1,0,0\n1,0,0,0,0\n,,,,\n0,0,1,0,0\n0,0,0,0,0\n", want: want},
		"labels":         {text: "# an L with a cap\nLayer 0 (the floor):\n###\n#..\nz = 1\n..#\n...\n", want: want},
		"labels set z":   {text: "z=5\n#\nz=-1\n#\n", want: shapeOf(0, 0, 5, 0, 0, -1)},
		"empty layer":    {text: "#\n\n.\n\n#\n", want: shapeOf(0, 0, 0, 0, 0, 2)},
		"title":          {text: "My shape\n" + fixture(t, "layers.txt"), want: want, notices: []string{`line 1: the text "My shape"`}},
		"short layer":    {text: "###\n#\n\n..#\n", want: want, notices: []string{"line 4: the layer that ends here has fewer rows"}},
		"only spaces":    {text: "# #\n#\n", want: shapeOf(0, 1, 0, 1, 1, 0, 0, 0, 0), notices: []string{"taken for spacing"}},
		"static": {
			text:    "01\n0@\n",
			want:    Scene{Problem: sim.Problem{Start: cells(1, 1, 0, 1, 0, 0), Fixed: cells(1, 0, 0)}},
			notices: []string{"line 2: among ones and zeros, @"},
		},
	})
	checkRefusals(t, map[string]string{
		"###\n#?#\n":  "line 2, column 2: '?' is not part of a drawing",
		"#?#\n###\n":  "line 1, column 2",
		"###\n\t##\n": "indent with spaces or dots",
	})
}
