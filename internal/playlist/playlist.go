// Package playlist is the order of the scenes in a talk, and the file that keeps it.
package playlist

import (
	"path/filepath"
	"slices"

	"cubeflow/scenes/demos"
)

// An Entry is a file or, if it has no path, the demo of that name.
type Entry struct {
	Path string `json:"file,omitempty"`
	Demo string `json:"demo,omitempty"`
}

// Title names the entry in a list.
func (e Entry) Title() string {
	if e.Path != "" {
		return filepath.Base(e.Path)
	}
	if demo, err := demos.ByName(e.Demo); err == nil {
		return demo.Title
	}
	return e.Demo
}

// Files returns an entry for each path.
func Files(paths []string) []Entry {
	entries := make([]Entry, len(paths))
	for i, path := range paths {
		entries[i].Path = path
	}
	return entries
}

// Naturally returns files in the order that people expect of their names: talk2 before talk10.
func Naturally(paths []string) []string {
	compare := naturalOrder()
	return slices.SortedStableFunc(slices.Values(paths), func(a, b string) int {
		return compare(filepath.Base(a), filepath.Base(b))
	})
}

// Tour returns the demos of the guided tour.
func Tour() (entries []Entry) {
	for _, demo := range demos.Tour() {
		entries = append(entries, Entry{Demo: demo.Name})
	}
	return entries
}

// A List is the scenes that Page Up and Page Down move through. Copies share
// their entries, which the methods therefore replace.
type List struct {
	Entries []Entry
	// Current is the entry last reached, or -1 before the first.
	Current int
	// Away is set while the window shows something other than the current entry.
	Away bool
	// Path is the talk file that the list belongs to, if any.
	Path string
	// Unsaved is set if the list was arranged since.
	Unsaved bool
}

// Arranged reports whether the list is the user's own talk, which outlasts the opening of other scenes.
func (l *List) Arranged() bool { return l.Path != "" || l.Unsaved }

// Has reports whether there is an entry at an index.
func (l *List) Has(index int) bool { return index >= 0 && index < len(l.Entries) }

// Insert puts entries before an index.
func (l *List) Insert(index int, entries ...Entry) {
	l.Entries, l.Unsaved = slices.Concat(l.Entries[:index], entries, l.Entries[index:]), true
	if index <= l.Current {
		l.Current += len(entries)
	}
}

// Remove takes an entry out.
func (l *List) Remove(index int) {
	l.Entries, l.Unsaved = slices.Concat(l.Entries[:index], l.Entries[index+1:]), true
	l.Away = l.Away || index == l.Current
	if index <= l.Current {
		l.Current--
	}
}

// Swap exchanges two entries.
func (l *List) Swap(i, j int) {
	l.Entries, l.Unsaved = slices.Clone(l.Entries), true
	l.Entries[i], l.Entries[j] = l.Entries[j], l.Entries[i]
	if l.Current == i || l.Current == j {
		l.Current = i + j - l.Current
	}
}
