package platform

import (
	"fmt"
	"sync"
	"time"

	"cubeflow/scenes"
)

const (
	// The first edit is written at once. After a write the autosaver rests at
	// least this long, and restFactor times as long as the write took, so that
	// a large scene does not keep a core busy.
	minRest    = 250 * time.Millisecond
	maxRest    = 20 * time.Second
	restFactor = 4
)

// An Autosaver keeps a copy of unsaved work as a draft. It writes in
// the background, and skips versions that are superseded before their turn.
type Autosaver struct {
	memory Memory
	wake   chan struct{}
	stop   chan struct{}
	done   chan struct{}

	mutex   sync.Mutex
	wanted  *work // nil if there is no unsaved work
	adopted []Draft
	failure error

	// These belong to the background goroutine.
	draft   Draft
	failing bool
}

type work struct {
	scene scenes.Scene
	label Label
}

// NewAutosaver starts an autosaver, which must be closed.
func NewAutosaver(memory Memory) *Autosaver {
	a := &Autosaver{memory: memory, wake: make(chan struct{}, 1), stop: make(chan struct{}), done: make(chan struct{})}
	go a.run()
	return a
}

// Keep has a scene written soon. It returns at once.
func (a *Autosaver) Keep(scene scenes.Scene, title, path string) {
	a.want(&work{scene, Label{Title: title, Path: path, Modules: len(scene.Start)}})
}

// Forget has the copy deleted, since the work is saved or given up.
func (a *Autosaver) Forget() { a.want(nil) }

// Adopt takes over a recovered draft, after its scene was given to Keep. The
// draft is deleted only once the new copy is safe.
func (a *Autosaver) Adopt(d Draft) {
	a.mutex.Lock()
	a.adopted = append(a.adopted, d)
	wanted := a.wanted
	a.mutex.Unlock()
	a.want(wanted)
}

func (a *Autosaver) want(w *work) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.wanted = w
	select {
	case a.wake <- struct{}{}:
	default:
	}
}

// Failure returns why autosaving does not work, once for each spell of failures.
func (a *Autosaver) Failure() error {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	err := a.failure
	a.failure = nil
	return err
}

// Close finishes what was last asked for. A copy that is kept will be offered
// to the next run.
func (a *Autosaver) Close() {
	close(a.stop)
	<-a.done
}

func (a *Autosaver) run() {
	defer close(a.done)
	for stopped := false; !stopped; {
		select {
		case <-a.wake:
			began := time.Now()
			a.settle()
			select {
			case <-time.After(min(max(minRest, restFactor*time.Since(began)), maxRest)):
			case <-a.stop:
			}
		case <-a.stop:
			stopped = true
		}
	}
	if len(a.wake) > 0 || a.failing {
		a.settle()
	}
	// The locks end with the process in any case.
	for _, d := range append(a.adopted, a.draft) {
		if d != nil {
			_ = d.Release()
		}
	}
}

// settle brings the draft up to date.
func (a *Autosaver) settle() {
	a.mutex.Lock()
	wanted, superseded := a.wanted, len(a.adopted)
	a.mutex.Unlock()
	err := a.store(wanted)

	a.mutex.Lock()
	defer a.mutex.Unlock()
	if err != nil && !a.failing {
		a.failure = fmt.Errorf("autosave does not work: %w", err)
	}
	if a.failing = err != nil; a.failing {
		return
	}
	for _, d := range a.adopted[:superseded] {
		_ = d.Discard() // at worst it is offered once more
	}
	a.adopted = a.adopted[superseded:]
}

func (a *Autosaver) store(w *work) (err error) {
	switch {
	case w == nil && a.draft == nil:
		return nil
	case w == nil:
		err, a.draft = a.draft.Discard(), nil
		return err
	case a.draft == nil:
		if a.draft, err = a.memory.NewDraft(); err != nil {
			return err
		}
	}
	return a.draft.Write(w.scene, w.label)
}
