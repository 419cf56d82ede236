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
	iconMirror   ui.Icon = "L 12 3 12 21; P 8.5 7 8.5 17 3 17; P 15.5 7 15.5 17 21 17"
	iconScale    ui.Icon = "P 4 13 11 13 11 20 4 20; L 4 9 4 4 20 4 20 20 15 20; L 11 13 16.5 7.5; L 13 7.5 16.5 7.5 16.5 11"
	iconCopy     ui.Icon = "P 9 9 20 9 20 20 9 20; L 5.5 15 4 15 4 4 15 4 15 5.5"
	iconScissors ui.Icon = "O 6.5 17.5 3; O 17.5 17.5 3; L 8.3 15 17 3.5; L 15.7 15 7 3.5"
	iconPaste    ui.Icon = "L 8.5 5 5 5 5 21 19 21 19 5 15.5 5; P 8.5 3 15.5 3 15.5 7.5 8.5 7.5"
)

func toolID(t *edit.Tool) string { return "tool-" + t.Name }

func (m *shapeMode) actions() []action {
	var tools []action
	for _, tool := range edit.Tools() {
		tools = append(tools, action{
			id: toolID(tool), label: tool.Name, icon: ui.Icon(tool.Icon), keys: []string{tool.Key},
			selected: func() bool { return m.editor.Tool() == tool }, run: func() { m.editor.SetTool(tool) },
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
		onSelection("paint-selection", "Paint the selection", ui.Icon(edit.ToolPaint.Icon), e.PaintSelection),
		onSelection("fix-selection", "Fix or free the selection", ui.Icon(edit.ToolFix.Icon), e.FixSelection),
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
