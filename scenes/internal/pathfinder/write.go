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

// A writer writes the configurations of one scene, so that they agree in order and colours.
type writer struct {
	content         exchange.Content
	static          *sim.Set
	order, axisSize int
	colored         bool
}

// newWriter prepares to write content, and notes what Pathfinder will see differently.
func newWriter(content exchange.Content, notices *report.Notices) *writer {
	w := &writer{content: content, static: new(sim.Set), order: 3, colored: content.Start.HasColors()}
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

func (w *writer) prepareGoal(notices *report.Notices) {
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
func (w *writer) labels(shape exchange.Shape) map[color.RGBA]int {
	counts := map[color.RGBA]int{}
	for i, c := range shape.Cells {
		if !w.static.Has(c) {
			counts[shape.Color(i, exchange.Plain())]++
		}
	}
	return counts
}

// printed returns what writes a file whose one value comes from value.
func printed(value func(*exchange.Printer)) func(io.Writer) error {
	return func(out io.Writer) error {
		p := exchange.NewPrinter(out)
		value(p)
		p.Text("\n")
		return p.Close()
	}
}

// pair writes both configurations as one, in the form that WebVis uses.
func (w *writer) pair(p *exchange.Printer) {
	p.Text(`{"initial": `)
	w.initial(p)
	p.Text(`, "final": `)
	w.final(p)
	p.Text("}")
}

func (w *writer) initial(p *exchange.Printer) {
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

func (w *writer) final(p *exchange.Printer) {
	// Pathfinder lines the two files up by their static modules, so list all of those or none.
	target := w.content.Target
	if cells := sim.NewSet(target.Cells); slices.ContainsFunc(w.static.Cells(), func(c sim.Cell) bool { return !cells.Has(c) }) {
		target = w.movable(target)
	}
	p.Text("{\n")
	w.modules(p, target)
	p.Text("\n}")
}

func (w *writer) movable(shape exchange.Shape) (movable exchange.Shape) {
	for i, c := range shape.Cells {
		if !w.static.Has(c) {
			movable.Cells = append(movable.Cells, c)
			movable.Colors = append(movable.Colors, shape.Color(i, color.RGBA{}))
		}
	}
	return movable
}

func (w *writer) modules(p *exchange.Printer, shape exchange.Shape) {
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

func (w *writer) position(p *exchange.Printer, c sim.Cell) {
	c = exchange.ToYUp(c)
	p.Text("[")
	p.Ints(", ", []int{int(c.X), int(c.Y), int(c.Z)}[:w.order]...)
	p.Text("]")
}
