package app

// install adds the edit modes and the handling of files to the window.
func (a *App) install() {
	disk := newFileManager(a)
	shapes, steps := newShapeMode(a, disk), &stepMode{App: a, disk: disk}
	a.modes[modeStart], a.modes[modeTarget], a.modes[modeSteps] = shapes, shapes, steps
	a.addActions(inGroup("File", disk.actions())...)
	a.addActions(inGroup("File", a.historyActions())...)
	a.addActions(inGroup("Editing shapes", inModes(shapes.actions(), modeStart, modeTarget))...)
	a.addActions(inGroup("Editing steps", inModes(steps.actions(), modeSteps))...)
	disk.offerRecovery()
}

func inModes(actions []action, modes ...modeID) []action {
	for i := range actions {
		actions[i].modes = modes
	}
	return actions
}
