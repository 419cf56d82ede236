package app

import (
	"slices"
	"strconv"

	"cubeflow/internal/ui"
	"cubeflow/render"
)

const (
	iconXRay ui.Icon = "A 12 19 12 216 324; A 12 5 12 36 144; O 12 12 2.6"
	iconCut  ui.Icon = "P 12 4 21 9 12 14 3 9; L 3 14.5 12 19.5 21 14.5"
	iconPlan ui.Icon = "P 13.5 3 5 13.5 11.5 13.5 10.5 21 19 10.5 12.5 10.5"
)

func (a *App) builtInActions() []action {
	return slices.Concat(
		inGroup("Window", a.windowActions()),
		inGroup("Playback", a.playbackActions()),
		inGroup("Camera", a.cameraActions()),
		inGroup("Seeing in", a.viewActions()),
		inGroup("Presenting", a.talkActions()),
	)
}

func inGroup(group string, actions []action) []action {
	for i := range actions {
		actions[i].group = group
	}
	return actions
}

// toggle returns an action that flips a switch.
func toggle(id, label string, icon ui.Icon, on *bool, keys ...string) action {
	return action{id: id, label: label, icon: icon, keys: keys, selected: func() bool { return *on }, run: func() { *on = !*on }}
}

func modeAction(m modeID) string { return "mode-" + strconv.Itoa(int(m)) }

func (a *App) windowActions() []action {
	var actions []action
	for m := range modeCount {
		actions = append(actions, action{
			id: modeAction(m), label: m.String(), keys: []string{strconv.Itoa(int(m) + 1)},
			enabled: func() bool { return a.modes[m] != nil }, run: func() { a.setMode(m) },
		})
	}
	return append(actions, []action{
		{id: "plan", label: "Plan", icon: iconPlan, keys: []string{"Enter"}, enabled: a.canPlan, run: func() { a.startPlan(0) }},
		{id: "optimize", label: "Optimise", keys: []string{"Shift+Enter"}, enabled: a.canOptimize, run: a.startOptimize},
		{id: "export", label: "Export", icon: ui.IconExport, keys: []string{"Ctrl+E"}, run: a.showExport},
		{id: "gallery", label: "Demos", icon: ui.IconGallery, keys: []string{"D"}, run: a.showGallery},
		{id: "theme", label: "Dark or light", icon: ui.IconContrast, keys: []string{"T"}, run: a.switchTheme},
		{id: "sidebar", label: "Side panel", icon: ui.IconSidebar, keys: []string{"Tab"}, run: a.toggleSidebar},
		{id: "larger", label: "Larger text", keys: []string{"Ctrl+=", "Ctrl++"}, run: func() { a.magnify(1) }},
		{id: "smaller", label: "Smaller text", keys: []string{"Ctrl+-"}, run: func() { a.magnify(-1) }},
		{id: "escape", label: "Cancel, dismiss, leave", keys: []string{"Escape"}, run: a.escape},
		{id: "help", label: "Help", icon: ui.IconHelp, keys: []string{"?", "F1"}, run: a.showHelp},
		{id: "quit", label: "Quit", keys: []string{"Ctrl+Q"}, run: a.requestQuit},
	}...)
}

func (a *App) playbackActions() []action {
	p := &a.play
	hasSteps := func() bool { return p.makespan > 0 }
	return []action{
		{id: "play", label: "Play or pause", icon: ui.IconPlay, keys: []string{"Space"}, enabled: hasSteps, run: a.togglePlay},
		{id: "back", label: "Step back", icon: ui.IconLeft, keys: []string{"Left"}, enabled: hasSteps, run: func() { a.stepBy(-1) }},
		{id: "forward", label: "Step forward", icon: ui.IconRight, keys: []string{"Right"}, enabled: hasSteps, run: func() { a.stepBy(1) }},
		{id: "first", label: "Go to the start", icon: ui.IconFirst, keys: []string{"Home"}, enabled: hasSteps, run: func() { a.seek(0) }},
		{id: "last", label: "Go to the end", icon: ui.IconLast, keys: []string{"End"}, enabled: hasSteps, run: func() { a.seek(p.makespan) }},
		{id: "jump", label: "Go to a step", keys: []string{"Ctrl+G"}, enabled: hasSteps, run: a.askForStep},
		{
			id: "violation", label: "Next violation", icon: ui.IconWarning, keys: []string{"N"},
			enabled: func() bool { return len(a.violations()) > 0 }, run: a.nextViolation,
		},
		{id: "faster", label: "Faster", keys: []string{"Up"}, run: func() { p.setRate(p.rate() * 2) }},
		{id: "slower", label: "Slower", keys: []string{"Down"}, run: func() { p.setRate(p.rate() / 2) }},
		{
			id: "reverse", label: "Reverse", icon: ui.IconReverse, keys: []string{"Shift+Space"},
			enabled: hasSteps, selected: func() bool { return p.reverse }, run: a.toggleReverse,
		},
		toggle("loop", "Loop", ui.IconLoop, &p.loop, "L"),
	}
}

