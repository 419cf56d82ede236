// Package browser is the platform of a page: files that are fetched, picked and downloaded, the
// browser's storage, and planners in workers. Its other half is the scripts in the folder web.
//
// Readers and writers work on the disk in memory of web/disk.js. A path is the name of a file
// that the user gave the page, or else an address relative to the page.
package browser

import (
	"errors"
	"syscall/js"

	"cubeflow/internal/platform"
)

// A Page is the platform.
type Page struct {
	// given holds the names of the user's files, which hide those of the site.
	given  map[string]bool
	pasted string
	// spare is a worker that has built a demo, and waits for the next.
	spare *delegate
}

var _ platform.Platform = (*Page)(nil)

var host = js.Global().Get("cubeflow")

// New returns the platform.
func New() *Page {
	p := &Page{given: map[string]bool{}}
	// A page may read the clipboard only as the user pastes, which is just before a field asks.
	js.Global().Call("addEventListener", "paste", js.FuncOf(func(_ js.Value, args []js.Value) any {
		p.pasted = args[0].Get("clipboardData").Call("getData", "text/plain").String()
		args[0].Call("preventDefault")
		return nil
	}))
	return p
}

// ReadClipboard returns what was last pasted.
func (p *Page) ReadClipboard() (string, error) { return p.pasted, nil }

// WriteClipboard must follow a key or a click.
func (p *Page) WriteClipboard(text string) error {
	_, err := await(host.Call("copy", text))
	return err
}

// await waits for a promise. A callback from the browser must not call it.
func await(promise js.Value) (value js.Value, err error) {
	settled := make(chan struct{})
	resolve := js.FuncOf(func(_ js.Value, args []js.Value) any {
		value = args[0]
		close(settled)
		return nil
	})
	defer resolve.Release()
	reject := js.FuncOf(func(_ js.Value, args []js.Value) any {
		if err = errors.New("the browser refuses"); args[0].Truthy() && args[0].Get("message").Truthy() {
			err = errors.New(args[0].Get("message").String())
		}
		close(settled)
		return nil
	})
	defer reject.Release()
	promise.Call("then", resolve, reject)
	<-settled
	return value, err
}
