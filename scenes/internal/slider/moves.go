package slider

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

var (
	// An empty list is exported as "]", and the help of CubeSlider shows the list in braces.
	moveListStart = regexp.MustCompile(`^\s*(\[?\s*\]\s*$|[\[{]\s*\[([-+\d.eE\s]+,){3}(([-+\d.eE\s]+,){2})?[-+\d.eE\s]+\])`)
	bracedStart   = regexp.MustCompile(`^\s*\{\s*\[`)
)

// ErrMoveList is the error for a move list that is opened as a scene.
var ErrMoveList = errors.New("the file is a move list, which has no cells of its own")

// The lists of moves, each of six or four numbers. [ReadMoves] reads both, given their shape.
var (
	CubeMoves = exchange.Format{
		Name: "cubeslider-moves", Aliases: []string{"moves"}, Summary: "the steps, one move at a time",
		Marked: moveListStart.Match,
		Read:   func(*exchange.Input) (exchange.Content, error) { return exchange.Content{}, ErrMoveList },
		Write:  writeCubeMoves, Holds: exchange.Steps,
	}
	SquareMoves = exchange.Format{
		Name: "squareslider-moves", Summary: "the same, if they keep to a plane",
		Write: writeSquareMoves, Holds: exchange.Steps | exchange.PlaneRule,
	}
)

// ReadMoves reads a move list for the shape start. Each move becomes a step.
func ReadMoves(text *bufio.Reader, start []sim.Cell, notices *report.Notices) (sim.Schedule, error) {
	head, err := input.Head(text)
	if err != nil || string(bytes.TrimSpace(head)) == "]" {
		return sim.Schedule{}, err
	}
	var stream io.Reader = text
	if bracedStart.Match(head) {
		stream = bracesAsBrackets{text}
	}
	r := moveReader{Scanner: jsonscan.New(stream, notices), body: sim.NewSet(start), steps: sim.Schedule{}}
	r.plane, r.flat = planeOf(start)
	if at := r.Position(); r.Peek() == '{' {
		found := false
		for range r.Fields("an object in { }", "movepaths") {
			found = true
			r.readEach(r.readPath)
		}
		if !found {
			r.Failf(at, `expected a move list: [[x1, y1, z1, x2, y2, z2], ...], [[x1, y1, x2, y2], ...] or {"movepaths": ...}`)
		}
	} else {
		r.readEach(r.readEnds)
	}
	return r.steps, r.Finish()
}

type bracesAsBrackets struct{ reader io.Reader }

func (b bracesAsBrackets) Read(buffer []byte) (int, error) {
	n, err := b.reader.Read(buffer)
	for i, c := range buffer[:n] {
		switch c {
		case '{':
			buffer[i] = '['
		case '}':
			buffer[i] = ']'
		}
	}
	return n, err
}

type moveReader struct {
	*jsonscan.Scanner
	body  *sim.Set
	plane exchange.Plane
	flat  bool
	steps sim.Schedule
	// stopped is set once a move could not be followed. The moves name cells, not modules, so
	// there is no telling which of the later ones depend on it.
	stopped bool
	// otherFrame is set by a path of several moves. The tool that has those uses its own frame.
	otherFrame bool
}

func (r *moveReader) readEach(read func()) {
	r.List("a list of moves")
	for i := 0; r.More(i); i++ {
		read()
	}
}

func (r *moveReader) readEnds() {
	const what = "a move [x1, y1, z1, x2, y2, z2] or [x1, y1, x2, y2]"
	at := r.Position()
	var buffer [6]int64
	numbers := r.Ints(what, buffer[:])
	if len(numbers) != 4 && len(numbers) != 6 {
		r.Failf(at, "expected %s, but the list has %s", what, report.Count(len(numbers), "number"))
		return
	}
	half := len(numbers) / 2
	r.add(at, r.cell(at, numbers[:half]), r.cell(at, numbers[half:]))
}

func (r *moveReader) readPath() {
	var path []sim.Cell
	at := r.Position()
	r.List("a path: a list of cells")
	for r.More(len(path)) {
		cell, length := r.Cell("a cell [x, y]", 2)
		path = append(path, r.place(at, cell, length))
		r.Check(at, limit.Check(len(path), limit.Steps, "steps"))
	}
	r.otherFrame = r.otherFrame || len(path) > 2
	for i := 1; i < len(path); i++ {
		r.add(at, path[i-1], path[i])
	}
}

func (r *moveReader) cell(at report.Position, numbers []int64) sim.Cell {
	var xyz [3]int64
	copy(xyz[:], numbers)
	cell, err := limit.Cell(xyz[0], xyz[1], xyz[2])
	r.Check(at, err)
	return r.place(at, cell, len(numbers))
}

// place puts a cell that was given by two coordinates into the plane of the shape.
func (r *moveReader) place(at report.Position, cell sim.Cell, coordinates int) sim.Cell {
	if coordinates == 3 {
		return cell
	}
	if !r.flat {
		r.Failf(at, "the moves are those of squares, but the shape is not flat")
	}
	return r.plane.Lift(cell)
}

func (r *moveReader) add(at report.Position, from, to sim.Cell) {
	if r.stopped || r.Err() != nil {
		return
	}
	number := len(r.steps) + 1
	a, b := exchange.Legs(to.Sub(from))
	switch fits := r.body.Has(from) && !r.body.Has(to); {
	case from == to:
		r.Notices.Addf(at.Line, "a move ends where it starts, and was left out")
		return
	case r.otherFrame && !fits:
		r.Failf(at, "move %d does not fit the shape; lists with longer paths often use a swapped and shifted frame, which the file does not state", number)
	case number == 1 && !r.body.Has(from):
		r.Failf(at, "the first move starts at %v, where the shape has no module; does the list belong to another shape?", from)
	case a == sim.NoDirection:
		r.Notices.Addf(at.Line, "move %d, from %v to %v, is neither a slide nor a convex transition; it and all later moves were left out", number, from, to)
		r.stopped = true
		return
	}
	r.steps = append(r.steps, sim.Step{exchange.Around(from, a, b, r.body.Has)})
	r.Check(at, limit.Check(number, limit.Steps, "steps"))
	r.body.Remove(from)
	r.body.Add(to)
}
