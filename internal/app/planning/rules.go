package planning

import (
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/sim"
)

// The kinds of bounds, in the order of their buttons.
const (
	openSpace = iota
	onFloor
	inPlane
	inBox
)

func kindOf(bounds sim.Limits) int {
	normal, level, planar := bounds.Plane()
	switch {
	case bounds == sim.Limits{}:
		return openSpace
	case bounds == sim.OnFloor(bounds.Min[sim.AxisZ].At):
		return onFloor
	case planar && bounds == sim.InPlane(normal, level):
		return inPlane
	}
	return inBox
}

// boundsAround returns bounds of a kind that suit the shapes in a box.
func boundsAround(kind int, box sim.Box) sim.Limits {
	switch kind {
	case onFloor:
		return sim.OnFloor(box.Min.Z)
	case inPlane:
		for _, normal := range []sim.Axis{sim.AxisZ, sim.AxisY, sim.AxisX} {
			if box.Size().Along(normal) == 1 {
				return sim.InPlane(normal, box.Min.Along(normal))
			}
		}
		return sim.InPlane(sim.AxisZ, box.Min.Z)
	case inBox:
		margin := sim.At(1, 1, 1)
		return sim.InBox(sim.Box{Min: box.Min.Sub(margin), Max: box.Max.Add(margin)})
	}
	return sim.Limits{}
}

// A rulesForm is the part of the Scene tab that sets the scene's rules.
type rulesForm struct {
	unfolded bool
	movers   ui.Field
}

func (p *Planner) rulesControls(col *ui.Column) {
	form, scene := &p.rules, p.doc.Scene()
	header := ui.Button{Label: "Rules: " + scene.Rules.String(), Icon: ui.IconRight}
	if form.unfolded {
		header = ui.Button{Label: "Rules", Icon: ui.IconDown}
	}
	if p.ui.Row(col.Take(22).Inset(-8, 0), header).Clicked {
		form.unfolded = !form.unfolded
	}
	if !form.unfolded {
		return
	}

	rules, shapes := scene.Rules, func() sim.Box { return sim.Bounds(scene.Start, scene.Target) }
	// Where a number is typed or stepped, Undo takes back all of that at once.
	label, record := "", p.doc.Do
	kind := kindOf(rules.Bounds)
	if p.ui.Segmented(col.Row(), &kind, ui.Options("Space", "Floor", "Plane", "Box")...) {
		rules.Bounds, label = boundsAround(kind, shapes()), "Change the bounds"
	} else if p.boundsControls(col, kind, &rules.Bounds, shapes); rules != scene.Rules {
		label, record = "Move the bounds", p.doc.Amend
	}

	row, limited := col.Row(), rules.MaxMovers > 0
	if p.ui.Checkbox(row.CutLeft(row.W-120), "Limit movers", &limited) {
		if rules.MaxMovers, label = 0, "Limit the movers"; limited {
			rules.MaxMovers = 1
		}
	} else if movers := rules.MaxMovers; limited {
		if p.ui.Number(row, &form.movers, &movers, 1, edit.MaxCells) {
			p.ui.Focus(nil)
		}
		if movers > 0 && movers != rules.MaxMovers {
			rules.MaxMovers, label, record = min(movers, edit.MaxCells), "Change the limit on movers", p.doc.Amend
		}
	}
	if p.ui.Checkbox(col.Take(22), "Colours must match the target's", &rules.MatchColors) {
		label = "Match the colours"
	}

	if label != "" && record(label, edit.SetRules(scene, rules)) {
		p.messages.Say("Rules: " + rules.String())
		if render.HomeView(p.doc.Scene().Problem) != render.HomeView(scene.Problem) {
			p.derived.Refresh()
			p.camera.FaceHome()
		}
	}
}

func (p *Planner) boundsControls(col *ui.Column, kind int, bounds *sim.Limits, shapes func() sim.Box) {
	stepper := func(r ui.Rect, at *int32, low, high int32) {
		if value := int(*at); p.ui.Stepper(r, &value, int(low), int(high)) {
			*at = int32(value)
		}
	}
	const far = sim.MaxCoordinate
	switch kind {
	case onFloor:
		stepper(col.Labelled("Lowest z"), &bounds.Min[sim.AxisZ].At, -far, far)
	case inPlane:
		normal, level, _ := bounds.Plane()
		row := col.Row()
		if axis := int(normal); p.ui.Segmented(row.CutLeft(row.W/2), &axis, ui.Options("x =", "y =", "z =")...) {
			normal = sim.Axis(axis)
			level = shapes().Min.Along(normal)
		}
		row.CutLeft(ui.Gap)
		stepper(row, &level, -far, far)
		*bounds = sim.InPlane(normal, level)
	case inBox:
		room := bounds.Box()
		for axis := range sim.Axis(3) {
			row := col.Take(24)
			p.ui.Text(row.CutLeft(16), axis.String(), p.ui.Muted())
			for i, r := range row.Split(2, ui.Gap) {
				side, low, high := &bounds.Min[axis], int32(-far), room.Max.Along(axis)
				if i == 1 {
					side, low, high = &bounds.Max[axis], room.Min.Along(axis), far
				}
				switch {
				case !side.Closed && p.ui.Button(r, ui.Button{Label: "open", Tip: "Close this side"}):
					around := boundsAround(inBox, shapes())
					*side = sim.Limit{Closed: true, At: max(low, min([2]sim.Limit{around.Min[axis], around.Max[axis]}[i].At, high))}
				case !side.Closed:
				case p.ui.Button(r.CutRight(20), ui.Button{Icon: ui.IconClose, Look: ui.Flat, Tip: "Leave this side open"}):
					*side = sim.Limit{}
				default:
					stepper(r, &side.At, low, high)
				}
			}
		}
	}
}
