package editor

import (
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

// inLayer reports whether tools keep to one layer. They do whenever the view is
// cut open, so the keys and the controls of the cut-away choose the layer too.
func (m *Shapes) inLayer() bool { return m.viewport.View().Cut.Mode != render.CutOff }

func (m *Shapes) toggleLayer() {
	cut := m.viewport.View().Cut
	if m.inLayer() {
		m.viewport.SetCut(render.Cut{Axis: cut.Axis, Layer: cut.Layer})
		return
	}
	cut = render.Cut{Mode: render.CutLayer, Axis: sim.AxisZ, Layer: m.ground}
	if m.aim.OnSolid {
		cut.Layer = m.aim.Solid.Z
	} else if cells := m.cells(m.side()); len(cells) > 0 {
		cut.Layer = sim.Bounds(cells).Center().Z
	}
	m.viewport.SetCut(cut)
}

// floor returns the surface that the grid is drawn on.
func (m *Shapes) floor(sight edit.Ray) edit.Floor {
	if !m.inLayer() {
		return edit.Floor{Up: sim.PlusZ, Layer: m.ground}
	}
	cut := m.viewport.View().Cut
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
	if cut.Mode != render.CutLayer {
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
	m.actions.Checkbox(col.Take(22), action.Layer)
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
