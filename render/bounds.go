package render

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

const wallOpacity = 0.15

// HomeView returns the direction from which a problem is first seen: face on if
// it keeps to a plane, and otherwise from the south-east, or from the next corner
// if obstacles hide most of the start.
func HomeView(p sim.Problem) Preset {
	const top, front, right = 4, 5, 6
	if normal, _, ok := p.Rules.Bounds.Plane(); ok {
		return Presets()[[...]int{sim.AxisX: right, sim.AxisY: front, sim.AxisZ: top}[normal]]
	}
	obstacles := sim.NewSet(p.Obstacles)
	for corner, toward := range [...]sim.Cell{{X: 1, Y: -1, Z: 1}, {X: 1, Y: 1, Z: 1}, {X: -1, Y: 1, Z: 1}, {X: -1, Y: -1, Z: 1}} {
		if obstacles.Len() == 0 || !mostlyHidden(p.Start, obstacles, toward) {
			return Presets()[corner]
		}
	}
	return Presets()[0]
}

// mostlyHidden reports whether most of a sample of the cells lie behind obstacles, seen along a diagonal.
func mostlyHidden(cells []sim.Cell, obstacles *sim.Set, toward sim.Cell) bool {
	const samples, reach = 100, 200
	balance := 0
	for i := 0; i < len(cells); i += 1 + len(cells)/samples {
		c := cells[i]
		for left := reach; left > 0 && !obstacles.Has(c); left-- {
			c = c.Add(toward)
		}
		if balance--; obstacles.Has(c) {
			balance += 2
		}
	}
	return balance > 0
}

func (s *Stage) limits() sim.Limits { return s.content.Problem.Rules.Bounds }

// boundsName returns what people call the bounds.
func boundsName(l sim.Limits) string {
	if _, _, ok := l.Plane(); ok {
		return "plane"
	}
	if l == sim.OnFloor(l.Min[sim.AxisZ].At) {
		return "floor"
	}
	return "bounds"
}

// ground returns the lowest layer: that on the floor, if there is one.
func (s *Stage) ground() int32 {
	if floor := s.limits().Min[sim.AxisZ]; floor.Closed {
		return floor.At
	}
	return s.bounds.Min.Z
}

// room returns the box that reaches to each closed side of the bounds, and on
// each open side to a margin beyond the scene.
func (s *Stage) room(margin int32) sim.Box {
	limits, box := s.limits(), s.bounds
	for axis := range sim.Axis(3) {
		low, high := limits.Min[axis], limits.Max[axis]
		first, last := box.Min.Along(axis), box.Max.Along(axis)
		if high.Closed {
			first = min(first, high.At)
		}
		if low.Closed {
			last = max(last, low.At)
		}
		if first -= margin; low.Closed {
			first = low.At
		}
		if last += margin; high.Closed {
			last = high.At
		}
		box.Min, box.Max = box.Min.With(axis, first), box.Max.With(axis, last)
	}
	return box
}

// enclosure returns the room if it has corners, and is small enough to be shown
// whole without losing sight of the scene.
func (s *Stage) enclosure() (room sim.Box, ok bool) {
	limits, room, closedAxes := s.limits(), s.room(0), 0
	for axis := range sim.Axis(3) {
		if limits.Min[axis].Closed || limits.Max[axis].Closed {
			closedAxes++
		}
	}
	return room, closedAxes > 1 && room.Min.Distance(room.Max) <= 2*s.bounds.Min.Distance(s.bounds.Max)+24
}

// A wall is one side of the room.
type wall struct {
	axis   sim.Axis
	at     float64
	closed bool
	// far is set if the viewer looks at its inner side, so that it hides nothing.
	far bool
}

// walls returns the lower and the upper side of a room on each axis. A plane
// has only the wall behind it.
func (c *composer) walls(room sim.Box) (walls [3][2]wall) {
	limits := c.stage.limits()
	low, high := corners(room)
	for axis := range sim.Axis(3) {
		approach := along(c.forward, axis)
		walls[axis] = [2]wall{
			{axis, along(low, axis), limits.Min[axis].Closed, approach < -edgeOn},
			{axis, along(high, axis), limits.Max[axis].Closed, approach > edgeOn},
		}
	}
	if normal, _, ok := limits.Plane(); ok {
		behind := walls[normal][0]
		if walls[normal][1].far {
			behind = walls[normal][1]
		}
		walls[normal] = [2]wall{behind, {axis: normal, at: behind.at}}
	}
	return walls
}

// addBounds fills the walls behind the scene, and draws every edge of a wall:
// solid where it meets another, and dashed where the wall goes on.
func (c *composer) addBounds() {
	room := c.stage.room(c.stage.wallMargin())
	walls := c.walls(room)
	normal, _, planar := c.stage.limits().Plane()
	for axis := range sim.Axis(3) {
		u, v := otherAxes(axis)
		at := func(a, b, d wall) raster.Vec {
			return c.point(r3.Add(r3.Add(r3.Scale(a.at, unitVector(axis)), r3.Scale(b.at, unitVector(u))), r3.Scale(d.at, unitVector(v))))
		}
		for _, w := range walls[axis] {
			if us, vs := walls[u], walls[v]; w.closed && w.far {
				c.addWall(at(w, us[0], vs[0]), at(w, us[1], vs[0]), at(w, us[1], vs[1]), at(w, us[0], vs[1]))
			}
		}
		for i, one := range walls[u] {
			for j, other := range walls[v] {
				if twin := planar && (u == normal && i == 1 || v == normal && j == 1); !twin && (one.closed || other.closed) {
					c.addWallEdge(at(walls[axis][0], one, other), at(walls[axis][1], one, other), one, other)
				}
			}
		}
	}
}

// wallMargin is the number of cells by which a wall that goes on is drawn beyond the scene.
func (s *Stage) wallMargin() int32 {
	size := s.bounds.Size()
	longest := max(size.X, size.Y, size.Z)
	if _, _, planar := s.limits().Plane(); planar {
		return longest + 12 // so that a fitted picture shows paper up to its borders
	}
	return max(2, longest/10)
}

func (c *composer) addWall(corners ...raster.Vec) {
	wall := raster.Wall{Corners: corners, Color: raster.Pack(c.view.Theme.Grid), Opacity: wallOpacity}
	if wall, ok := wall.Clipped(c.picture.Width, c.picture.Height); ok {
		c.picture.Walls = append(c.picture.Walls, wall)
	}
}

func (c *composer) addWallEdge(from, to raster.Vec, one, other wall) {
	const dash = 7 // pixels
	style := pen{color: c.view.Theme.MutedText, width: 1.6, opacity: 0.9}
	if one.closed && other.closed {
		if !one.far && !other.far && math.Abs(along(c.forward, one.axis)) > edgeOn && math.Abs(along(c.forward, other.axis)) > edgeOn {
			style.opacity = 0.4 // it passes in front of the scene
		}
		c.addLine(from, to, c.onSurface(style))
		return
	}
	style.width, style.opacity = 1.2, 0.6
	if !other.closed {
		other = one
	}
	if math.Abs(along(c.forward, other.axis)) <= edgeOn {
		// The edge is all that shows of the wall.
		c.addLine(from, to, c.onSurface(style))
		return
	}
	if edge, ok := c.strokeOf(from, to, style).Clipped(c.picture.Width, c.picture.Height); ok {
		parts := 2*math.Floor(edge.Length()/(2*dash*c.pixel)) + 1
		for i := 0.0; i < parts; i += 2 {
			c.picture.Guides = append(c.picture.Guides, edge.Part(i/parts, (i+1)/parts))
		}
	}
}
