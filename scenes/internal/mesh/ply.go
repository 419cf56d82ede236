package mesh

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"regexp"
	"slices"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/voxelize"
	"cubeflow/sim"
)

// PLY is Stanford's polygon file: a mesh or, without faces, points.
var PLY = exchange.Format{
	Name: "ply", Endings: []string{".ply"},
	Summary: "a mesh or points, with their colours",
	Magic:   plyMark.Match, Marked: plyMark.Match,
	Read: readPLY,
}

var (
	plyMark   = regexp.MustCompile(`(?i)^\s*ply[ \t]*[\r\n]`)
	plyBinary = regexp.MustCompile(`(?i)\n\s*format\s+binary`)
)

type plyReader struct {
	plyHeader
	data *bufio.Reader
	// word is the latest of a text, and lines counts the line ends before it.
	word     []byte
	vertices []voxelize.Vertex
	mesh     voxelize.Mesh
	face     []voxelize.Vertex
}

func readPLY(in *exchange.Input) (exchange.Content, error) {
	data, err := in.Bytes()
	if err != nil {
		return exchange.Content{}, err
	}
	head, err := input.Head(data)
	if header, _, _ := bytes.Cut(head, []byte("end_header")); err == nil && !plyBinary.Match(header) {
		data, err = in.Text()
	}
	if err != nil {
		return exchange.Content{}, err
	}
	r := plyReader{data: data}
	if r.plyHeader, err = readPLYHeader(data); err != nil {
		return exchange.Content{}, err
	}
	for _, e := range r.elements {
		if err := r.readElement(e); err != nil {
			return exchange.Content{}, err
		}
	}
	if r.order == nil && r.nextWord() == nil {
		in.Notices.Addf(r.lines+1, "the data after what the header announces was left out")
	}
	if r.mesh.Triangles()+r.mesh.Skipped == 0 {
		return exchange.FromPoints(r.vertices, sim.PlusZ, in.Notices)
	}
	return content(&r.mesh, sim.PlusZ, in.Notices)
}

// A plyRow has the value of each single property of an element, and the list of its corners.
type plyRow struct{ values, corners []float64 }

func (r *plyReader) readElement(e plyElement) error {
	corners := e.find(true, "vertex_indices", "vertex_index")
	use, err := r.user(e, corners >= 0)
	if err != nil {
		return err
	}
	row := plyRow{values: make([]float64, len(e.properties))}
	for done := 0; done < e.count && len(e.properties) > 0; done++ {
		if err = r.readRow(e, corners, &row); err == nil {
			err = use(row)
		}
		switch {
		case ended(err):
			return fmt.Errorf("the file is cut short: it has %d of its %d elements %s", done, e.count, report.Excerpt(e.name))
		case err != nil && r.order == nil:
			return report.Line(r.lines+1).Errorf("%w", err)
		case err != nil:
			return fmt.Errorf("element %d of %s: %w", done, report.Excerpt(e.name), err)
		}
	}
	return nil
}

// user returns what is to be done with each row of an element.
func (r *plyReader) user(e plyElement, hasCorners bool) (func(plyRow) error, error) {
	paint := plyColors(e)
	switch x, y, z := e.find(false, "x"), e.find(false, "y"), e.find(false, "z"); {
	case e.name == "vertex" && min(x, y) < 0:
		return nil, errors.New("the vertices have no properties x and y")
	case e.name == "vertex":
		return func(row plyRow) error {
			v := voxelize.Vertex{At: [3]float64{row.values[x], row.values[y]}, Color: paint(row)}
			if z >= 0 {
				v.At[2] = row.values[z]
			}
			r.vertices = append(r.vertices, v)
			return limit.Check(len(r.vertices), limit.Vertices, "vertices")
		}, nil
	case e.name == "face" && hasCorners:
		return func(row plyRow) error { return r.addFace(row.corners, paint(row)) }, nil
	case e.name == "face" && e.count > 0:
		return nil, errors.New("the faces have no list vertex_indices")
	case e.name == "tristrips" && hasCorners:
		return r.addStrips, nil
	}
	return func(plyRow) error { return nil }, nil
}

// plyColors returns the colour of an element's rows.
func plyColors(e plyElement) func(plyRow) color.RGBA {
	red, green, blue := e.find(false, "red", "r", "diffuse_red"), e.find(false, "green", "g", "diffuse_green"), e.find(false, "blue", "b", "diffuse_blue")
	if min(red, green, blue) < 0 {
		return func(plyRow) color.RGBA { return color.RGBA{} }
	}
	kind, highest := e.properties[red].value, 0.0
	return func(row plyRow) color.RGBA {
		rgb := [3]float64{row.values[red], row.values[green], row.values[blue]}
		switch highest = max(highest, rgb[0], rgb[1], rgb[2]); {
		case kind.Kind == 'f':
			return exchange.Channels(rgb, exchange.FullChannel(highest))
		case kind.Size == 2 && highest > math.MaxUint8:
			return exchange.Channels(rgb, math.MaxUint16)
		}
		return exchange.Channels(rgb, math.MaxUint8)
	}
}

func (r *plyReader) addFace(corners []float64, paint color.RGBA) error {
	if err := limit.Check(len(corners), limit.Corners, "corners of a face"); err != nil {
		return err
	}
	r.face = r.face[:0]
	for _, i := range corners {
		if !(i >= 0 && i < float64(len(r.vertices))) {
			return fmt.Errorf("the face names the vertex %v, but only %d come before it, counted from 0", i, len(r.vertices))
		}
		v := r.vertices[int(i)]
		v.Color = cmp.Or(paint, v.Color)
		r.face = append(r.face, v)
	}
	return r.mesh.Add(r.face)
}

// addStrips adds every three corners in a row as a triangle. -1 parts one strip from the next.
func (r *plyReader) addStrips(row plyRow) (err error) {
	for i := 3; i <= len(row.corners) && err == nil; i++ {
		if triangle := row.corners[i-3 : i]; !slices.Contains(triangle, -1) {
			err = r.addFace(triangle, color.RGBA{})
		}
	}
	return err
}

func (r *plyReader) readRow(e plyElement, corners int, row *plyRow) (err error) {
	row.corners = row.corners[:0]
	for i, p := range e.properties {
		if row.values[i], err = r.value(cmp.Or(p.length, p.value)); err != nil {
			return err
		}
		if p.length.Size == 0 {
			continue
		}
		if length := row.values[i]; !(length >= 0 && length <= limit.Vertices) {
			return fmt.Errorf("the length of a list is %v, and not from 0 to %d", length, limit.Vertices)
		}
		for range int(row.values[i]) {
			item, err := r.value(p.value)
			if err != nil {
				return err
			}
			if i == corners {
				row.corners = append(row.corners, item)
			}
		}
	}
	return nil
}

func (r *plyReader) value(kind input.Scalar) (float64, error) {
	if r.order != nil {
		return kind.Read(r.data, r.order)
	}
	if err := r.nextWord(); err != nil {
		return 0, err
	}
	return number(string(r.word))
}

func (r *plyReader) nextWord() error {
	const longest = 1000
	for r.word = r.word[:0]; len(r.word) < longest; {
		switch b, err := r.data.ReadByte(); {
		case errors.Is(err, io.EOF) && len(r.word) > 0:
			return nil
		case err != nil:
			return err
		case b > ' ':
			r.word = append(r.word, b)
		case len(r.word) > 0:
			return r.data.UnreadByte()
		case b == '\n':
			r.lines++
		}
	}
	return fmt.Errorf("%s is too long for a number", report.Excerpt(string(r.word)))
}
