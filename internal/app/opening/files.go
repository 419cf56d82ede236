package opening

import (
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// Actions returns New and Open.
func (o *Opener) Actions() []action.Action {
	return []action.Action{
		{ID: action.New, Label: "New", Icon: ui.IconFile, Keys: []string{"Ctrl+N"}, Run: func() { o.saver.ConfirmDiscard(o.newScene) }},
		{ID: action.Open, Label: "Open", Icon: ui.IconFolder, Keys: []string{"Ctrl+O"}, Run: func() { o.browse("") }},
	}
}

func (o *Opener) browse(folder string) {
	o.saver.ConfirmDiscard(func() { o.saver.ChooseExisting("Open a scene", folder, o.OpenFile) })
}

func (o *Opener) newScene() {
	o.SetScene(scenes.Scene{}, "")
	o.modes.Set(mode.Start)
}

// Dropped opens files, or hands them to the browser if that is on show.
func (o *Opener) Dropped(paths []string) {
	switch {
	case o.saver.Point(paths[0]):
	case o.dialogs.Len() > 0:
		o.messages.Warn("Close the dialog first, then drop the file again.")
	case o.platform.Stat(paths[0]).Folder:
		o.browse(paths[0])
	default:
		o.saver.ConfirmDiscard(func() { o.OpenFiles(paths) })
	}
}
