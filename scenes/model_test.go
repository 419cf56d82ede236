package scenes

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cubeflow/sim"
)

func packed(order binary.ByteOrder, values ...any) string {
	var out bytes.Buffer
	for _, value := range values {
		if err := binary.Write(&out, order, value); err != nil {
			panic(err)
		}
	}
	return out.String()
}

// binarySTL has one triangle, whatever its count says.
func binarySTL(title string, count uint32, spare uint16) string {
	return fmt.Sprintf("%-80s", title) + packed(binary.LittleEndian, count, []float32{0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 1, 0}, spare)
}

const (
	textSTL = "solid a vertex\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid a\n"
	flatOBJ = "v 0 0 0\nv 2 0 0\nv 0 0 -1\n"
)

func plyFile(format, elements, data string) string {
	return "ply\nformat " + format + " 1.0\n" + strings.ReplaceAll(elements, ";", "\n") + "\nend_header\n" + data
}

const (
	plyPoints   = "element vertex 3;property float x;property float y;property float z"
	plyTriangle = plyPoints + ";element face 1;property list uchar int vertex_indices"
	plyColor    = ";property uchar red;property uchar green;property uchar blue"
)

func binaryPLY(format string, order binary.ByteOrder) string {
	return plyFile(format, plyTriangle+plyColor, packed(order, []float32{0, 0, 0, 2, 0, 0, 0, 1, 0}, uint8(3), []int32{0, 1, 2}, []uint8{255, 0, 0}))
}

func TestEveryFormOfAMeshGivesTheSameShape(t *testing.T) {
	want := read(t, textSTL).Scene.Start
	if size := sim.Bounds(want).Size(); size.Z != 1 || size.X < 2*size.Y-2 || len(want) < 950 || len(want) > 1050 {
		t.Fatalf("the triangle has %d cells in a box of %v", len(want), size)
	}
	red, none := rgb(0xff0000), color.RGBA{}
	for name, c := range map[string]struct {
		text    string
		paint   color.RGBA
		notices []string
	}{
		"binary STL":     {text: binarySTL("solid, says the title", 1, 0)},
		"uncounted STL":  {text: binarySTL("", 0, 0)},
		"VisCAM":         {text: binarySTL("", 1, 0xfc00), paint: red},
		"Materialise":    {text: binarySTL("COLOR=\x00\x00\xff\xff", 1, 0x001f), paint: red},
		"STL on a line":  {text: strings.NewReplacer("\n", " ", " a vertex", "").Replace(textSTL)},
		"loud STL":       {text: strings.ReplaceAll(strings.ToUpper(textSTL), " 2 ", " 2,0E+00 ")},
		"unfinished STL": {text: strings.TrimSuffix(textSTL, "endsolid a\n"), notices: []string{"may be cut short"}},
		"OBJ":            {text: gzipped("# far away\nv 1e9 0 0\nv 1000000002 0 0\nv 1e9 0 -1\nf -3/1/1 -2//1 \\\n -1 # last\n")},
		"coloured OBJ":   {text: strings.ReplaceAll(flatOBJ, "\n", " 1 0 0\n") + "f 1 2 3\n", paint: red},
		"OBJ with NaN":   {text: flatOBJ + "v 1.#QNAN 0 0\nf 1 2 3\nf 1 2 4\n", notices: []string{"left out 1 face"}},
		"OBJ alone":      {text: "mtllib a.mtl\n" + flatOBJ + "usemtl a\nf 1 2 3\n", notices: []string{`"a.mtl" is not beside`}},
		"PLY":            {text: "\ufeff" + plyFile("ascii", plyTriangle, "0 0 0\r\n2 0 0\r\n0 1 0\r\n3 0 1 2")},
		"PLY strips":     {text: plyFile("ascii", plyPoints+";element tristrips 1;property list int int vertex_indices", "0 0 0 2 0 0 0 1 0 4 0 1 2 -1")},
		"big PLY":        {text: binaryPLY("binary_big_endian", binary.BigEndian), paint: red},
		"little PLY":     {text: binaryPLY("binary_little_endian", binary.LittleEndian), paint: red},
	} {
		file := read(t, c.text)
		// An OBJ is sampled on its side, so a few ties fall the other way.
		if got := file.Scene.Start; len(sim.NewSet(got).Without(want))+len(sim.NewSet(want).Without(got)) > 20 {
			t.Errorf("%s: got %d cells in %v", name, len(file.Scene.Start), sim.Bounds(file.Scene.Start))
		}
		wantEqual(t, name, slices.Compact(append(file.Scene.Colors, none))[0], c.paint)
		wantNotices(t, file.Notices, c.notices...)
	}
}

