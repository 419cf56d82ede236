package editor

import (
	"math"
	"slices"

	"cubeflow/internal/app/action"
	"cubeflow/internal/app/words"
	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

const (
	iconMirror   ui.Icon = "L 12 3 12 21; P 8.5 7 8.5 17 3 17; P 15.5 7 15.5 17 21 17"
	iconScale    ui.Icon = "P 4 13 11 13 11 20 4 20; L 4 9 4 4 20 4 20 20 15 20; L 11 13 16.5 7.5; L 13 7.5 16.5 7.5 16.5 11"
	iconCopy     ui.Icon = "P 9 9 20 9 20 20 9 20; L 5.5 15 4 15 4 4 15 4 15 5.5"
	iconScissors ui.Icon = "O 6.5 17.5 3; O 17.5 17.5 3; L 8.3 15 17 3.5; L 15.7 15 7 3.5"
	iconPaste    ui.Icon = "L 8.5 5 5 5 5 21 19 21 19 5 15.5 5; P 8.5 3 15.5 3 15.5 7.5 8.5 7.5"
)

func toolID(t *edit.Tool) action.ID { return action.Tool.Nth(slices.Index(edit.Tools(), t)) }

// Actions returns the mode's tools and commands.
func (m *Shapes) Actions() []action.Action {
	var tools []action.Action
	for _, tool := range edit.Tools() {
		tools = append(tools, action.Action{
			ID: toolID(tool), Label: tool.Name, Icon: ui.Icon(tool.Icon), Keys: []string{tool.Key},
			Selected: func() bool { return m.editor.Tool() == tool }, Run: func() { m.editor.SetTool(tool) },
		})
	}
	return slices.Concat(tools, []action.Action{
		{ID: action.Layer, Label: "One layer at a time", Keys: []string{"Y"}, Enabled: func() bool { return !m.planar() }, Selected: m.inLayer, Run: m.toggleLayer},
		{ID: action.Insert, Label: "Insert", Icon: ui.IconPlus, Keys: []string{"I"}, Run: m.showInsert},
	}, m.selectionActions(), m.wholeShapeActions())
}

func (m *Shapes) selectionActions() []action.Action {
	e := m.editor
	selected := func() bool { return len(e.Selection()) > 0 }
	onSelection := func(id action.ID, label string, icon ui.Icon, change func() error, keys ...string) action.Action {
		return action.Action{ID: id, Label: label, Icon: icon, Keys: keys, Enabled: selected, Run: func() { m.edits.Edited(change) }}
	}
	nudge := func(key, label string, direction func() sim.Direction) action.Action {
		return action.Action{Label: label, Keys: []string{key}, Enabled: selected, Run: func() { m.shift(direction()) }}
	}
	onScreen := func(quarters int) func() sim.Direction {
		return func() sim.Direction { return m.turnedRight(quarters) }
	}
	return []action.Action{
		{Label: "Select all", Keys: []string{"Ctrl+A"}, Run: e.SelectAll},
		{
			Label: "Let go", Keys: []string{"Escape"}, Run: func() { m.marquee = nil; e.Cancel() },
			Enabled: func() bool { return e.Dragging() || e.Holding() || selected() || m.marquee != nil },
		},
		onSelection(action.Copy, "Copy", iconCopy, func() error {
			m.messages.Say("Copied " + words.Plural(len(e.Selection()), "cell"))
			return e.Copy()
		}, "Ctrl+C"),
		onSelection(action.CutOut, "Cut", iconScissors, e.Cut, "Ctrl+X"),
		{ID: action.Paste, Label: "Paste", Icon: iconPaste, Keys: []string{"Ctrl+V"}, Enabled: e.CanPaste, Run: e.Paste},
		{
			Label: "Paste in place", Keys: []string{"Ctrl+Shift+V"}, Enabled: e.CanPaste,
			Run: func() { m.edits.Edited(func() error { e.Paste(); return e.PlaceHeld() }) },
		},
		onSelection(action.Delete, "Delete", ui.IconTrash, e.DeleteSelection, "Delete", "Backspace"),
		onSelection(action.PaintSelection, "Paint the selection", ui.Icon(edit.ToolPaint.Icon), e.PaintSelection),
		onSelection(action.FixSelection, "Fix or free the selection", ui.Icon(edit.ToolFix.Icon), e.FixSelection),
		{ID: action.Rotate, Label: "Rotate", Icon: ui.IconTurnCCW, Keys: []string{"Z"}, Run: func() { m.transform("Rotate", edit.Rotate(m.turnAxis())) }},
		{ID: action.Mirror, Label: "Mirror", Icon: iconMirror, Keys: []string{"Shift+Z"}, Run: func() { m.transform("Mirror", edit.Mirror(m.chosenAxis())) }},
		nudge("Right", "Nudge right", onScreen(0)),
		nudge("Up", "Nudge away", onScreen(1)),
		nudge("Left", "Nudge left", onScreen(2)),
		nudge("Down", "Nudge nearer", onScreen(3)),
		nudge("Shift+Up", "Nudge up", func() sim.Direction { return sim.PlusZ }),
		nudge("Shift+Down", "Nudge down", func() sim.Direction { return sim.MinusZ }),
	}
}

// turnedRight returns the level direction that points right on the screen, turned
// anticlockwise by some quarters. In an upright plane, the quarters turn within it.
func (m *Shapes) turnedRight(quarters int) sim.Direction {
	normal, _, planar := m.bounds().Plane()
	if planar && normal != sim.AxisZ && quarters%2 == 1 {
		return [...]sim.Direction{sim.PlusZ, sim.MinusZ}[quarters/2]
	}
	// An isometric view lies between two answers; 44 rather than 45 settles it.
	quadrant := int(math.Floor((m.camera.Goal().Yaw + 44) / 90))
	return [...]sim.Direction{sim.PlusX, sim.PlusY, sim.MinusX, sim.MinusY}[(quadrant+quarters)&3]
}

// chosenAxis returns the panel's axis. In a plane it is one that lies in it.
func (m *Shapes) chosenAxis() sim.Axis {
	if normal, _, planar := m.bounds().Plane(); planar && normal == sim.Axis(m.axis) {
		return (normal + 1) % 3
	}
	return sim.Axis(m.axis)
}

// turnAxis returns the axis of Rotate: a plane leaves no choice.
func (m *Shapes) turnAxis() sim.Axis {
	if normal, _, planar := m.bounds().Plane(); planar {
		return normal
	}
	return sim.Axis(m.axis)
}

func (m *Shapes) shift(d sim.Direction) { m.transform("Move", edit.Shift(d.Offset())) }

func (m *Shapes) transform(label string, transform edit.Transform) (changed bool) {
	return m.edits.Edited(func() error { return m.editor.Transform(label, transform) })
}

// A sideEdit changes a scene, given the side that is being edited.
type sideEdit = func(edit.Side, scenes.Scene) (scenes.Scene, error)

func (m *Shapes) wholeShapeActions() []action.Action {
	filled := func(side edit.Side) bool { return len(m.cells(side)) > 0 }
	start, target := func() bool { return filled(edit.Start) }, func() bool { return filled(edit.Target) }
	either, both := func() bool { return start() || target() }, func() bool { return start() && target() }
	own := func() bool { return filled(m.side()) }

	whole := func(id action.ID, label string, enabled func() bool, work sideEdit) action.Action {
		return action.Action{ID: id, Label: label, Enabled: func() bool { return !m.slowEdit.Running() && enabled() }, Run: func() {
			side := m.side()
			m.slowEdit = m.edits.ChangeSlowly(label, func(s scenes.Scene) (scenes.Scene, error) { return work(side, s) }, m.showWhole)
		}}
	}
	copyTo := func(side edit.Side) sideEdit {
		return func(_ edit.Side, s scenes.Scene) (scenes.Scene, error) { return side.CopyFromOther(s), nil }
	}
	align := func(standing bool) sideEdit {
		return func(_ edit.Side, s scenes.Scene) (scenes.Scene, error) { return edit.Align(s, standing) }
	}
	swap := func(_ edit.Side, s scenes.Scene) (scenes.Scene, error) { return edit.Swap(s), nil }
	return []action.Action{
		whole(action.StartToTarget, "Copy start to target", start, copyTo(edit.Target)),
		whole(action.TargetToStart, "Copy target to start", target, copyTo(edit.Start)),
		whole(action.Swap, "Swap start and target", either, swap),
		whole(action.AlignCenters, "Align target: centres", both, align(false)),
		whole(action.AlignBases, "Align target: bases", both, align(true)),
		whole(action.Largest, "Keep largest", own, edit.Side.KeepLargest),
		whole(action.Bridge, "Bridge", own, edit.Side.Bridge),
		whole(action.Confine, "Bring within the bounds", func() bool { return own() && m.bounds() != sim.Limits{} }, edit.Side.Confine),
		whole(action.Match, "Match the other's count", both, edit.Side.MatchCount),
		{ID: action.FromFrame, Label: "Take from the current frame", Enabled: func() bool { return m.play.Makespan > 0 }, Run: m.takeFrame},
		{ID: action.FromFile, Label: "Take from a file…", Run: func() { m.importer.Choose(m.side(), m.levelGround) }},
	}
}

func (m *Shapes) takeFrame() {
	side, done := m.side(), m.play.Done()
	m.slowEdit = m.edits.ChangeSlowly(words.Sentence(side.String())+" from frame "+words.Count(done), func(s scenes.Scene) (scenes.Scene, error) {
		player, err := edit.PlayerAt(s, done)
		if err != nil {
			return s, err
		}
		return side.TakeFrame(s, player), nil
	}, func() {
		if m.showWhole(); side == edit.Start {
			m.play.Jump(0)
		}
	})
}
