package app

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"cubeflow/internal/edit/files"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// fileManager opens and saves, and sees to it that no work is lost.
type fileManager struct {
	*App
	state       string // the state folder, or empty if there is none
	autosaver   *files.Autosaver
	tracked     autosaveKey
	lookAgainAt time.Time // for work to recover, unless zero

	folder   string    // where the browser last was
	browser  *browser  // the one on show, or nil
	onDisk   time.Time // when the document's file was modified, as last read or written
	saving   *job
	nextSave func() // waits for saving to end
	asking   bool   // about unsaved work
}

func newFileManager(a *App) *fileManager {
	f := &fileManager{App: a}
	f.startAutosave()
	a.hooks.confirmDiscard, a.hooks.dropped = f.confirmDiscard, f.dropped
	a.hooks.opened = func(path string) {
		f.onDisk = modified(path)
		f.remember(path)
	}
	a.hooks.chooseExportPath = func(suggested string, then func(string)) {
		// The export asks for itself before it overwrites.
		f.browse(&browser{title: "Export to", verb: "Choose", endings: []string{filepath.Ext(suggested)}, writes: true, chosen: then}, suggested)
	}
	return f
}

func (f *fileManager) actions() []action {
	return []action{
		{id: "new", label: "New", icon: ui.IconFile, keys: []string{"Ctrl+N"}, run: func() { f.confirmDiscard(f.newScene) }},
		{id: "open", label: "Open", icon: ui.IconFolder, keys: []string{"Ctrl+O"}, run: func() {
			f.confirmDiscard(func() { f.chooseExisting("Open a scene", f.openFile) })
		}},
		{id: "save", label: "Save", icon: ui.IconSave, keys: []string{"Ctrl+S"}, run: func() { f.save(func() {}) }},
		{id: "save-as", label: "Save as…", keys: []string{"Ctrl+Shift+S"}, run: func() { f.saveAs(func() {}) }},
	}
}

func (f *fileManager) newScene() {
	f.setScene(scenes.Scene{}, "")
	f.setMode(modeStart)
}

func (f *fileManager) remember(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		f.folder = filepath.Dir(absolute)
	}
	if f.state != "" {
		_ = files.Remember(f.state, path) // a state folder that fails is reported by autosave
	}
}

func modified(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

func (f *fileManager) chooseExisting(title string, then func(path string)) {
	f.browse(&browser{title: title, verb: "Open", endings: scenes.Endings(), chosen: then}, "")
}

// dropped opens files, or hands them to the browser if that is on show.
func (f *fileManager) dropped(paths []string) {
	switch {
	case f.browser != nil:
		f.browser.point(paths[0])
	case len(f.dialogs) > 0:
		f.warn("Close the dialog first, then drop the file again.")
	case files.IsFolder(paths[0]):
		f.folder = paths[0]
		f.do("open")
	default:
		f.confirmDiscard(func() { f.openFiles(paths) })
	}
}

// confirmDiscard calls then once unsaved work is saved or given up.
func (f *fileManager) confirmDiscard(then func()) {
	switch {
	case f.saving.running():
		f.nextSave = func() { f.confirmDiscard(then) }
	case !f.doc.Dirty():
		then()
	case !f.asking:
		f.asking = true
		answered := func(next func()) func() { return func() { f.asking = false; next() } }
		f.ask("Save your changes?", fmt.Sprintf("“%s” has changes that are not saved. They will be lost unless you save them.", f.doc.Title()),
			answer{ui.Button{Label: "Cancel"}, answered(func() {})},
			answer{ui.Button{Label: "Don't save", Look: ui.Danger, Key: "D", Tip: "Give up the changes"}, answered(then)},
			answer{ui.Button{Label: "Save", Look: ui.Primary}, answered(func() { f.save(then) })})
	}
}

// save writes the document to its file, and calls then if that succeeds.
func (f *fileManager) save(then func()) {
	path := f.doc.Path()
	switch now := modified(path); {
	case f.saving.running():
		f.nextSave = func() { f.save(then) }
	case path == "":
		f.saveAs(then)
	case now.IsZero() || now.Equal(f.onDisk):
		f.write(path, then)
	default:
		f.ask("The file has changed", fmt.Sprintf("“%s” was changed outside this window. Saving will replace those changes.", f.doc.Title()),
			answer{button: ui.Button{Label: "Cancel"}},
			answer{ui.Button{Label: "Replace", Look: ui.Danger, Key: "R", Tip: "Write over the file"}, func() { f.write(path, then) }},
			answer{ui.Button{Label: "Save as…", Look: ui.Primary}, func() { f.saveAs(then) }})
	}
}

func (f *fileManager) saveAs(then func()) {
	suggested := f.doc.Path()
	if suggested == "" {
		suggested = files.NameFor(f.doc.Title()) + ".json"
	}
	f.browse(&browser{title: "Save as", verb: "Save", endings: scenes.Endings(), writes: true, chosen: func(path string) {
		if _, err := scenes.FormatOf(path); err != nil || filepath.Ext(path) == "" {
			path += ".json"
		}
		if !files.Exists(path) || files.SameFile(path, f.doc.Path()) && modified(path).Equal(f.onDisk) {
			f.write(path, then)
			return
		}
		f.ask("Replace the file?", fmt.Sprintf("“%s” already exists in %s.", filepath.Base(path), filepath.Dir(path)),
			answer{ui.Button{Label: "Cancel"}, func() { f.folder = filepath.Dir(path); f.saveAs(then) }},
			answer{ui.Button{Label: "Replace", Look: ui.Primary}, func() { f.write(path, then) }})
	}}, suggested)
}

// write saves in the background. Another program's format cannot hold everything,
// so it makes a copy and leaves the document unsaved.
func (f *fileManager) write(path string, then func()) {
	if f.saving.running() {
		f.nextSave = func() { f.write(path, then) }
		return
	}
	snapshot, name := f.doc.Snapshot(), filepath.Base(path)
	format := scenes.Native
	if path != f.doc.Path() { // a scene file stays one, whatever it is called
		format, _ = scenes.FormatOf(path)
	}
	f.saving = inBackground(f.App, "Saving "+name, func(context.Context) ([]string, error) {
		return scenes.SaveAs(path, snapshot.Scene, format)
	}, func(notices []string, err error) {
		next := f.nextSave
		f.nextSave = nil
		if err != nil {
			f.ask("Could not save", sentence(strings.TrimSuffix(err.Error(), "."))+".\nYour work is still here.",
				answer{button: ui.Button{Label: "Cancel"}},
				answer{ui.Button{Label: "Save as…", Look: ui.Primary}, func() { f.saveAs(then) }})
			return
		}
		f.remember(path)
		f.warn(notices...)
		if format == scenes.Native {
			f.doc.Saved(snapshot, path)
			f.onDisk = modified(path)
			f.say("Saved " + path)
		} else {
			f.warn("Wrote a copy to " + name + ". Only a .json scene file keeps everything.")
		}
		if next != nil {
			next()
		} else if !f.doc.Dirty() {
			then()
		}
	})
}
