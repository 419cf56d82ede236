package edit

import "cubeflow/scenes"

// A Snapshot is a document's scene at one moment, ready to be saved by any goroutine.
type Snapshot struct {
	Scene                  scenes.Scene
	version, resetRevision uint64
}

// Snapshot returns the scene as it is now.
func (d *Document) Snapshot() Snapshot { return Snapshot{d.scene, d.version, d.resetRevision} }

// Saved records that a snapshot was written to a scene file. Edits made since
// the snapshot stay unsaved, and a document opened since is left alone.
func (d *Document) Saved(snapshot Snapshot, path string) {
	if snapshot.resetRevision != d.resetRevision {
		return
	}
	d.path, d.savedVersion = absolute(path), snapshot.version
}
