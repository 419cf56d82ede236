// Package filebrowser is the dialog in which a file on disk is chosen.
package filebrowser

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cubeflow/internal/platform"
	"cubeflow/internal/ui"
)

const (
	iconHome   ui.Icon = "L 3 11.5 12 3.5 21 11.5; L 5.5 9.5 5.5 20 18.5 20 18.5 9.5"
	iconRecent ui.Icon = "O 12 12 8.5; L 12 7 12 12 15.5 14"
)

// A Browser is one showing of the dialog.
type Browser struct {
	request   platform.Request
	ui        *ui.Context
	folder    string
	closed    func(folder string)
	entries   []entry
	shown     []entry
	selected  int // in shown, or -1
	filter    string
	showAll   bool
	recent    []string
	name      ui.Field
	newFolder *ui.Field // while one is being named
	drives    []string
	scroll    ui.Scroll
	problem   string
	choice    string // set when the dialog is done
}

// New begins in a folder, and offers the recent files beside it. When the dialog
// ends, closed is told the folder that it had got to.
func New(widgets *ui.Context, request platform.Request, folder string, recent []string, closed func(folder string)) *Browser {
	b := &Browser{request: request, ui: widgets, recent: recent, closed: closed, drives: drives()}
	b.name.Placeholder = "A name, or a whole path"
	if !isFolder(folder) {
		folder, _ = os.Getwd()
	}
	if b.enter(folder); request.Suggested != "" {
		b.Point(Resolve(folder, request.Suggested))
	}
	widgets.Focus(&b.name)
	return b
}

// Draw shows the dialog for one frame, and reports whether it stays open.
func (b *Browser) Draw() (open bool) {
	cancelled := false
	dismissed := b.ui.Dialog(b.request.Title, 720, 520, func(r ui.Rect) { cancelled = b.drawBody(r) })
	if !dismissed && !cancelled && b.choice == "" {
		return true
	}
	b.closed(b.folder)
	if b.ui.Focus(nil); b.choice != "" {
		b.request.Chosen(b.choice)
	}
	return false
}

// enter lists a folder. If that fails it says why, and stays where it is.
func (b *Browser) enter(folder string) {
	entries, err := list(folder)
	if cause := new(fs.PathError); errors.As(err, &cause) {
		b.problem = "Cannot read " + folder + ": " + cause.Err.Error() + "."
		return
	}
	b.folder, b.entries, b.filter, b.problem = folder, entries, "", ""
	if !b.request.Writes {
		b.name.SetText("")
	}
	b.refilter()
}

// Point goes to a folder, or to a file's folder with its name filled in.
func (b *Browser) Point(path string) {
	if isFolder(path) {
		b.enter(path)
		return
	}
	if b.enter(filepath.Dir(path)); b.folder == filepath.Dir(path) {
		path = filepath.Base(path)
	}
	b.setName(path)
}

// setName selects the whole name, so that typing replaces it.
func (b *Browser) setName(name string) {
	b.name.SetText(name)
	b.name.Select(0, len(name))
}

func (b *Browser) refilter() {
	b.selected, b.scroll = -1, ui.Scroll{}
	b.shown = slices.DeleteFunc(slices.Clone(b.entries), func(e entry) bool {
		return !b.showAll && !e.offered(b.request.Endings) || !strings.Contains(strings.ToLower(e.name), b.filter)
	})
}

func (b *Browser) selectEntry(i int) {
	b.selected, b.problem = i, ""
	b.scroll.Reveal(i)
	if e := b.shown[i]; !e.folder {
		b.setName(e.name)
	}
}

// submit acts on the selected folder, or else on what is typed.
func (b *Browser) submit() {
	typed := b.name.Text()
	path := Resolve(b.folder, typed)
	switch {
	case b.selected >= 0 && b.shown[b.selected].folder:
		b.enter(filepath.Join(b.folder, b.shown[b.selected].name))
	case strings.TrimSpace(typed) == "":
		b.problem = "Choose a file, or type its name."
	case isFolder(path):
		b.name.SetText("")
		b.enter(path)
	case !isFolder(filepath.Dir(path)):
		b.problem = "There is no folder " + filepath.Dir(path) + "."
	case b.request.Writes && os.IsPathSeparator(typed[len(typed)-1]):
		b.problem = "There is no folder " + path + "."
	case b.request.Writes || exists(path):
		b.choice = path
	case b.filter != "" && len(b.shown) == 1:
		b.selectEntry(0)
		b.submit()
	default:
		b.problem = "There is no file " + path + "."
	}
}

