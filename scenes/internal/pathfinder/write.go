package pathfinder

import (
	"image/color"
	"io"
	"maps"
	"slices"
	"strconv"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// A Writer writes the configurations of one scene, so that they agree in order and colours.
type Writer struct {
	content         exchange.Content
	static          *sim.Set
	order, axisSize int
	colored         bool
}

// NewWriter prepares to write content, and notes what Pathfinder will see differently.
func NewWriter(content exchange.Content, notices *report.Notices) *Writer {
	w := &Writer{content: content, static: new(sim.Set), order: 3, colored: content.Start.HasColors()}
	start := sim.NewSet(content.Start.Cells)
	for _, c := range content.Fixed {
		if start.Has(c) {
			w.static.Add(c)
		} else {
			notices.Addf(0, "the fixed cell %v holds no module, and was left out", c)
		}
	}
	box := sim.Bounds(content.Start.Cells, content.Target.Cells, content.Obstacles)
	if box.Min.Y == 0 && box.Max.Y == 0 {
		w.order = 2
	}
	// Old versions have a grid from 0 to axisSize-1.
	size := box.Including(sim.Cell{}).Size()
	w.axisSize = int(max(size.X, size.Y, size.Z))
	if len(content.Target.Cells) > 0 {
		w.prepareGoal(notices)
	}
	return w
}

func (w *Writer) prepareGoal(notices *report.Notices) {
	start, target := w.content.Start, w.content.Target
	if missing := sim.NewSet(target.Cells).Without(w.static.Cells()); len(missing) > 0 {
		notices.Addf(0, "the target lacks the fixed cell %v; Pathfinder counts every static module as part of it", missing[0])
	}
	if w.colored = w.colored || target.HasColors(); !w.colored {
		return
	}
	switch labels := w.labels(start); {
	case !maps.Equal(labels, w.labels(target)):
		w.colored = false
		notices.Addf(0, "the colours were left out: Pathfinder takes them as goal labels, and those of the start and the target do not match")
	case len(labels) > 1:
		notices.Addf(0, "Pathfinder takes colours as goal labels; run it with -i to ignore them")
	}
}

// labels counts the movable modules of each colour.
func (w *Writer) labels(shape exchange.Shape) map[color.RGBA]int {
	counts := map[color.RGBA]int{}
	for i, c := range shape.Cells {
		if !w.static.Has(c) {
			counts[shape.Color(i, exchange.Plain())]++
		}
	}
	return counts
}

// Initial writes the start, with the name and the obstacles.
func (w *Writer) Initial(out io.Writer) error {
	p := exchange.NewPrinter(out)
	w.initial(p)
	p.Text("\n")
	return p.Close()
}

// Final writes the target.
func (w *Writer) Final(out io.Writer) error {
	p := exchange.NewPrinter(out)
	w.final(p)
	p.Text("\n")
	return p.Close()
}

// Pair writes both configurations into one file, in the form that WebVis uses.
func (w *Writer) Pair(out io.Writer) error {
	p := exchange.NewPrinter(out)
	p.Text(`{"initial": `)
	w.initial(p)
	p.Text(`, "final": `)
	w.final(p)
	p.Text("}\n")
	return p.Close()
}

func (w *Writer) initial(p *exchange.Printer) {
	p.Text("{\n")
	for _, field := range [][2]string{{"name", w.content.Name}, {"description", w.content.Description}} {
		if field[1] != "" {
			p.Text(`  "` + field[0] + `": `)
			// Pathfinder copies these into the header of a .scen file, a line each.
			p.JSON(exchange.OneLine(field[1]))
			p.Text(",\n")
		}
	}
	w.modules(p, w.content.Start)
	p.Text(",\n  \"boundaries\": [")
	for i, c := range w.content.Obstacles {
		p.Entry(i, "\n    ")
		w.position(p, c)
	}
	p.Text("]\n}")
}

func (w *Writer) final(p *exchange.Printer) {
	// Pathfinder lines the two files up by their static modules, so list all of those or none.
	target := w.content.Target
	if cells := sim.NewSet(target.Cells); slices.ContainsFunc(w.static.Cells(), func(c sim.Cell) bool { return !cells.Has(c) }) {
		target = w.movable(target)
	}
	p.Text("{\n")
	w.modules(p, target)
	p.Text("\n}")
}

func (w *Writer) movable(shape exchange.Shape) (movable exchange.Shape) {
	for i, c := range shape.Cells {
		if !w.static.Has(c) {
			movable.Cells = append(movable.Cells, c)
			movable.Colors = append(movable.Colors, shape.Color(i, color.RGBA{}))
		}
	}
	return movable
}

func (w *Writer) modules(p *exchange.Printer, shape exchange.Shape) {
	p.Text(`  "moduleType": "CUBE",` + "\n")
	p.Text(`  "order": ` + strconv.Itoa(w.order) + ",\n")
	p.Text(`  "axisSize": ` + strconv.Itoa(w.axisSize) + ",\n")
	p.Text(`  "modules": [`)
	for i, c := range shape.Cells {
		p.Entry(i, "\n    ")
		p.Text(`{"position": `)
		w.position(p, c)
		p.Text(`, "static": `)
		p.Text(strconv.FormatBool(w.static.Has(c)))
		if w.colored {
			p.Text(`, "properties": {"colorProperty": {"color": [`)
			p.Channels(", ", shape.Color(i, exchange.Plain()))
			p.Text("]}}")
		}
		p.Text("}")
	}
	p.Text("\n  ]")
}

func (w *Writer) position(p *exchange.Printer, c sim.Cell) {
	c = exchange.ToYUp(c)
	p.Text("[")
	p.Ints(", ", []int{int(c.X), int(c.Y), int(c.Z)}[:w.order]...)
	p.Text("]")
}
