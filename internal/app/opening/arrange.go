package opening

import (
	"cmp"
	"fmt"
	"path/filepath"

	"cubeflow/internal/app/dialog"
	"cubeflow/internal/platform"
	"cubeflow/internal/playlist"
	"cubeflow/internal/ui"
	"cubeflow/scenes"
)

// An arrangement is the state of the dialog in which a talk is put together.
type arrangement struct {
	selected int // or -1
	scroll   ui.Scroll
	closed   bool
}

// Arrange opens the dialog in which scenes are added to the playlist, ordered, and saved as a talk.
func (o *Opener) Arrange() {
	a := &arrangement{}
	a.choose(o.Playlist.Current)
	o.arranging = a
	o.dialogs.Show(func() bool {
		title := "Scenes of the talk"
		if o.Playlist.Path != "" {
			title += ": " + filepath.Base(o.Playlist.Path)
		}
		if o.ui.Dialog(title, 640, 480, func(r ui.Rect) { o.drawArrangement(a, r) }) || a.closed {
			o.arranging = nil
		}
		return o.arranging != nil
	})
}

func (a *arrangement) choose(index int) {
	a.selected = index
	a.scroll.Reveal(index)
}

// add puts entries after the selected one, or else at the end.
func (o *Opener) add(entries ...playlist.Entry) {
	list, at := &o.Playlist, o.arranging.selected+1
	if at == 0 {
		at = len(list.Entries)
	}
	list.Insert(at, entries...)
	if list.Away && entries[0] == o.shown {
		list.Current, list.Away = at, false
	}
	o.arranging.choose(at + len(entries) - 1)
}

func (o *Opener) drawArrangement(a *arrangement, r ui.Rect) {
	list, footer := &o.Playlist, r.CutBottom(32)
	r.CutBottom(12)
	side := r.CutRight(170)
	r.CutRight(12)
	o.drawEntries(a, r)
	o.drawAdding(&side)
	side.CutTop(12)
	o.drawOrdering(a, side)

	if list.Unsaved {
		o.ui.Text(footer.CutLeft(120), "Not saved yet", o.ui.Muted())
	}
	const save = 0
	saveButton := ui.Button{Label: "Save the talk…", Disabled: len(list.Entries) == 0}
	switch pressed, ok := o.ui.ButtonRow(footer, saveButton, ui.Button{Label: "Done", Look: ui.Primary}); {
	case ok && pressed == save:
		o.saveTalk(func() {})
	case ok:
		a.closed = true
	}
}

func (o *Opener) drawEntries(a *arrangement, r ui.Rect) {
	entries := o.Playlist.Entries
	o.ui.Fill(r, ui.Radius, o.ui.Theme.Well)
	if len(entries) == 0 {
		o.ui.Text(r, "Add scenes, or drop their files here", ui.Style{Color: o.ui.Theme.Muted, Align: ui.Center})
	}
	for key, stride := range map[string]int{"Up": -1, "Down": 1} {
		if o.ui.TakeKey(key) && o.Playlist.Has(a.selected+stride) {
			a.choose(a.selected + stride)
		}
	}
	o.ui.List(r.Inset(4, 4), &a.scroll, len(entries), 26, func(i int, row ui.Rect) {
		e := entries[i]
		button := ui.Button{Label: fmt.Sprintf("%d. %s", i+1, e.Title()), Icon: ui.IconFile, Tip: e.Path, Selected: i == a.selected}
		if e.Path == "" {
			button.Icon = ui.IconGallery
		} else if !o.platform.Stat(e.Path).Exists {
			button.Icon, button.Key = ui.IconWarning, "missing"
		}
		if response := o.ui.Row(row, button); response.DoubleClicked && i == a.selected {
			a.closed = true
			o.openAt(i)
		} else if response.Clicked {
			a.selected = i
		}
	})
}

func nextRow(r *ui.Rect) ui.Rect {
	row := r.CutTop(ui.RowHeight)
	r.CutTop(ui.Gap)
	return row
}

