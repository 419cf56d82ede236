// Package desktop is the platform of Linux, macOS and Windows: files on disk,
// a state folder, and the program's own file browser.
package desktop

import (
	"context"
	"os"

	"cubeflow/internal/platform"
	"cubeflow/internal/platform/filebrowser"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/render/export"
	"cubeflow/scenes"
	"cubeflow/sim"
)

type desktop struct {
	platform.InProcess
	state   string
	noState error  // why there is no state folder
	folder  string // where the file browser begins
}

// New returns the platform, with the user's state folder.
func New() platform.Platform {
	state, err := stateFolder()
	return &desktop{state: state, noState: err}
}

func (*desktop) Load(ctx context.Context, path string) (scenes.File, error) {
	return scenes.LoadContext(ctx, path, 0)
}

func (*desktop) LoadMoves(path string, start []sim.Cell) (sim.Schedule, []string, error) {
	return scenes.LoadMoves(path, start)
}

func (*desktop) Save(path string, scene scenes.Scene, format scenes.Format) ([]string, error) {
	return scenes.SaveAs(path, scene, format)
}

func (*desktop) Export(ctx context.Context, path string, content render.Content, options export.Options) error {
	return export.Write(ctx, path, content, options)
}

func (*desktop) CheckVideo() error { return export.CheckFFmpeg() }

func (*desktop) Stat(path string) platform.Info {
	if info, err := os.Stat(path); err == nil {
		return platform.Info{Exists: true, Folder: info.IsDir(), Modified: info.ModTime(), Size: info.Size()}
	}
	_, err := os.Lstat(path) // a link that leads nowhere still takes the name
	return platform.Info{Exists: err == nil}
}

func (*desktop) SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (*desktop) Resolve(typed string) string {
	working, _ := os.Getwd() // without it the path stays relative, which means the same
	return filebrowser.Resolve(working, typed)
}

func (d *desktop) Choose(widgets *ui.Context, request platform.Request) platform.Dialog {
	return filebrowser.New(widgets, request, d.folder, d.recent(), func(folder string) { d.folder = folder })
}