func TestMaterialsComeFromTheMeshsOwnFolder(t *testing.T) {
	folder := folderWith(t, map[string]string{
		"a.obj":        "mtllib C:\\models\\my paint.mtl\n" + flatOBJ + "usemtl sky blue\nf 1 2 3\n",
		"My Paint.MTL": "newmtl other\nKd 1 1 1\nnewmtl sky blue\nKd 0 0.5 1\nmap_Kd sky.jpg\n",
	})
	file := must(Load(filepath.Join(folder, "a.obj")))(t)
	wantEqual(t, "colours", slices.Compact(file.Scene.Colors), []color.RGBA{rgb(0x0080ff)})
	wantNotices(t, file.Notices, "textures were left out")
}

func TestMeshRefusals(t *testing.T) {
	checkRefusals(t, map[string]string{
		binarySTL("", 2, 0):                                             "cut short: it has 1 of its 2 triangles",
		binarySTL("", 100_000_000, 0):                                   "more triangles than the limit",
		strings.Replace(textSTL, "2", "two", 1):                         `line 5: "two" is not a number`,
		strings.Split(textSTL, "endl")[0]:                               "cut short",
		"solid a\nendsolid a\n":                                         "no faces",
		flatOBJ + "f 1 2 4\n":                                           `line 4: the face names the vertex "4"`,
		flatOBJ + "f 1 1 1\n":                                           "no size",
		plyFile("ascii", plyPoints, "0 0 0\n1 0"):                       "cut short: it has 1 of its 3",
		plyFile("ascii", "element vertex 1e9", ""):                      "than the limit",
		plyFile("ebcdic", plyPoints, ""):                                `line 2: the format "ebcdic 1.0"`,
		plyFile("ascii", plyTriangle, "0 0 0\n2 0 0\n0 1 0\n3 0 1 3\n"): "line 13: the face names the vertex 3",
	})
}

func TestReadingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := LoadContext(ctx, filepath.Join("testdata", "inputs", "cube.obj"), 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
}

func TestPoints(t *testing.T) {
	three := shapeOf(0, 0, 0, 1, 0, 0, 1, 1, 0)
	colored := three
	colored.Colors = []color.RGBA{rgb(0xff0000), rgb(0xff0000), rgb(0x0000ff)}
	checkReads(t, "ply", map[string]reading{
		"cells":   {text: fixture(t, "inputs/points.ply"), want: colored},
		"centres": {text: plyFile("ascii", plyPoints, ".5 .5 .5 1.5 .5 .5 1.5 1.5 .5"), want: three, notices: []string{"spacing 1,"}},
		"scaled":  {text: plyFile("ascii", plyPoints, "0 0 0 .05 0 0 .05 .05 0"), want: three, notices: []string{"spacing 0.05,"}},
	})
	if read(t, plyFile("ascii", plyPoints, "0 0 0 .31 .01 0 .77 .52 .9")).Model == nil {
		t.Error("scattered points were read as cells")
	}
}

func TestBinvox(t *testing.T) {
	wantEqual(t, "cells", len(read(t, fixture(t, "inputs/full.binvox")).Scene.Start), 64)
	const header = "#binvox 1\ndim 2 2 2\ntranslate 0 0 0\nscale 1\ndata\n"
	checkReads(t, "binvox", map[string]reading{"order": {text: header + "\x00\x01\x01\x02\x00\x01\x01\x01\x00\x03", want: shapeOf(0, 1, 0, 0, 0, 1, 1, 0, 0)}})
	checkRefusals(t, map[string]string{
		header + "\x01\x07":                        "cut short",
		header + "\x01\x09":                        "more than the grid's 8 voxels",
		header + "\x00\x08":                        "no voxel",
		"#binvox 1\ndim 99999 99999 99999\ndata\n": "than the limit",
	})
}

func npyFile(kind, shape string, fortran bool, values any) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", kind, map[bool]string{false: "False", true: "True"}[fortran], shape)
	order := map[bool]binary.ByteOrder{false: binary.LittleEndian, true: binary.BigEndian}[kind[0] == '>']
	return "\x93NUMPY\x01\x00" + packed(binary.LittleEndian, uint16(len(header))) + header + packed(order, values)
}

