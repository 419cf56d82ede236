// Package edit changes scenes: shapes, steps, undo, and keeping work safe. It
// knows nothing of the window. Its types belong to one goroutine.
package edit

import (
	"path/filepath"
	"slices"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// A Document is the open scene, its history and the file it belongs to.
type Document struct {
	scene      scenes.Scene
	path       string
	undo, redo []entry

	// Undo brings a version back, whereas a revision never repeats.
	version, savedVersion uint64
	revision              uint64
	problemRevision       uint64
	stepsRevision         uint64
	resetRevision         uint64
}

// neverSaved is a version that no scene has.
const neverSaved = 0

// NewDocument opens a scene. The path is empty if saving must ask for a name.
func NewDocument(scene scenes.Scene, path string) *Document {
	d := new(Document)
	d.Reset(scene, path)
	return d
}

// Reset replaces the scene by one that has no history and no unsaved work.
func (d *Document) Reset(scene scenes.Scene, path string) {
	r := d.revision + 1
	*d = Document{
		scene: scene, path: absolute(path), version: r, savedVersion: r,
		revision: r, problemRevision: r, stepsRevision: r, resetRevision: r,
	}
}

// absolute makes a path mean the same to a later run, which may recover the work.
func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil && path != "" {
		return whole
	}
	return path
}

// Scene returns a snapshot that no later edit changes, so it may be handed to
// another goroutine. Its slices are only to be read.
func (d *Document) Scene() scenes.Scene { return d.scene }

// Revision changes with every edit, undo, redo and reset, and never repeats.
func (d *Document) Revision() uint64 { return d.revision }

// Generation changes when the scene is replaced by Reset.
func (d *Document) Generation() uint64 { return d.resetRevision }

// Dirty reports whether there is unsaved work.
func (d *Document) Dirty() bool { return d.version != d.savedVersion }

// MarkUnsaved counts the scene as unsaved work, as after a recovery.
func (d *Document) MarkUnsaved() { d.savedVersion = neverSaved }

// Path returns the file of the document, or "" if it has none yet.
func (d *Document) Path() string { return d.path }

// Title names the document for people.
func (d *Document) Title() string {
	switch {
	case d.path != "":
		return filepath.Base(d.path)
	case d.scene.Name != "":
		return d.scene.Name
	default:
		return "Untitled"
	}
}

// Do replaces the scene as one entry of the history. It reports whether that
// changed anything; if not, the history stays as it is.
func (d *Document) Do(label string, next scenes.Scene) bool {
	back := newEntry(label, d.version, d.scene, next)
	if back.changesNothing(next) {
		return false
	}
	d.undo, d.redo = append(d.undo, back), nil
	d.show(next)
	d.version = d.revision
	return true
}

// Amend is [Document.Do], except that it joins the last entry if that has the
// same label. It makes one entry of typing, or of dragging a slider.
func (d *Document) Amend(label string, next scenes.Scene) bool {
	joins := len(d.undo) > 0 && len(d.redo) == 0 && d.UndoLabel() == label && d.Dirty()
	if !joins {
		return d.Do(label, next)
	}
	last := d.undo[len(d.undo)-1]
	before := last.restore(d.scene)
	if !d.Do(label, next) {
		return false
	}
	d.undo = append(d.undo[:len(d.undo)-2], newEntry(label, last.version, before, next))
	return true
}

// Undo takes back the last edit, and returns its label.
func (d *Document) Undo() (label string, ok bool) { return d.travel(&d.undo, &d.redo) }

// Redo repeats the last edit that was undone, and returns its label.
func (d *Document) Redo() (label string, ok bool) { return d.travel(&d.redo, &d.undo) }

// UndoLabel names the edit that Undo would take back, or is empty.
func (d *Document) UndoLabel() string { return lastLabel(d.undo) }

// RedoLabel names the edit that Redo would repeat, or is empty.
func (d *Document) RedoLabel() string { return lastLabel(d.redo) }

func lastLabel(entries []entry) string {
	if len(entries) == 0 {
		return ""
	}
	return entries[len(entries)-1].label
}

func (d *Document) travel(from, to *[]entry) (label string, ok bool) {
	last := len(*from) - 1
	if last < 0 {
		return "", false
	}
	e := (*from)[last]
	*from = slices.Delete(*from, last, last+1)
	next := e.restore(d.scene)
	*to = append(*to, newEntry(e.label, d.version, d.scene, next))
	d.show(next)
	d.version = e.version
	return e.label, true
}

func (d *Document) show(next scenes.Scene) {
	d.revision++
	if !SamePosed(d.scene, next) {
		d.problemRevision = d.revision
	}
	if !Same(d.scene.Steps, next.Steps) {
		d.stepsRevision = d.revision
	}
	d.scene = next
}

// SameProblem reports whether the rules are equal, and all four lists of cells the [Same].
func SameProblem(a, b sim.Problem) bool {
	return Same(a.Start, b.Start) && Same(a.Target, b.Target) && Same(a.Fixed, b.Fixed) && Same(a.Obstacles, b.Obstacles) && a.Rules == b.Rules
}

// SamePosed is [SameProblem] for scenes, whose colours count if they are goals.
func SamePosed(a, b scenes.Scene) bool {
	return SameProblem(a.Problem, b.Problem) && (!a.Rules.MatchColors || Same(a.Colors, b.Colors) && Same(a.TargetColors, b.TargetColors))
}

// Same reports at once whether two slices are one and the same. Whatever part
// of a scene an edit leaves alone stays the same in this sense.
func Same[T any](a, b []T) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0])
}
