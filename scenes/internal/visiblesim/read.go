// Package visiblesim reads the XML worlds of VisibleSim. Their z axis points up, as ours does.
package visiblesim

import (
	"bufio"
	"errors"
	"fmt"
	"image/color"
	"regexp"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// Format is a world. Any XML is taken for one.
var Format = exchange.Format{
	Name: "visiblesim", Endings: []string{".xml"},
	Summary:   "the start, the target and the obstacles of a VisibleSim world",
	Resembles: regexp.MustCompile(`(?i)^\s*<[a-z?!]|<(vs|world)[\s>]`).Match,
	Read:      exchange.FromText(read),
}

// A list gathers the cells of the start, of a target or of the obstacles.
type list struct {
	*exchange.Builder
	// line is that of the list's element, and 0 until one is found.
	line int
	// closed is set by a second such element: VisibleSim reads only the first.
	closed bool
	paint  color.RGBA
	solid  *element
}

type reader struct {
	notices                                *report.Notices
	start, target, legacyTarget, obstacles list
	worldLine                              int
	gridSize                               *sim.Cell
	// A block without a position, and a line without a plane, repeat the one before.
	lastPosition sim.Cell
	lastPlane    int32
	// unsupported is the first part of the start that cannot be read.
	unsupported error
}

// read reads the modules, the first target and the obstacles of a world.
func read(text *bufio.Reader, notices *report.Notices) (exchange.Content, error) {
	r := reader{notices: notices}
	for _, l := range []*list{&r.start, &r.target, &r.legacyTarget, &r.obstacles} {
		l.Builder = exchange.NewBuilder(notices)
	}
	if err := eachElement(text, r.visit); err != nil {
		return exchange.Content{}, err
	}
	switch r.fillSolids(); {
	case r.worldLine == 0:
		return exchange.Content{}, errors.New("the XML is not a world of VisibleSim: it has no element <world>")
	case r.start.line == 0:
		return exchange.Content{}, report.Line(r.worldLine).Errorf("the world has no <blockList>")
	case len(r.start.Cells) == 0 && r.unsupported != nil:
		return exchange.Content{}, r.unsupported
	case len(r.start.Cells) == 0:
		return exchange.Content{}, report.Line(r.start.line).Errorf("the <blockList> has no blocks")
	}
	notices.Addf(r.worldLine, "a world does not name its kind of robot; it was read as cubes, which is wrong for one made for Catoms")
	content := exchange.Content{Start: r.start.Shape, Target: r.target.Shape, Obstacles: r.obstacles.Cells}
	switch legacy := r.legacyTarget; {
	case len(legacy.Cells) == 0:
	case len(r.target.Cells) == 0:
		content.Target = legacy.Shape
		notices.Addf(legacy.line, "the target is the old <targetGrid>, which VisibleSim itself now ignores")
	default:
		notices.Addf(legacy.line, "the old <targetGrid> was left out, since there is a <targetList>")
	}
	if r.gridSize != nil {
		grid := sim.InBox(sim.Box{Max: r.gridSize.Sub(sim.At(1, 1, 1))})
		if plane, flat := exchange.PlaneOf(grid); flat && plane.Holds(content.Start.Cells, content.Target.Cells) {
			content.Rules.Bounds = plane.Bounds()
		}
	}
	if len(content.Obstacles) > 0 {
		notices.Addf(r.obstacles.line, "VisibleSim only draws its obstacles; here they block moves")
	}
	return content, nil
}

func (r *reader) visit(e element) error {
	switch e.path {
	case "world":
		return r.openWorld(e)
	case "world/blocklist":
		r.open(&r.start, e, "<blockList>")
	case "world/blocklist/block":
		return r.addBlock(e)
	case "world/blocklist/blocksline":
		return r.addLine(&r.start, e, &r.lastPlane)
	case "world/blocklist/blockbox":
		return r.addBox(e)
	case "world/blocklist/csg":
		r.keepSolid(&r.start, e)
	case "world/targetlist/target/csg":
		r.keepSolid(&r.target, e)
	case "world/blocklist/mesh":
		r.leaveOut(e, "<mesh> describes a solid, which is not supported in a world: open its OBJ file instead")
	case "world/targetlist/target":
		r.openTarget(e)
	case "world/targetlist/target/cell":
		return r.addCell(&r.target, e)
	case "world/targetlist/target/targetline", "world/targetlist/target/blocksline":
		return r.addLine(&r.target, e, new(int32))
	case "world/targetgrid":
		r.open(&r.legacyTarget, e, "<targetGrid>")
	case "world/targetgrid/targetline", "world/targetgrid/blocksline":
		return r.addLine(&r.legacyTarget, e, new(int32))
	case "world/targetgrid/block", "world/targetgrid/cell":
		return r.addCell(&r.legacyTarget, e)
	case "world/obstaclelist":
		r.open(&r.obstacles, e, "<obstacleList>")
	case "world/obstaclelist/obstacle":
		return r.addCell(&r.obstacles, e)
	default:
		switch e.name {
		case "block", "blocksline", "blockbox", "cell", "targetline", "obstacle":
			r.notices.Addf(e.line, "a <%s> outside its list was left out, as in VisibleSim", e.name)
		}
	}
	return nil
}

func (r *reader) openWorld(e element) error {
	if r.worldLine != 0 {
		return fmt.Errorf("there is a second <world>, after that of line %d; keep one", r.worldLine)
	}
	r.worldLine = e.line
	size, given, err := r.triple(e, "gridSize")
	if given {
		r.gridSize = &size
	}
	return err
}

func (r *reader) open(l *list, e element, name string) {
	if l.line != 0 {
		l.closed = true
		r.notices.Addf(e.line, "only the first %s was read; this one was left out", name)
		return
	}
	l.line, l.paint = e.line, r.color(e, color.RGBA{})
}

func (r *reader) openTarget(e element) {
	if r.open(&r.target, e, "<target>"); r.target.closed {
		return
	}
	switch format, _ := e.attribute("format"); strings.ToLower(strings.TrimSpace(format)) {
	case "grid", "csg", "":
	case "relativegrid":
		r.notices.Addf(e.line, "the target is relative to a point that the application picks as it runs; here that is (0, 0, 0)")
	default:
		r.target.closed = true
		r.notices.Addf(e.line, "a target of the format %s is not supported, and was left out", report.Excerpt(format))
	}
}

// leaveOut notes a part of the start that gives no cells. If no other part does, it is the error.
func (r *reader) leaveOut(e element, cause string) {
	if r.start.closed {
		return
	}
	r.notices.Addf(e.line, "part of the shape was left out: %s", cause)
	if r.unsupported == nil {
		r.unsupported = report.Line(e.line).Errorf("%s", cause)
	}
}
