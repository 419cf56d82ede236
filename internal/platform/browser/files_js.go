package browser

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"syscall/js"
	"time"

	"cubeflow/internal/base/atomicfile"
	"cubeflow/internal/base/worker"
	"cubeflow/internal/platform"
	"cubeflow/internal/playlist"
	"cubeflow/render"
	"cubeflow/render/export"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// Give adds a file that is none of the site's.
func (p *Page) Give(name string, content []byte) {
	host.Get("disk").Call("put", name, worker.Array(content).Get("buffer"))
	p.given[name] = true
}

// Receive begins to copy the files of a drop. The function waits for that, and returns those to open.
func (p *Page) Receive(files js.Value) func() ([]string, error) {
	promise := host.Call("receive", files)
	return func() ([]string, error) { return p.received(promise) }
}

// companion matches the files that are read through another.
var companion = regexp.MustCompile(`(?i)\.mtl$|[ ._-]final[^.]*\.json$`)

func (p *Page) received(promise js.Value) (names []string, err error) {
	list, err := await(promise)
	if err != nil {
		return nil, fmt.Errorf("a file cannot be read, or is a folder: %w", err)
	}
	for i := range list.Length() {
		names = append(names, list.Index(i).String())
		p.given[names[i]] = true
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.HasSuffix(name, playlist.Ending) }); i >= 0 {
		return names[i : i+1], nil
	}
	if principal := slices.DeleteFunc(slices.Clone(names), companion.MatchString); len(principal) > 0 {
		return principal, nil
	}
	return names, nil
}

// fetch brings a file of the site to the disk, once.
func (p *Page) fetch(name string) (err error) {
	if !p.given[name] && !host.Get("disk").Call("has", name).Bool() {
		_, err = await(host.Call("fetchFile", name))
	}
	return err
}

// Load implements [platform.Files].
func (p *Page) Load(ctx context.Context, name string) (scenes.File, error) {
	if err := p.fetch(name); err != nil {
		return scenes.File{}, err
	}
	file, err := scenes.LoadContext(ctx, name, 0)
	// The window names the file, and here the path would only say it again.
	if cause := errors.Unwrap(err); cause != nil && err.Error() == name+": "+cause.Error() {
		err = cause
	}
	return file, err
}

// LoadMoves implements [platform.Files].
func (p *Page) LoadMoves(name string, start []sim.Cell) (sim.Schedule, []string, error) {
	if err := p.fetch(name); err != nil {
		return nil, nil, err
	}
	return scenes.LoadMoves(name, start)
}

// LoadTalk implements [platform.Files].
func (p *Page) LoadTalk(name string) ([]playlist.Entry, error) {
	if p.fetch(name) != nil {
		return nil, playlist.ErrNotATalk
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, playlist.ErrNotATalk
	}
	defer file.Close()
	return playlist.Read(file, path.Dir(name))
}

// Save downloads a scene.
func (*Page) Save(name string, scene scenes.Scene, format scenes.Format) (notices []string, err error) {
	err = download(context.Background(), name, func(out string) (err error) {
		notices, err = scenes.SaveAs(out, scene, format)
		return err
	})
	return notices, err
}

// SaveTalk downloads a talk.
func (*Page) SaveTalk(name string, entries []playlist.Entry) error {
	return download(context.Background(), name, func(out string) error {
		return atomicfile.Write(out, func(w io.Writer) error { return playlist.Write(w, entries, path.Dir(name)) })
	})
}

// Export downloads a picture or a film.
func (*Page) Export(ctx context.Context, name string, content render.Content, options export.Options) error {
	return download(ctx, name, func(out string) error { return export.Write(ctx, out, content, options) })
}

// download hands the user what write makes: one file as it is, and several as a zip archive.
func download(ctx context.Context, name string, write func(path string) error) error {
	folder, err := os.MkdirTemp("out", "")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	name = path.Base(name)
	if err := write(path.Join(folder, name)); err != nil {
		return err
	}
	written, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	if len(written) == 1 {
		name = written[0].Name()
	} else {
		name = strings.TrimSuffix(strings.TrimSuffix(name, path.Ext(name)), "-%04d") + ".zip"
		if err := atomicfile.Write(path.Join(folder, name), func(w io.Writer) error { return pack(ctx, w, folder, written) }); err != nil {
			return err
		}
	}
	host.Call("download", path.Join(folder, name), name)
	return nil
}

func pack(ctx context.Context, w io.Writer, folder string, files []os.DirEntry) error {
	archive := zip.NewWriter(w)
	for _, file := range files {
		if err := ctx.Err(); err != nil {
			return err
		}
		content, err := os.ReadFile(path.Join(folder, file.Name()))
		if err != nil {
			return err
		}
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: file.Name(), Modified: time.Now()})
		if err == nil {
			_, err = entry.Write(content)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// CheckVideo says that a page has no ffmpeg.
func (*Page) CheckVideo() error { return export.CheckFFmpeg() }

// Stat finds no file: a download replaces none, and a page cannot see one change.
func (*Page) Stat(name string) platform.Info {
	return platform.Info{Exists: name == ".", Folder: name == "."}
}

// SameFile reports false, since every download is a new file.
func (*Page) SameFile(_, _ string) bool { return false }

// Resolve drops any folder, for the browser chooses that.
func (*Page) Resolve(typed string) string {
	return path.Base(strings.ReplaceAll(strings.TrimSpace(typed), `\`, "/"))
}
