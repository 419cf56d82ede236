package webvis

import (
	"cmp"
	"errors"
	"image/color"
	"io"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

const (
	drawnSize = 90 // per cent, as Pathfinder writes
	// longestHeaderLine keeps the header within the part of a file that decides its format.
	longestHeaderLine = 16 << 10
)

// write writes the start and the steps in the plain form that every version of WebVis reads:
// a header, no comments, one starred set for each step, and only the codes 0 to -3.
func write(out io.Writer, content exchange.Content, notices *report.Notices) error {
	if len(content.Start.Cells) == 0 {
		return errors.New("a .scen file needs at least one module")
	}
	if err := limit.Check(content.Steps.Moves(), limit.Moves, "moves, with each module of a run counted,"); err != nil {
		return err
	}
	p := exchange.NewPrinter(out)
	p.Text(cmp.Or(headerLine(content.Name, notices), "Untitled") + "\n")
	p.Text(cmp.Or(headerLine(content.Description, notices), "Written by cubeflow") + "\n")
	p.Text(cubeType + "\n\n")
	writeModules(p, content.Start)
	if len(content.Steps) > 0 {
		w := moveWriter{Printer: p, notices: notices, idAt: map[sim.Cell]int{}, covered: map[sim.Cell][]int{}}
		for id, c := range content.Start.Cells {
			w.put(c, id)
		}
		for i, step := range content.Steps {
			w.writeStep(i+1, step)
		}
	}
	return p.Close()
}

func headerLine(text string, notices *report.Notices) string {
	line := exchange.OneLine(text)
	if len(line) > longestHeaderLine {
		line = strings.ToValidUTF8(line[:longestHeaderLine], "")
	}
	if line != strings.TrimSpace(text) {
		notices.Addf(0, "the text %s was made to fit one line of the header", report.Excerpt(text))
	}
	return line
}

func writeModules(p *exchange.Printer, shape exchange.Shape) {
	groups := map[color.RGBA]int{}
	for i := range shape.Cells {
		paint := shape.Color(i, exchange.Plain())
		if _, known := groups[paint]; !known {
			p.Ints(", ", len(groups), int(paint.R), int(paint.G), int(paint.B), drawnSize)
			p.Text("\n")
			groups[paint] = len(groups)
		}
	}
	p.Text("\n")
	for id, c := range shape.Cells {
		writeRecord(p, id, groups[shape.Color(id, exchange.Plain())], c)
	}
}

func writeRecord(p *exchange.Printer, id, kind int, c sim.Cell) {
	p.Ints(", ", id, kind)
	p.Text(", ")
	p.Cell(", ", exchange.ToYUp(c))
	p.Text("\n")
}

// moveWriter follows the modules, since the file names them by id and we by cell.
type moveWriter struct {
	*exchange.Printer
	notices *report.Notices
	idAt    map[sim.Cell]int
	// covered holds the modules into whose cell an illegal step put another.
	covered  map[sim.Cell][]int
	arrivals []arrival
}

type arrival struct {
	id   int
	cell sim.Cell
}

func (w *moveWriter) put(c sim.Cell, id int) {
	if other, taken := w.idAt[c]; taken {
		w.covered[c] = append(w.covered[c], other)
	}
	w.idAt[c] = id
}

func (w *moveWriter) take(c sim.Cell) (id int, ok bool) {
	id, ok = w.idAt[c]
	if below := w.covered[c]; len(below) > 0 {
		w.idAt[c], w.covered[c] = below[len(below)-1], below[:len(below)-1]
	} else {
		delete(w.idAt, c)
	}
	return id, ok
}

func (w *moveWriter) writeStep(number int, step sim.Step) {
	w.arrivals = w.arrivals[:0]
	lead := "\n*"
	for _, run := range step {
		for move := range run.Singles() {
			id, ok := w.take(move.From)
			if !ok {
				w.notices.Addf(0, "in step %d no module is free to move from %v; that move, and the rest of its run, was left out", number, move.From)
				break
			}
			w.Text(lead)
			lead = " "
			writeRecord(w.Printer, id, codeOf(move), move.To().Sub(move.From))
			w.arrivals = append(w.arrivals, arrival{id, move.To()})
		}
	}
	if len(w.arrivals) == 0 {
		w.notices.Addf(0, "step %d moves nothing, and was left out", number)
	}
	for _, a := range w.arrivals {
		w.put(a.cell, a.id)
	}
}

// codeOf returns 0 for a slide, and -1, -2 or -3 for the file's axis of the first of two legs.
func codeOf(move sim.Move) int {
	if !move.IsConvex() {
		return 0
	}
	return -1 - int(sim.DirectionOf(exchange.ToYUp(move.First.Offset())).Axis())
}
