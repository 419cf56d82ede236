package app

import (
	"math"
	"slices"

	"cubeflow/internal/edit"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
	"cubeflow/sim"
)

const (
	iconAdd      ui.Icon = "P 9.5 6 16 9.6 16 17.4 9.5 21 3 17.4 3 9.6; L 3 9.6 9.5 13.3 16 9.6; L 9.5 13.3 9.5 21; L 19 2 19 8; L 16 5 22 5"
	iconRemove   ui.Icon = "P 3.5 15 13.5 4.5 20.5 11.5 12.5 20 8.5 20; L 8 10.3 15 17.3; L 12.5 20 21 20"
	iconPaint    ui.Icon = "P 4 4 17 4 17 10 4 10; L 17 7 20.5 7 20.5 13.5 11.5 13.5 11.5 16; P 10 16 13 16 13 21 10 21"
	iconBox      ui.Icon = "P 9 4 22 10.5 22 15.5 15 19.5 2 13 2 8; L 2 8 15 14.5 22 10.5; L 15 14.5 15 19.5"
	iconLine     ui.Icon = "P 3 16 8 16 8 21 3 21; P 16 3 21 3 21 8 16 8; L 8 16 16 8"
	iconSelect   ui.Icon = "P 6 3.5 19 13 12.7 14 9 20"
	iconMove     ui.Icon = "L 12 3 12 21; L 3 12 21 12; L 9.3 5.7 12 3 14.7 5.7; L 9.3 18.3 12 21 14.7 18.3; L 5.7 9.3 3 12 5.7 14.7; L 18.3 9.3 21 12 18.3 14.7"
	iconFix      ui.Icon = "P 5 11 19 11 19 21 5 21; A 12 7.5 4 180 360; L 8 7.5 8 11; L 16 7.5 16 11; D 12 16 0.8"
	iconObstacle ui.Icon = "P 3 5 21 5 21 19 3 19; L 3 12 21 12; L 9 5 9 12; L 15 12 15 19"
	iconMirror   ui.Icon = "L 12 3 12 21; P 8.5 7 8.5 17 3 17; P 15.5 7 15.5 17 21 17"
	iconScale    ui.Icon = "P 4 13 11 13 11 20 4 20; L 4 9 4 4 20 4 20 20 15 20; L 11 13 16.5 7.5; L 13 7.5 16.5 7.5 16.5 11"
	iconCopy     ui.Icon = "P 9 9 20 9 20 20 9 20; L 5.5 15 4 15 4 4 15 4 15 5.5"
	iconScissors ui.Icon = "O 6.5 17.5 3; O 17.5 17.5 3; L 8.3 15 17 3.5; L 15.7 15 7 3.5"
	iconPaste    ui.Icon = "L 8.5 5 5 5 5 21 19 21 19 5 15.5 5; P 8.5 3 15.5 3 15.5 7.5 8.5 7.5"
)

type shapeTool struct {
	name, key string
	icon      ui.Icon
	hint      string
}

// shapeTools describes the tools, in the order of edit.Tool.
func shapeTools() []shapeTool {
	return []shapeTool{
		{"Add", "A", iconAdd, "Click a face or the ground to add · drag from a face to draw · Shift removes · drag on empty space to orbit"},
		{"Remove", "R", iconRemove, "Click or drag over modules and obstacles to remove them · drag on empty space to orbit"},
		{"Paint", "U", iconPaint, "Click or drag over modules to paint them · Shift+click picks up a colour"},
		{"Box", "B", iconBox, "Drag from corner to corner · Shift carves · Alt+drag orbits"},
		{"Line", "W", iconLine, "Drag along a surface, or straight out of it · Shift carves · Alt+drag orbits"},
		{"Select", "S", iconSelect, "Click, drag a rectangle, or double-click a connected part · Shift adds · " + ui.KeyLabel("Ctrl+click") + " takes away · Alt+drag orbits"},
		{"Move", "M", iconMove, "Drag the selection, or a connected part, along the face you hold · with Shift, out of it · arrows nudge"},
		{"Fix", "H", iconFix, "Click or drag over modules to fix them, or to free them again"},
		{"Obstacle", "J", iconObstacle, "Click, or drag from corner to corner, to place obstacles · Shift carves · Alt+drag orbits"},
	}
}