func (b *Browser) drawBody(r ui.Rect) (cancelled bool) {
	c := b.ui
	buttons := r.CutBottom(32)
	c.Text(r.CutBottom(26), b.problem, ui.Style{Size: 12, Color: c.Theme.Danger})
	nameRow := r.CutBottom(30)
	r.CutBottom(10)
	b.drawPlaces(r.CutLeft(180))
	r.CutLeft(12)
	if top := r.CutTop(ui.RowHeight); b.newFolder != nil {
		b.nameFolder(top)
	} else {
		b.drawPath(top)
	}
	r.CutTop(ui.Gap)
	b.drawList(r)

	if b.newFolder == nil && !c.Focused(&b.name) && !c.Input.Left.Down {
		c.Focus(&b.name) // typing always goes to the name
	}
	event := c.Field(nameRow, &b.name)
	if event.Changed {
		b.problem, b.selected = "", -1
		if !b.request.Writes {
			b.filter = strings.ToLower(b.name.Text())
			b.refilter()
		}
	}
	if c.TakeKey("Down") && b.selected+1 < len(b.shown) {
		b.selectEntry(b.selected + 1)
	}
	if c.TakeKey("Up") && b.selected > 0 {
		b.selectEntry(b.selected - 1)
	}
	if c.Checkbox(buttons.CutLeft(130), "Show all files", &b.showAll) {
		b.refilter()
	}
	const cancel, confirm = 0, 1
	pressed, ok := c.ButtonRow(buttons, ui.Button{Label: "Cancel"}, ui.Button{Label: b.request.Verb, Look: ui.Primary})
	if event.Submitted || ok && pressed == confirm {
		b.submit()
	}
	return ok && pressed == cancel
}

func (b *Browser) drawPlaces(r ui.Rect) {
	place := func(label string, icon ui.Icon, path string) bool {
		return r.H >= 26 && b.ui.Row(r.CutTop(26), ui.Button{Label: label, Icon: icon, Tip: path, Selected: path == b.folder}).Clicked
	}
	if home, err := os.UserHomeDir(); err == nil && place("Home", iconHome, home) {
		b.enter(home)
	}
	if working, err := os.Getwd(); err == nil && place("Working folder", ui.IconFolder, working) {
		b.enter(working)
	}
	if len(b.drives) > 0 {
		if i, ok := b.ui.Menu(r.CutTop(26), ui.Button{Label: "Drives", Icon: ui.IconDown, Look: ui.Flat}, ui.Options(b.drives...)...); ok {
			b.enter(b.drives[i])
		}
	}
	if len(b.recent) == 0 {
		return
	}
	r.CutTop(10)
	b.ui.Text(r.CutTop(20).Inset(9, 0), "RECENT", ui.Style{Size: 10.5, Bold: true, Color: b.ui.Theme.Muted})
	for _, path := range b.recent {
		switch {
		case !place(filepath.Base(path), iconRecent, path):
		case b.request.Writes:
			b.Point(path)
		default:
			b.choice = path
		}
	}
}

// drawPath shows the folder, and of a long path its end.
func (b *Browser) drawPath(r ui.Rect) {
	parent := filepath.Dir(b.folder)
	if b.ui.Button(r.CutLeft(r.H), ui.Button{Icon: ui.IconUp, Tip: "Parent folder", Disabled: parent == b.folder}) {
		b.enter(parent)
	}
	r.CutLeft(10)
	if create := (ui.Button{Label: "New folder", Icon: ui.IconPlus}); b.request.Writes && b.ui.Button(r.CutRight(b.ui.ButtonWidth(create)), create) {
		b.newFolder = &ui.Field{Placeholder: "The new folder's name"}
		b.ui.Focus(b.newFolder)
	}
	r.CutRight(ui.Gap)
	shown := b.folder
	for rest := []rune(shown); len(rest) > 1 && b.ui.TextWidth(shown, ui.Style{}) > r.W; shown = "…" + string(rest) {
		rest = rest[1:]
	}
	b.ui.Text(r, shown, ui.Style{})
}

// nameFolder takes the place of the path until the folder is made, or given up.
func (b *Browser) nameFolder(r ui.Rect) {
	clicked := b.ui.Button(r.CutRight(80), ui.Button{Label: "Create"})
	r.CutRight(ui.Gap)
	submitted := b.ui.Field(r, b.newFolder).Submitted
	name := strings.TrimSpace(b.newFolder.Text())
	switch {
	case b.ui.TakeKey("Escape") || b.ui.Focused(&b.name):
		b.newFolder, b.problem = nil, ""
	case !clicked && !submitted:
	case !filepath.IsLocal(name) || filepath.Base(name) != name:
		b.problem = "Give the folder a plain name."
	default:
		path := filepath.Join(b.folder, name)
		if cause, failed := errors.AsType[*fs.PathError](os.Mkdir(path, 0o777)); failed {
			b.problem = "Cannot make " + name + ": " + cause.Err.Error() + "."
			return
		}
		b.newFolder = nil
		b.enter(path)
	}
}

func (b *Browser) drawList(r ui.Rect) {
	c := b.ui
	c.Fill(r, ui.Radius, c.Theme.Well)
	if len(b.shown) == 0 && !strings.ContainsAny(b.filter, `/\`) {
		c.Text(r, "No files to show", ui.Style{Color: c.Theme.Muted, Align: ui.Center})
	}
	clicked, twice := -1, false
	c.List(r.Inset(4, 4), &b.scroll, len(b.shown), 26, func(i int, row ui.Rect) {
		button := ui.Button{Label: b.shown[i].name, Icon: ui.IconFile, Selected: i == b.selected}
		if b.shown[i].folder {
			button.Icon = ui.IconFolder
		}
		if response := c.Row(row, button); response.Clicked {
			clicked, twice = i, response.DoubleClicked && i == b.selected
		}
	})
	if clicked >= 0 {
		if b.selectEntry(clicked); twice {
			b.submit()
		}
	}
}