func (o *Opener) drawAdding(r *ui.Rect) {
	this := o.shown
	if path := o.doc.Path(); path != "" {
		this = playlist.Entry{Path: path}
	}
	button := ui.Button{Label: "Add this scene", Icon: ui.IconPlus}
	if this == (playlist.Entry{}) || o.doc.Dirty() && o.doc.Path() == "" {
		button.Label, button.Disabled = "Save this scene first", true
	}
	if o.ui.Button(nextRow(r), button) {
		o.shown = this
		o.add(this)
	}
	if o.ui.Button(nextRow(r), ui.Button{Label: "Add a file…", Icon: ui.IconFolder}) {
		o.saver.Choose(platform.Request{Title: "Add a scene to the talk", Verb: "Add", Endings: scenes.Endings(), Chosen: func(path string) {
			o.add(playlist.Entry{Path: path})
		}})
	}
	tour := playlist.Tour()
	items := make([]ui.Button, len(tour))
	for i, e := range tour {
		items[i].Label = e.Title()
	}
	if i, ok := o.ui.Menu(nextRow(r), ui.Button{Label: "Add a demo", Icon: ui.IconGallery}, items...); ok {
		o.add(tour[i])
	}
}

func (o *Opener) drawOrdering(a *arrangement, r ui.Rect) {
	list := &o.Playlist
	pressed := func(b ui.Button) bool {
		b.Disabled = b.Disabled || !list.Has(a.selected)
		b.Tip = b.Label
		return o.ui.Button(nextRow(&r), b) || !b.Disabled && o.ui.TakeKey(b.Key)
	}
	for i, b := range []ui.Button{{Label: "Earlier", Icon: ui.IconUp, Key: "Shift+Up"}, {Label: "Later", Icon: ui.IconDown, Key: "Shift+Down"}} {
		to := a.selected + 2*i - 1
		if b.Disabled = !list.Has(to); pressed(b) {
			list.Swap(a.selected, to)
			a.choose(to)
		}
	}
	if pressed(ui.Button{Label: "Remove", Icon: ui.IconTrash, Key: "Delete"}) {
		list.Remove(a.selected)
		a.choose(min(a.selected, len(list.Entries)-1))
	}
	if o.ui.Button(r.CutBottom(ui.RowHeight), ui.Button{Label: "New talk", Tip: "Begin with an empty list", Disabled: len(list.Entries) == 0}) {
		o.ConfirmTalk(func() { *list, a.selected = playlist.List{Current: -1, Away: true}, -1 })
	}
}

// ConfirmTalk calls then once an arrangement that is not saved has been saved or given up.
func (o *Opener) ConfirmTalk(then func()) {
	if !o.Playlist.Unsaved || len(o.Playlist.Entries) == 0 {
		then()
		return
	}
	o.dialogs.Ask("Save the talk?", "The list of its scenes has changes that are not saved.",
		dialog.Answer{Button: ui.Button{Label: "Cancel"}},
		dialog.Answer{Button: ui.Button{Label: "Don't save", Look: ui.Danger, Key: "D", Tip: "Give up the changes"}, Run: then},
		dialog.Answer{Button: ui.Button{Label: "Save", Look: ui.Primary}, Run: func() { o.saveTalk(then) }})
}

func (o *Opener) saveTalk(then func()) {
	list := &o.Playlist
	write := func(path string) {
		if err := o.platform.SaveTalk(path, list.Entries); err != nil {
			o.dialogs.Ask("Could not save the talk", err.Error(), dialog.Answer{Button: ui.Button{Label: "OK", Look: ui.Primary}})
			return
		}
		list.Path, list.Unsaved = path, false
		o.platform.Remember(path)
		o.messages.Say("Saved " + path)
		then()
	}
	o.saver.Choose(platform.Request{
		Title: "Save the talk", Verb: "Save", Endings: []string{playlist.Ending}, Writes: true, Suggested: cmp.Or(list.Path, "my"+playlist.Ending),
		Chosen: func(path string) {
			if path = playlist.WithEnding(path); !o.platform.Stat(path).Exists || o.platform.SameFile(path, list.Path) {
				write(path)
				return
			}
			o.dialogs.Ask("Replace the file?", fmt.Sprintf("“%s” already exists in %s.", filepath.Base(path), filepath.Dir(path)),
				dialog.Answer{Button: ui.Button{Label: "Cancel"}},
				dialog.Answer{Button: ui.Button{Label: "Replace", Look: ui.Danger}, Run: func() { write(path) }})
		},
	})
}