func (t shapeTool) actionID() string { return "tool-" + t.name }

func (m *shapeMode) actions() []action {
	var tools []action
	for i, tool := range shapeTools() {
		tools = append(tools, action{
			id: tool.actionID(), label: tool.name, icon: tool.icon, keys: []string{tool.key},
			selected: func() bool { return m.editor.Tool() == edit.Tool(i) }, run: func() { m.editor.SetTool(edit.Tool(i)) },
		})
	}
	return slices.Concat(tools, []action{
		{id: "layer", label: "One layer at a time", keys: []string{"Y"}, selected: m.inLayer, run: m.toggleLayer},
		{id: "insert", label: "Insert", icon: ui.IconPlus, keys: []string{"I"}, run: m.showInsert},
	}, m.selectionActions(), m.wholeShapeActions())
}

func (m *shapeMode) selectionActions() []action {
	e := m.editor
	selected := func() bool { return len(e.Selection()) > 0 }
	onSelection := func(id, label string, icon ui.Icon, change func() error, keys ...string) action {
		return action{id: id, label: label, icon: icon, keys: keys, enabled: selected, run: func() { m.edited(change) }}
	}
	nudge := func(key, label string, direction func() sim.Direction) action {
		return action{id: "nudge-" + key, label: label, keys: []string{key}, enabled: selected, run: func() { m.shift(direction()) }}
	}
	onScreen := func(quarters int) func() sim.Direction {
		return func() sim.Direction { return m.turnedRight(quarters) }
	}
	return []action{
		{id: "select-all", label: "Select all", keys: []string{"Ctrl+A"}, run: e.SelectAll},
		{
			id: "deselect", label: "Let go", keys: []string{"Escape"}, run: func() { m.marquee = nil; e.Cancel() },
			enabled: func() bool { return e.Dragging() || e.Holding() || selected() || m.marquee != nil },
		},
		onSelection("copy", "Copy", iconCopy, func() error {
			m.say("Copied " + plural(len(e.Selection()), "cell"))
			return e.Copy()
		}, "Ctrl+C"),
		onSelection("cut-out", "Cut", iconScissors, e.Cut, "Ctrl+X"),
		{id: "paste", label: "Paste", icon: iconPaste, keys: []string{"Ctrl+V"}, enabled: e.CanPaste, run: e.Paste},
		{
			id: "paste-in-place", label: "Paste in place", keys: []string{"Ctrl+Shift+V"}, enabled: e.CanPaste,
			run: func() { m.edited(func() error { e.Paste(); e.PlaceHeld(); return nil }) },
		},
		onSelection("delete", "Delete", ui.IconTrash, e.DeleteSelection, "Delete", "Backspace"),
		onSelection("paint-selection", "Paint the selection", iconPaint, e.PaintSelection),
		onSelection("fix-selection", "Fix or free the selection", iconFix, e.FixSelection),
		{id: "rotate", label: "Rotate", icon: ui.IconTurnCCW, keys: []string{"Z"}, run: func() { m.transform("Rotate", edit.Rotate(sim.Axis(m.axis))) }},
		{id: "mirror", label: "Mirror", icon: iconMirror, keys: []string{"Shift+Z"}, run: func() { m.transform("Mirror", edit.Mirror(sim.Axis(m.axis))) }},
		nudge("Right", "Nudge right", onScreen(0)),
		nudge("Up", "Nudge away", onScreen(1)),
		nudge("Left", "Nudge left", onScreen(2)),
		nudge("Down", "Nudge nearer", onScreen(3)),
		nudge("Shift+Up", "Nudge up", func() sim.Direction { return sim.PlusZ }),
		nudge("Shift+Down", "Nudge down", func() sim.Direction { return sim.MinusZ }),
	}
}

