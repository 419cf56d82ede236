package editor

import (
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

func (m *Shapes) bounds() sim.Limits { return m.doc.Scene().Rules.Bounds }

func (m *Shapes) planar() bool {
	_, _, planar := m.bounds().Plane()
	return planar
}

// layer returns the layer to which tools keep, if any: the scene's plane, or else that of
// the cut-away, whose keys and controls therefore choose the layer too.
func (m *Shapes) layer() (layer render.Plane, ok bool) {
	if normal, level, planar := m.bounds().Plane(); planar {
		return render.Plane{Axis: normal, Layer: level}, true
	}
	cut := m.viewport.View().Cut
	return render.Plane{Axis: cut.Axis, Layer: cut.Layer}, cut.Mode != render.CutOff
}

func (m *Shapes) inLayer() bool {
	_, ok := m.layer()
	return ok
}

// groundLevel keeps the ground within the bounds.
func (m *Shapes) groundLevel() int32 {
	room := m.bounds().Box()
	return max(room.Min.Z, min(m.ground, room.Max.Z))
}

func (m *Shapes) toggleLayer() {
	cut := m.viewport.View().Cut
	if m.inLayer() {
		m.viewport.SetCut(render.Cut{Axis: cut.Axis, Layer: cut.Layer})
		return
	}
	cut = render.Cut{Mode: render.CutLayer, Axis: sim.AxisZ, Layer: m.groundLevel()}
	if m.aim.OnSolid {
		cut.Layer = m.aim.Solid.Z
	} else if cells := m.cells(m.side()); len(cells) > 0 {
		cut.Layer = sim.Bounds(cells).Center().Z
	}
	m.viewport.SetCut(cut)
}

// floor returns the surface that the grid is drawn on.
func (m *Shapes) floor(sight edit.Ray) edit.Floor {
	cut, ok := m.layer()
	if !ok {
		return edit.Floor{Up: sim.PlusZ, Layer: m.groundLevel()}
	}
	floor := edit.Floor{Up: cut.Axis.Positive(), Layer: cut.Layer}
	// The grid of an upright layer is its far wall.
	if cut.Axis == sim.AxisX && sight.Direction.X > 0 || cut.Axis == sim.AxisY && sight.Direction.Y > 0 {
		floor.Up = floor.Up.Opposite()
	}
	return floor
}

// A slice remembers the modules of one layer, from frame to frame.
type slice struct {
	of    []sim.Cell
	plane render.Plane
	cells []sim.Cell
}

// layerBehind returns the modules just behind a layer that is shown alone, to trace over.
func (m *Shapes) layerBehind() []sim.Cell {
	cut, cells := m.viewport.View().Cut, m.cells(m.side())
	if cut.Mode != render.CutLayer || m.planar() {
		return nil
	}
	up := m.floor(rayAt(m.camera.Now(), mode.Pointer{Size: m.camera.Area.Size()})).Up
	plane := render.Plane{Axis: cut.Axis, Layer: cut.Layer - up.Offset().Along(cut.Axis)}
	if s := &m.slice; !edit.Same(s.of, cells) || s.plane != plane {
		*s = slice{of: cells, plane: plane}
		for _, c := range cells {
			if c.Along(plane.Axis) == plane.Layer {
				s.cells = append(s.cells, c)
			}
		}
	}
	return m.slice.cells
}

func (m *Shapes) layerControls(col *ui.Column) {
	if m.planar() {
		col.Note(ui.IconInfo, m.ui.Theme.Muted, "Drawing in the plane "+m.bounds().String())
		return
	}
	m.actions.Checkbox(col.Take(22), action.Layer)
	m.ground = m.groundLevel()
	row, level, cut := col.Row(), &m.ground, m.viewport.View().Cut
	if m.inLayer() {
		if axis := int(cut.Axis); m.ui.Segmented(row.CutLeft(90), &axis, axisOptions()...) {
			cut.Axis = sim.Axis(axis)
			cut.Layer = m.derived.Stage.Bounds().Center().Along(cut.Axis)
		}
		level = &cut.Layer
	} else {
		m.ui.Text(row.CutLeft(90), "Ground at z", m.ui.Muted())
	}
	row.CutLeft(ui.Gap)
	if value := int(*level); m.ui.Stepper(row, &value, -sim.MaxCoordinate, sim.MaxCoordinate) {
		*level = int32(value)
	}
	m.viewport.SetCut(cut)
}

func axisOptions() []ui.Button { return ui.Options("x", "y", "z") }
