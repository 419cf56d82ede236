// Package platform is the window's one way to files, file dialogs and other
// programs. Package desktop implements it for an operating system.
package platform

import (
	"cmp"
	"context"
	"strings"
	"time"

	"cubeflow/internal/playlist"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/render/export"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// A Platform is what the window runs on. Choose and Remember belong to the
// window's goroutine; any goroutine may call the rest.
type Platform interface {
	Files
	Memory
	Planning
	ui.Clipboard
	// Choose begins a dialog in which the user chooses a file.
	Choose(widgets *ui.Context, request Request) Dialog
}

// Files are the user's files. A path is whatever the platform calls one by.
type Files interface {
	Load(ctx context.Context, path string) (scenes.File, error)
	LoadMoves(path string, start []sim.Cell) (steps sim.Schedule, notices []string, err error)
	Save(path string, scene scenes.Scene, format scenes.Format) (notices []string, err error)
	// LoadTalk fails with playlist.ErrNotATalk for anything else, be it there or not.
	LoadTalk(path string) ([]playlist.Entry, error)
	SaveTalk(path string, entries []playlist.Entry) error
	Export(ctx context.Context, path string, content render.Content, options export.Options) error
	// CheckVideo says why Export cannot write a video, if it cannot: errors.ErrUnsupported if it never will.
	CheckVideo() error

	Stat(path string) Info
	// SameFile reports whether two paths lead to one existing file.
	SameFile(a, b string) bool
	// Resolve returns the whole path that someone means by what they typed.
	Resolve(typed string) string
}

// Info describes what is at a path. It is zero if nothing is.
type Info struct {
	Exists, Folder bool
	Modified       time.Time
	Size           int64
}

// Same reports whether two looks found one version of a file.
func (i Info) Same(other Info) bool { return i.Modified.Equal(other.Modified) && i.Size == other.Size }

// Memory is what lasts from one run to the next.
type Memory interface {
	// ReadSetting decodes a setting from JSON, and reports false if it is missing or damaged.
	ReadSetting(name string, value any) bool
	WriteSetting(name string, value any) error
	// Remember notes that a file was used, so that dialogs offer it and begin beside it.
	Remember(path string)

	NewDraft() (Draft, error)
	// Abandoned returns the drafts of programs that are no longer running, the
	// latest first. The caller must release, discard or adopt each.
	Abandoned() []Draft
}

// A Draft is a copy of unsaved work, which no other running program may touch.
type Draft interface {
	Label() Label
	Load() (scenes.File, error)
	Write(scene scenes.Scene, label Label) error
	// Release leaves the draft to be offered again.
	Release() error
	Discard() error
}

// A Label describes a draft without loading it.
type Label struct {
	Title string `json:"title"`
	// Path is the file that the work belongs to, if any.
	Path    string `json:"path"`
	Modules int    `json:"modules"`
	// Time is when the work was last written.
	Time time.Time `json:"-"`
}

// A Request says what a file is wanted for.
type Request struct {
	// Title heads the dialog, and Verb is on its button.
	Title, Verb string
	Endings     []string
	// Writes is set if the file need not exist.
	Writes bool
	// Suggested is a name, a path or a folder to begin with, or empty.
	Suggested string
	// Chosen is called from Draw, unless the user cancels.
	Chosen func(path string)
}

// A Dialog is a choice of file that is under way.
type Dialog interface {
	// Draw runs in every frame until it returns false.
	Draw() (open bool)
	// Point turns the dialog to a file or folder that was dropped on it.
	Point(path string)
}

// NameFor makes a file name, without an ending, of a scene's title.
func NameFor(title string) string {
	name := strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, title)
	letters := []rune(strings.Trim(name, ". "))
	return cmp.Or(string(letters[:min(len(letters), 60)]), "Untitled")
}