// turnedRight returns the level direction that points right on the screen,
// turned anticlockwise by some quarters.
func (m *shapeMode) turnedRight(quarters int) sim.Direction {
	// An isometric view lies between two answers; 44 rather than 45 settles it.
	quadrant := int(math.Floor((m.cameraGoal().Yaw + 44) / 90))
	return [...]sim.Direction{sim.PlusX, sim.PlusY, sim.MinusX, sim.MinusY}[(quadrant+quarters)&3]
}

func (m *shapeMode) shift(d sim.Direction) { m.transform("Move", edit.Shift(d.Offset())) }

func (m *shapeMode) transform(label string, transform edit.Transform) (changed bool) {
	return m.edited(func() error { return m.editor.Transform(label, transform) })
}

// A sideEdit changes a scene, given the side that is being edited.
type sideEdit = func(edit.Side, scenes.Scene) (scenes.Scene, error)

func (m *shapeMode) wholeShapeActions() []action {
	filled := func(side edit.Side) bool { return len(m.cells(side)) > 0 }
	start, target := func() bool { return filled(edit.Start) }, func() bool { return filled(edit.Target) }
	either, both := func() bool { return start() || target() }, func() bool { return start() && target() }
	own := func() bool { return filled(m.side()) }

	whole := func(id, label string, enabled func() bool, work sideEdit) action {
		return action{id: id, label: label, enabled: func() bool { return !m.slowEdit.running() && enabled() }, run: func() {
			side := m.side()
			m.slowEdit = m.changeSlowly(label, func(s scenes.Scene) (scenes.Scene, error) { return work(side, s) }, m.showWhole)
		}}
	}
	copyTo := func(side edit.Side) sideEdit {
		return func(_ edit.Side, s scenes.Scene) (scenes.Scene, error) { return side.CopyFromOther(s), nil }
	}
	align := func(standing bool) sideEdit {
		return func(_ edit.Side, s scenes.Scene) (scenes.Scene, error) { return edit.Align(s, standing) }
	}
	swap := func(_ edit.Side, s scenes.Scene) (scenes.Scene, error) { return edit.Swap(s), nil }
	return []action{
		whole("start-to-target", "Copy start to target", start, copyTo(edit.Target)),
		whole("target-to-start", "Copy target to start", target, copyTo(edit.Start)),
		whole("swap", "Swap start and target", either, swap),
		whole("align-centers", "Align target: centres", both, align(false)),
		whole("align-bases", "Align target: bases", both, align(true)),
		whole("largest", "Keep largest", own, edit.Side.KeepLargest),
		whole("bridge", "Bridge", own, edit.Side.Bridge),
		whole("match", "Match the other's count", both, edit.Side.MatchCount),
		{id: "from-frame", label: "Take from the current frame", enabled: func() bool { return m.play.makespan > 0 }, run: m.takeFrame},
		{id: "from-file", label: "Take from a file…", run: m.takeFile},
	}
}

func (m *shapeMode) takeFrame() {
	side, done := m.side(), m.play.done()
	m.slowEdit = m.changeSlowly(sentence(side.String())+" from frame "+count(done), func(s scenes.Scene) (scenes.Scene, error) {
		player, err := edit.PlayerAt(s, done)
		if err != nil {
			return s, err
		}
		return side.TakeFrame(s, player), nil
	}, func() {
		if m.showWhole(); side == edit.Start {
			m.play.seek(0)
		}
	})
}

// takeFile reads this side from a file: its start, or for the target its target if it has one.
func (m *shapeMode) takeFile() {
	side := m.side()
	m.disk.chooseExisting("Take the "+side.String()+" from a file", func(path string) {
		var notices []string
		m.slowEdit = m.changeSlowly(sentence(side.String())+" from a file", func(s scenes.Scene) (scenes.Scene, error) {
			file, err := scenes.Load(path)
			shape := side.Of(file.Scene)
			if notices = file.Notices; len(shape.Cells) == 0 {
				shape = side.Other().Of(file.Scene)
			}
			return side.Set(s, shape), err
		}, func() {
			m.warn(notices...)
			m.disk.remember(path)
			m.showWhole()
		})
	})
}