func presetAction(p render.Preset) string { return "face-" + p.Name }

func (a *App) cameraActions() []action {
	actions := []action{
		{id: "fit", label: "Fit to the scene", icon: ui.IconFit, keys: []string{"F"}, run: a.fit},
		{id: "turn-left", label: "Turn left", icon: ui.IconTurnCW, keys: []string{"Q"}, run: func() { a.turnBy(90) }},
		{id: "turn-right", label: "Turn right", icon: ui.IconTurnCCW, keys: []string{"E"}, run: func() { a.turnBy(-90) }},
		{id: "zoom-in", label: "Zoom in", keys: []string{"+", "="}, run: func() { a.zoomBy(1.3) }},
		{id: "zoom-out", label: "Zoom out", keys: []string{"-"}, run: func() { a.zoomBy(1 / 1.3) }},
		toggle("follow", "Follow the action", ui.IconFollow, &a.camera.follow, "Shift+F"),
		toggle("turntable", "Turntable", "", &a.camera.turntable, "O"),
	}
	keys := []string{"5", "6", "7", "8", "9", "0"}
	for i, preset := range render.Presets() {
		actions = append(actions, action{
			id: presetAction(preset), label: "From the " + preset.Name,
			keys: keys[min(i, len(keys)):min(i+1, len(keys))], run: func() { a.face(preset) },
		})
	}
	return actions
}

func (a *App) viewActions() []action {
	v := &a.view
	cutting := func() bool { return v.Cut.Mode != render.CutOff }
	return []action{
		toggle("xray", "X-ray", iconXRay, &v.XRay, "X"),
		{id: "cut", label: "Cut away", icon: iconCut, keys: []string{"C"}, selected: cutting, run: a.toggleCut},
		{id: "cut-down", label: "Lower the cut", keys: []string{"["}, enabled: cutting, run: func() { v.Cut.Layer-- }},
		{id: "cut-up", label: "Raise the cut", keys: []string{"]"}, enabled: cutting, run: func() { v.Cut.Layer++ }},
		{id: "coloring", label: "Next colouring", keys: []string{"K"}, run: a.nextColoring},
		toggle("ghost", "Target ghost", "", &v.Ghost, "G"),
		toggle("arrows", "Move arrows", "", &v.Arrows, "Shift+A"),
		toggle("backbone", "Backbone", "", &v.Backbone, "Shift+B"),
		toggle("box", "Bounding box", "", &v.BoundingBox),
		toggle("meta-grid", "Meta-cells", "", &v.MetaGrid),
		toggle("grid", "Ground grid", "", &v.Grid),
		toggle("axes", "Axes", "", &v.Axes),
	}
}

func (a *App) talkActions() []action {
	return []action{
		{id: "present", label: "Present", icon: ui.IconPresent, keys: []string{"F5", "P", "Shift+F5"}, run: a.togglePresenting},
		{id: "page-down", label: "Next phase or scene", keys: []string{"PageDown"}, run: func() { a.turnPage(1) }},
		{id: "page-up", label: "Previous phase or scene", keys: []string{"PageUp"}, run: func() { a.turnPage(-1) }},
		{
			id: "next-scene", label: "Next scene", icon: ui.IconRight, keys: []string{"Shift+PageDown"},
			enabled: func() bool { return a.playlist.hasNeighbor(1) }, run: func() { a.openNeighbor(1) },
		},
		{
			id: "previous-scene", label: "Previous scene", icon: ui.IconLeft, keys: []string{"Shift+PageUp"},
			enabled: func() bool { return a.playlist.hasNeighbor(-1) }, run: func() { a.openNeighbor(-1) },
		},
		toggle("hold", "Pause after each phase", "", &a.talk.holdPhases),
		toggle("cameras", "Turn to saved cameras", "", &a.talk.useCameras),
	}
}

// escape backs out of one thing, the most intrusive first.
func (a *App) escape() {
	switch {
	case a.talk.presenting:
		a.togglePresenting()
	case len(a.messages.notices) > 0:
		a.messages.notices = nil
	case a.planning.job.running():
		a.cancelJob(a.planning.job)
	default:
		a.picked = noModule
	}
}
