// Package slider reads and writes the JSON of CubeSlider, whose z axis points up, and of
// SquareSlider, whose y axis does; and their move lists.
package slider

import (
	"errors"
	"image/color"
	"io"
	"regexp"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// The newest versions of the two formats. Either may use either key for its list, so only the
// absence of z tells a file of squares.
const (
	cubeVersion   = 1
	squareVersion = 2
)

// Cubes and Squares are the configurations of the two tools. One reader tells them apart.
var (
	Cubes = exchange.Format{
		Name: "cubeslider", Summary: "the start",
		Marked: regexp.MustCompile(`^\s*\[\s*\{\s*[^\s\d'-]`).Match,
		Key:    func(key string, first byte) bool { return (key == "cubes" || key == "squares") && first == '[' },
		Read:   read,
		Write:  writeCubes, Holds: exchange.Colors,
	}
	Squares = exchange.Format{Name: "squareslider", Summary: "the start, if it is flat", Write: writeSquares, Holds: exchange.Colors | exchange.PlaneRule}
)

// read reads a configuration, or the bare list of its cubes.
func read(in *exchange.Input) (exchange.Content, error) {
	s := in.JSON()
	r := shapeReader{Scanner: s, shape: exchange.NewBuilder(s.Notices)}
	if s.Peek() == '[' {
		r.readList()
	} else {
		r.readObject()
	}
	content := exchange.Content{Start: r.shape.Shape}
	if r.flatLine != 0 && !r.hasZ {
		in.Format, content.Rules.Bounds = Squares.Name, exchange.Upright.Bounds()
		exchange.StandUp(r.shape.Cells)
	} else if r.flatLine != 0 {
		s.Notices.Addf(r.flatLine, `a cube has no "z" although others have; it was taken as 0`)
	}
	return content, s.Finish()
}

type shapeReader struct {
	*jsonscan.Scanner
	shape       *exchange.Builder
	coordinates exchange.Coordinates
	hasZ        bool
	// flatLine is the line of the first entry without z.
	flatLine int
}

func (r *shapeReader) readObject() {
	hasList := false
	for key := range r.Fields("an object in { }", "_version", "cubes", "squares", "movepaths", "moves") {
		at := r.Position()
		switch key {
		case "_version":
			if version := r.Int("the version"); version > squareVersion {
				r.Failf(at, "the file has version %d; this program reads CubeSlider up to version %d and SquareSlider up to version %d",
					version, cubeVersion, squareVersion)
			}
		case "cubes", "squares":
			if hasList {
				r.Failf(at, `the file has both "cubes" and "squares"; keep one`)
			}
			hasList = true
			r.readList()
		default:
			r.Notices.Addf(at.Line, "%q was left out; save it as a move list of its own to attach it", key)
			r.Skip()
		}
	}
}

func (r *shapeReader) readList() {
	r.List("a list of cubes")
	for i := 0; r.More(i); i++ {
		r.readCube()
	}
}

func (r *shapeReader) readCube() {
	at := r.Position()
	var (
		xyz   [3]int64
		given [3]bool
		paint color.RGBA
		empty bool
	)
	for key := range r.Fields(`a cube such as {"x": 0, "y": 0, "z": 0}`, "x", "y", "z", "color", "occupied", "filled") {
		switch key {
		case "color":
			paint = exchange.ReadColor(r.Scanner)
		case "occupied", "filled":
			empty = !r.readFlag()
		default:
			axis := sim.Axis(key[0] - 'x')
			xyz[axis], given[axis] = r.readCoordinate(axis), true
		}
	}
	if !given[0] || !given[1] {
		r.Failf(at, `a cube needs both "x" and "y"`)
	}
	if given[2] {
		r.hasZ = true
	} else if r.flatLine == 0 {
		r.flatLine = at.Line
	}
	cell, err := limit.Cell(xyz[0], xyz[1], xyz[2])
	r.Check(at, err)
	if empty {
		r.Notices.Addf(at.Line, "an entry marks its cell as not occupied, and was left out")
		return
	}
	r.Check(at, r.shape.Add(cell, paint, at.Line))
}

func (r *shapeReader) readCoordinate(axis sim.Axis) int64 {
	at := r.Position()
	value := r.Float("a coordinate")
	coordinate, err := r.coordinates.Along(axis, value, at.Line, r.Notices)
	if err != nil {
		r.Failf(at, "%v, %v, %w", axis, value, err)
	}
	return coordinate
}

func (r *shapeReader) readFlag() bool {
	if first := r.Peek(); first == 't' || first == 'f' {
		return r.Bool()
	}
	return r.Float("true, false, 1 or 0") >= 0.5
}

func writeCubes(out io.Writer, content exchange.Content, _ *report.Notices) error {
	return write(out, `{"_version":1,"cubes":[`, content.Start, sim.AxisX, sim.AxisY, sim.AxisZ)
}

func writeSquares(out io.Writer, content exchange.Content, notices *report.Notices) error {
	plane, err := squarePlane(content, notices)
	if err != nil {
		return err
	}
	right, up := plane.Axes()
	return write(out, `{"_version":2,"squares":[`, content.Start, right, up)
}

func write(out io.Writer, opening string, shape exchange.Shape, axes ...sim.Axis) error {
	p := exchange.NewPrinter(out)
	p.Text(opening)
	for i, c := range shape.Cells {
		p.Entry(i, "\n{")
		for k, axis := range axes {
			p.Entry(k, [...]string{`"x":`, `"y":`, `"z":`}[k])
			p.Ints("", int(c.Along(axis)))
		}
		if paint := shape.Color(i, color.RGBA{}); paint.A != 0 {
			p.Text(`,"color":[`)
			p.Channels(",", paint)
			p.Text("]")
		}
		p.Text("}")
	}
	p.Text("\n]}\n")
	return p.Close()
}

// squarePlane returns the plane that becomes that of SquareSlider: the one of the rules, or else
// one in which the start lies.
func squarePlane(content exchange.Content, notices *report.Notices) (exchange.Plane, error) {
	plane, planar := exchange.PlaneOf(content.Rules.Bounds)
	if !planar || !plane.Holds(content.Start.Cells) {
		plane, planar = planeOf(content.Start.Cells)
	}
	if !planar {
		return plane, errors.New("SquareSlider needs a flat shape, and this one is more than one cell thick along every axis")
	}
	plane.NoteTurn(notices)
	return plane, nil
}

// planeOf prefers the upright plane into which squares are read.
func planeOf(cells []sim.Cell) (p exchange.Plane, flat bool) {
	box := sim.Bounds(cells)
	if box.Min.Y == box.Max.Y {
		return exchange.Plane{Normal: sim.AxisY, Level: box.Min.Y}, true
	}
	return exchange.PlaneOf(sim.InBox(box))
}