func TestNumPy(t *testing.T) {
	grid, red := []uint8{0, 1, 0, 0, 0, 0, 1, 0}, shapeOf(1, 0, 0)
	red.Colors = []color.RGBA{rgb(0xff0000)}
	checkReads(t, "npy", map[string]reading{
		"grid":          {text: npyFile("|b1", "2, 2, 2", false, grid), want: shapeOf(0, 0, 1, 1, 1, 0)},
		"Fortran":       {text: npyFile("|u1", "2, 2, 2", true, grid), want: shapeOf(1, 0, 0, 0, 1, 1)},
		"batch":         {text: npyFile("|u1", "1, 2, 2, 2, 1", false, grid), want: shapeOf(0, 0, 1, 1, 1, 0)},
		"narrow grid":   {text: npyFile("|u1", "4, 2", false, grid), want: shapeOf(0, 1, 0, 3, 0, 0)},
		"list":          {text: npyFile(">i8", "2, 3", false, []int64{-1, 2, 3, 4, 5, 6}), want: shapeOf(-1, 2, 3, 4, 5, 6)},
		"Fortran list":  {text: npyFile("<f8", "2, 3", true, []float64{-1, 4, 2, 5, 3, 6}), want: shapeOf(-1, 2, 3, 4, 5, 6)},
		"small list":    {text: npyFile("<i2", "2, 2", false, []int16{0, 0, 1, 0}), want: shapeOf(0, 0, 0, 1, 0, 0), notices: []string{"each row"}},
		"probabilities": {text: npyFile("<f2", "1, 1, 2", false, []uint16{0x3400, 0x3a00}), want: shapeOf(0, 0, 1), notices: []string{"probabilities"}},
		"distances":     {text: npyFile("<f4", "1, 1, 3", false, []float32{-.5, .5, float32(math.NaN())}), want: shapeOf(0, 0, 0), notices: []string{"signed distances"}},
		"colours":       {text: npyFile("|u1", "2, 1, 1, 4", false, []uint8{9, 9, 9, 0, 255, 0, 0, 255}), want: red},
	})
	checkRefusals(t, map[string]string{
		npyFile("|O", "2, 3", false, grid):             `type is "'|O'"`,
		npyFile("|u1", "8,", false, grid):              "shape is [8]",
		npyFile("|u1", "3, 3, 3", false, grid):         "cut short",
		npyFile("|u1", "9999, 9999, 9999", true, grid): "than the limit",
		npyFile("|u1", "0, 3", true, grid):             "is empty",
	})
}

// pngFile draws rows of letters: red, blue, white, k for black and a dot for nothing.
func pngFile(rows ...string) string {
	palette := map[rune]color.RGBA{'r': rgb(0xff0000), 'b': rgb(0x0000ff), 'w': rgb(0xffffff), 'k': rgb(0)}
	picture := image.NewRGBA(image.Rect(0, 0, len(rows[0]), len(rows)))
	for y, row := range rows {
		for x, letter := range row {
			picture.SetRGBA(x, y, palette[letter])
		}
	}
	var out bytes.Buffer
	if err := png.Encode(&out, picture); err != nil {
		panic(err)
	}
	return out.String()
}

func TestPicture(t *testing.T) {
	painted := func(s Scene, colors ...uint32) Scene {
		for _, c := range colors {
			s.Colors = append(s.Colors, rgb(c))
		}
		return s
	}
	checkReads(t, "png", map[string]reading{
		"sprite": {text: pngFile(".w.", ".rb"), want: painted(shapeOf(0, 0, 0, 1, 0, 0, 0, 1, 0), 0xff0000, 0x0000ff, 0xffffff)},
		"opaque": {text: pngFile("rb"), want: painted(shapeOf(0, 0, 0, 1, 0, 0), 0xff0000, 0x0000ff)},
		"paper":  {text: pngFile("www", "wkw", "www"), want: painted(shapeOf(0, 0, 0), 0), notices: []string{"its white"}},
		"mask":   {text: pngFile("kkk", "kwk", "kkk"), want: painted(shapeOf(0, 0, 0), 0xffffff), notices: []string{"its black"}},
	})
	checkRefusals(t, map[string]string{pngFile(".."): "transparent all over", pngFile("rb")[:40]: "cut short"})
}

func FuzzSTL(f *testing.F) { fuzzParser(f, "stl", textSTL, binarySTL("COLOR=", 1, 7)) }

func FuzzOBJ(f *testing.F) {
	fuzzParser(f, "obj", flatOBJ+"v .5 0 -.2 1 0 0\nusemtl a\nf 1 2 4/1 -2\n", flatOBJ)
}

func FuzzPLY(f *testing.F) {
	fuzzParser(f, "ply", fixture(f, "inputs/points.ply"), binaryPLY("binary_big_endian", binary.BigEndian))
}

func FuzzPNG(f *testing.F) { fuzzParser(f, "png", pngFile("r.", "bw")) }

func FuzzBinvox(f *testing.F) { fuzzParser(f, "binvox", fixture(f, "inputs/full.binvox")) }

func FuzzNumPy(f *testing.F) {
	fuzzParser(f, "npy", npyFile("<f4", "2, 3", true, []float32{0, .5, 1, 2, 3, 4}), npyFile("|u1", "1, 1, 1, 3", false, []uint8{1, 2, 3}))
}
