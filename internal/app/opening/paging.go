package opening

import (
	"context"
	"slices"
	"time"

	"cubeflow/internal/app/job"
	"cubeflow/internal/playlist"
)

// OpenFiles makes a playlist of the files and opens the first.
func (o *Opener) OpenFiles(paths []string) {
	if len(paths) == 1 {
		o.OpenFile(paths[0])
		return
	}
	o.begin(playlist.List{Entries: playlist.Files(paths)}, 0)
}

// OpenDemo opens a demo. The tour becomes the playlist, unless that is the user's own talk.
func (o *Opener) OpenDemo(name string) {
	e, tour := playlist.Entry{Demo: name}, playlist.Tour()
	if o.Playlist.Arranged() {
		o.open(e, -1)
		return
	}
	o.begin(playlist.List{Entries: tour}, slices.Index(tour, e))
}

// PresentTour presents the guided tour from its beginning.
func (o *Opener) PresentTour() {
	o.ConfirmTalk(func() {
		o.Playlist, o.modes.Presenting = playlist.List{}, true
		o.OpenDemo(playlist.Tour()[0].Demo)
	})
}

// Shown returns what the scene in the window was opened from.
func (o *Opener) Shown() playlist.Entry { return o.shown }

// begin replaces the playlist, and opens one of its entries.
func (o *Opener) begin(list playlist.List, index int) {
	o.ConfirmTalk(func() {
		list.Current, list.Away = index-1, true
		o.Playlist, o.paging = list, false
		o.open(list.Entries[index], index)
	})
}

// reach notes that the window now shows an entry.
func (o *Opener) reach(e playlist.Entry, index int) {
	list := &o.Playlist
	if o.shown = e; !list.Has(index) || list.Entries[index] != e {
		if !list.Arranged() {
			*list = playlist.List{Current: -1}
		}
		index = slices.Index(list.Entries, e)
	}
	if list.Away = index < 0; !list.Away {
		list.Current = index
	}
}

// neighbor returns the index of the entry in a direction, 1 or -1.
func (o *Opener) neighbor(direction int) int {
	switch list := o.Playlist; {
	case o.Loading.Running() && o.heading >= 0:
		return o.heading + direction
	case list.Away && direction < 0:
		return list.Current
	default:
		return list.Current + direction
	}
}

// HasNeighbor reports whether the playlist goes on in a direction, 1 or -1.
func (o *Opener) HasNeighbor(direction int) bool { return o.Playlist.Has(o.neighbor(direction)) }

// OpenNeighbor goes on in the playlist in a direction, 1 or -1.
func (o *Opener) OpenNeighbor(direction int) { o.openAt(o.neighbor(direction)) }

func (o *Opener) openAt(index int) {
	if o.Playlist.Has(index) {
		e := o.Playlist.Entries[index]
		o.saver.ConfirmDiscard(func() {
			o.paging = true
			o.open(e, index)
		})
	}
}

// Waits reports whether a turn of the page has to wait for a scene that is on its
// way, since going on would skip that scene. A turn the other way calls it off.
func (o *Opener) Waits(direction int) bool {
	if !o.Loading.Running() {
		return false
	}
	if !o.Playlist.Away && o.heading >= 0 && (o.heading-o.Playlist.Current)*direction < 0 {
		o.Loading.Cancel()
	}
	return true
}

// A fetch is the loading of an entry, which may begin before anyone asks for it.
type fetch struct {
	entry    playlist.Entry
	modified time.Time // of its file, when it began
	job      *job.Job
	done     bool
	result   loaded
	err      error
	then     func(loaded, error)
}

func (o *Opener) startFetch(e playlist.Entry) *fetch {
	f := &fetch{entry: e, modified: o.platform.Stat(e.Path).Modified, then: func(loaded, error) {}}
	work := func(ctx context.Context) (loaded, error) { return load(ctx, o.platform, e) }
	f.job = job.Start(o.jobs, "", work, func(l loaded, err error) {
		f.done, f.result, f.err = true, l, err
		f.then(l, err)
	})
	return f
}

func (f *fetch) whenDone(then func(loaded, error)) {
	if f.then = then; f.done {
		then(f.result, f.err)
	}
}

// takeFetch returns the loading that began ahead if it is of e and still good, or else a new one.
func (o *Opener) takeFetch(e playlist.Entry) *fetch {
	if f := o.ahead; f != nil && f.entry == e && f.err == nil && f.modified.Equal(o.platform.Stat(e.Path).Modified) {
		o.ahead = nil
		return f
	}
	o.dropAhead()
	return o.startFetch(e)
}

func (o *Opener) dropAhead() {
	if o.ahead != nil {
		o.ahead.job.Cancel()
		o.ahead = nil
	}
}

// loadAhead has the next scene of a talk ready before the speaker gets to it.
func (o *Opener) loadAhead() {
	next := o.Playlist.Current + 1
	if o.Loading.Running() || !o.Playlist.Has(next) || !o.paging && !o.modes.Presenting {
		return
	}
	if e := o.Playlist.Entries[next]; o.ahead == nil || o.ahead.entry != e {
		o.dropAhead()
		o.ahead = o.startFetch(e)
	}
}
