// Package pathfinder reads and writes the JSON configurations of Pathfinder, 3DTiler and WebVis.
// Their y axis points up.
package pathfinder

import (
	"errors"
	"image/color"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// A configuration is the content of one file, still in the file's frame.
type configuration struct {
	// final is set if the file wraps a pair as {"initial": ..., "final": ...}.
	final *configuration

	name, description  string
	modules            exchange.Shape
	static, boundaries []sim.Cell
	order              int64
	statesCubes        bool
	// labelled is set by a colour property, and yDown by the key that marks our files for 3DTiler.
	labelled, yDown bool
	// The lines of the first position with each length.
	flatLine, spatialLine int
}

const position = "a position [x, y] or [x, y, z]"

// readFile reads a file that holds one configuration or a wrapped pair.
func readFile(s *jsonscan.Scanner) (*configuration, error) {
	c := readConfiguration(s, true)
	return c, s.Finish()
}

func readConfiguration(s *jsonscan.Scanner, mayWrap bool) *configuration {
	keys := []string{"name", "description", "order", "modules", "boundaries", "moduleType", "adjacencyMode", "adjacencyOffsets", "yDown"}
	if mayWrap {
		keys = append(keys, "initial", "final")
	}
	var (
		c              configuration
		initial, final *configuration
		hasModules     bool
		hasMode        bool
		offsetsErr     error
	)
	begin := s.Position()
	for key := range s.Fields("a configuration: an object in { }", keys...) {
		at := s.Position()
		switch key {
		case "name":
			c.name = s.String("the name, as text in quotes")
		case "description":
			c.description = s.String("the description, as text in quotes")
		case "order":
			if c.order = s.Int("the order, 2 or 3"); c.order != 2 && c.order != 3 {
				s.Failf(at, "the order is %d; only lattices of 2 or 3 dimensions can be read", c.order)
			}
		case "modules":
			hasModules = true
			c.readModules(s)
		case "boundaries":
			c.boundaries = c.readBoundaries(s)
		case "moduleType":
			c.expectCubes(s, "CUBE")
		case "adjacencyMode":
			hasMode = true
			c.expectCubes(s, "Cube Face")
		case "adjacencyOffsets":
			offsetsErr = readOffsets(s)
		case "yDown":
			c.yDown = s.Bool()
		case "initial":
			initial = readConfiguration(s, false)
		case "final":
			final = readConfiguration(s, false)
		}
	}
	if !hasMode {
		s.Fail(offsetsErr)
	}
	if initial != nil {
		if hasModules {
			s.Failf(begin, `the file has both "modules" and "initial"; keep one`)
		}
		initial.final = final
		return initial
	}
	if !hasModules {
		s.Failf(begin, `the configuration has no list "modules"`)
	}
	c.final = final
	c.noteOddPositions(s.Notices)
	return &c
}

func (c *configuration) expectCubes(s *jsonscan.Scanner, cubes string) {
	at := s.Position()
	switch name := strings.TrimSpace(s.String("text in quotes")); {
	case strings.EqualFold(name, cubes):
		c.statesCubes = true
	case strings.EqualFold(name, "Cube Edge"):
		s.Check(at, exchange.OtherLattice(`RHOMBIC_DODECAHEDRON or CATOM (adjacency "Cube Edge")`))
	case name != "":
		s.Check(at, exchange.OtherLattice(report.Excerpt(name)))
	}
}

// readOffsets returns an error if modules are neighbours other than across a face.
func readOffsets(s *jsonscan.Scanner) (err error) {
	s.List("a list of offsets")
	for i := 0; s.More(i); i++ {
		at := s.Position()
		if offset, _ := s.Cell(position, 2); sim.DirectionOf(offset) == sim.NoDirection && err == nil {
			err = at.Errorf("%w", exchange.OtherLattice("a custom lattice with a neighbour at "+offset.String()))
		}
	}
	return err
}

func (c *configuration) readCell(s *jsonscan.Scanner) sim.Cell {
	line := s.Position().Line
	cell, length := s.Cell(position, 2)
	if length == 2 && c.flatLine == 0 {
		c.flatLine = line
	} else if length == 3 && c.spatialLine == 0 {
		c.spatialLine = line
	}
	return cell
}

func (c *configuration) noteOddPositions(notices *report.Notices) {
	if c.flatLine != 0 && (c.order == 3 || c.order == 0 && c.spatialLine != 0) {
		notices.Addf(c.flatLine, "a position has two numbers where three are expected; its z was taken as 0")
	}
	if c.spatialLine != 0 && c.order == 2 {
		notices.Addf(c.spatialLine, "a position has three numbers although the order is 2; all three were used")
	}
}

func (c *configuration) readBoundaries(s *jsonscan.Scanner) []sim.Cell {
	boundaries := exchange.NewBuilder(s.Notices)
	s.List("a list of positions")
	for i := 0; s.More(i); i++ {
		at := s.Position()
		s.Check(at, boundaries.Add(c.readCell(s), color.RGBA{}, at.Line))
	}
	return boundaries.Cells
}

type module struct {
	cell           sim.Cell
	placed, static bool
	paint          color.RGBA
}

func (c *configuration) readModules(s *jsonscan.Scanner) {
	modules := exchange.NewBuilder(s.Notices)
	s.List("a list of modules")
	for i := 0; s.More(i); i++ {
		at := s.Position()
		m := c.readModule(s)
		if !m.placed {
			s.Check(at, errors.New(`the module has no "position"`))
		}
		if m.static && !modules.Has(m.cell) {
			c.static = append(c.static, m.cell)
		}
		s.Check(at, modules.Add(m.cell, m.paint, at.Line))
	}
	c.modules = modules.Shape
}

func (c *configuration) readModule(s *jsonscan.Scanner) (m module) {
	var legacy color.RGBA
	for key := range s.Fields("a module: an object in { }", "position", "static", "properties", "color") {
		switch key {
		case "position":
			m.cell, m.placed = c.readCell(s), true
		case "static":
			m.static = s.Bool()
		case "properties":
			m.paint = c.readProperties(s)
		case "color":
			legacy = exchange.ReadColor(s)
		}
	}
	if m.paint.A == 0 {
		m.paint = legacy
	}
	return m
}

func (c *configuration) readProperties(s *jsonscan.Scanner) (paint color.RGBA) {
	for property, at := range s.Members("properties: an object in { }") {
		if !strings.EqualFold(property, "colorProperty") {
			s.Notices.Addf(at.Line, "the property %s has no counterpart, and was left out", report.Excerpt(property))
			s.Skip()
			continue
		}
		for range s.Fields("a colour property: an object in { }", "color") {
			paint = exchange.ReadColor(s)
		}
		c.labelled = true
	}
	return paint
}

// content turns the configuration, in place, into our frame.
func (c *configuration) content() exchange.Content {
	if c.yDown {
		box := sim.Bounds(c.modules.Cells)
		for _, cells := range [][]sim.Cell{c.modules.Cells, c.static, c.boundaries} {
			for i, cell := range cells {
				cells[i] = upsideDown(cell.Sub(sim.Cell{Y: box.Max.Y}))
			}
		}
	}
	content := exchange.Content{
		Name: c.name, Description: c.description,
		Start: c.modules, Fixed: c.static, Obstacles: c.boundaries, Labelled: c.labelled,
	}
	exchange.StandUp(content.Start.Cells, content.Fixed, content.Obstacles)
	if c.order == 2 && exchange.Upright.Holds(content.Start.Cells) {
		content.Rules.Bounds = exchange.Upright.Bounds()
	}
	return content
}
