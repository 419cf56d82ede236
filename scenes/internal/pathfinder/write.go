package pathfinder

import (
	"image/color"
	"io"
	"slices"
	"strconv"

	"cubeflow/internal/base/lattice"
	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// A writer writes the configurations of one scene, so that they agree in frame and colours.
type writer struct {
	content exchange.Content
	static  *sim.Set
	order   int
	// turn takes a cell into the file's frame, in which shift is then added.
	turn  func(sim.Cell) sim.Cell
	shift sim.Cell
	// yDown marks a file for 3DTiler.
	yDown bool
	// colors is how colours are written; anyColor is that of a target cell that has none.
	colors   colorForm
	anyColor color.RGBA
}

// A colorForm is the text round the channels of a colour. The zero value writes none.
type colorForm struct{ before, after string }

var (
	asLabel = colorForm{`, "properties": {"colorProperty": {"color": [`, "]}}"}
	// asLook is the key of Pathfinder's first versions, which it now ignores.
	asLook = colorForm{`, "color": [`, "]"}
)

func newWriter(content exchange.Content, notices *report.Notices) *writer {
	w := &writer{content: content, static: new(sim.Set), order: 3, turn: exchange.ToYUp, anyColor: exchange.Plain()}
	start := sim.NewSet(content.Start.Cells)
	for _, c := range content.Fixed {
		if start.Has(c) {
			w.static.Add(c)
		} else {
			notices.Addf(0, "the fixed cell %v holds no module, and was left out", c)
		}
	}
	if content.Start.HasColors() || content.Target.HasColors() {
		w.colors = asLabel
	}
	switch plane, planar := exchange.PlaneOf(content.Rules.Bounds); {
	case !planar:
	case !plane.Holds(content.Start.Cells, content.Target.Cells):
		notices.Addf(0, "the plane was left out, since some modules lie outside it")
	default:
		w.order, w.turn = 2, plane.Flatten
		w.content.Obstacles = slices.DeleteFunc(slices.Clone(content.Obstacles), func(c sim.Cell) bool { return c.Along(plane.Normal) != plane.Level })
		if len(w.content.Obstacles) < len(content.Obstacles) {
			notices.Addf(0, "the obstacles outside the plane were left out")
		}
		plane.NoteTurn(notices)
	}
	return w
}

// newPathfinderWriter notes what Pathfinder will see differently.
func newPathfinderWriter(content exchange.Content, notices *report.Notices) *writer {
	w := newWriter(content, notices)
	// Pathfinder does not check that a position lies in its grid, which it lays round the static
	// modules. Without any, the grid begins at the origin, wherever the modules are.
	core := w.box(w.static.Cells())
	if w.static.Len() == 0 {
		core = w.moveToOrigin(notices, "where Pathfinder's grid is")
	}
	size := core.Size()
	core.Max = core.Min.Add(sim.At(1, 1, 1).Scale(int(max(size.X, size.Y, size.Z)) - 1))
	// It has room for the movable modules in a row on each side, and at least one cell of padding.
	grid := lattice.Widen(core, len(content.Start.Cells)-w.static.Len()+1)
	w.content.Obstacles = slices.DeleteFunc(slices.Clone(w.content.Obstacles), func(c sim.Cell) bool {
		beyond := !grid.Contains(w.turn(c))
		if beyond {
			notices.Addf(0, "the obstacle at %v lies beyond Pathfinder's grid, and was left out", c)
		}
		return beyond
	})
	if len(content.Target.Cells) > 0 {
		w.prepareGoal(notices)
	}
	return w
}

// writeTiler writes for an editor whose grid begins at the origin, in the top left corner.
func writeTiler(out io.Writer, content exchange.Content, notices *report.Notices) error {
	w := newWriter(content, notices)
	upright := w.turn
	w.turn, w.yDown = func(c sim.Cell) sim.Cell { return upsideDown(upright(c)) }, true
	w.moveToOrigin(notices, "where the grid of 3DTiler begins")
	notices.Addf(0, "3DTiler draws y downward, so the shape was turned half round the x axis to stand upright there")
	return printed(w.initial)(out)
}

func upsideDown(c sim.Cell) sim.Cell { return sim.Cell{X: c.X, Y: -c.Y, Z: -c.Z} }

// box returns the box round cells in the file's frame, before the shift.
func (w *writer) box(lists ...[]sim.Cell) sim.Box {
	box := sim.Bounds(lists...)
	return sim.Bounds([]sim.Cell{w.turn(box.Min), w.turn(box.Max)})
}

// moveToOrigin returns the box of the modules before the shift.
func (w *writer) moveToOrigin(notices *report.Notices, reason string) sim.Box {
	box := w.box(w.content.Start.Cells, w.content.Target.Cells)
	if w.shift = box.Min.Scale(-1); w.shift != (sim.Cell{}) {
		notices.Addf(0, "every position was shifted by %v, in the file's axes, to the origin, %s", w.shift, reason)
	}
	return box
}

func (w *writer) prepareGoal(notices *report.Notices) {
	if missing := sim.NewSet(w.content.Target.Cells).Without(w.static.Cells()); len(missing) > 0 {
		notices.Addf(0, "the target lacks the fixed cell %v; Pathfinder counts every static module as part of it", missing[0])
	}
	have, want := w.labels(w.content.Start), w.labels(w.content.Target)
	switch _, allAny := want[color.RGBA{}]; {
	case w.colors == colorForm{}, oneColor(w.content):
	case !w.content.Rules.MatchColors, allAny && len(want) == 1:
		w.colors = asLook
		notices.Addf(0, "Pathfinder would take the colours for goals, so they were written under a key that it ignores")
	case !w.fillAnyColor(have, want):
		w.colors = asLook
		notices.Addf(0, "the rule that colours must match was left out: Pathfinder has no cell that takes any of several colours")
	}
}

// fillAnyColor gives the cells that take any module the colour that is left over for them, and
// reports whether that is only one.
func (w *writer) fillAnyColor(have, want map[color.RGBA]int) bool {
	if want[color.RGBA{}] == 0 {
		return true
	}
	left, leftOver := 0, w.anyColor
	for paint, count := range have {
		if paint.A == 0 {
			left++
		} else if count > want[paint] {
			left, leftOver = left+1, paint
		}
	}
	if left == 1 {
		w.anyColor = leftOver
	}
	return left == 1
}

// labels counts the movable modules of each colour, and under the zero colour those that have none.
func (w *writer) labels(shape exchange.Shape) map[color.RGBA]int {
	counts := map[color.RGBA]int{}
	for i, c := range shape.Cells {
		if !w.static.Has(c) {
			counts[shape.Color(i, color.RGBA{})]++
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
	if w.yDown {
		p.Text(`  "yDown": true,` + "\n")
	}
	w.modules(p, w.content.Start, exchange.Plain())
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
	w.modules(p, target, w.anyColor)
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

func (w *writer) modules(p *exchange.Printer, shape exchange.Shape, plain color.RGBA) {
	// Old versions have a grid from 0 to axisSize-1.
	box := w.box(w.content.Start.Cells, w.content.Target.Cells, w.content.Obstacles)
	size := sim.Box{Min: box.Min.Add(w.shift), Max: box.Max.Add(w.shift)}.Including(sim.Cell{}).Size()
	p.Text(`  "moduleType": "CUBE",` + "\n")
	p.Text(`  "order": ` + strconv.Itoa(w.order) + ",\n")
	p.Text(`  "axisSize": ` + strconv.Itoa(int(max(size.X, size.Y, size.Z))) + ",\n")
	p.Text(`  "modules": [`)
	for i, c := range shape.Cells {
		p.Entry(i, "\n    ")
		p.Text(`{"position": `)
		w.position(p, c)
		p.Text(`, "static": `)
		p.Text(strconv.FormatBool(w.static.Has(c)))
		if w.colors != (colorForm{}) {
			p.Text(w.colors.before)
			p.Channels(", ", shape.Color(i, plain))
			p.Text(w.colors.after)
		}
		p.Text("}")
	}
	p.Text("\n  ]")
}

func (w *writer) position(p *exchange.Printer, c sim.Cell) {
	c = w.turn(c).Add(w.shift)
	_, err := limit.Cell(int64(c.X), int64(c.Y), int64(c.Z))
	p.Fail(err)
	p.Text("[")
	p.Ints(", ", []int{int(c.X), int(c.Y), int(c.Z)}[:w.order]...)
	p.Text("]")
}
