// Package worker runs a copy of the program in a Web Worker, as a browser's child process.
package worker

import (
	"errors"
	"sync"
	"syscall/js"
)

// A Link is a stream of bytes to a worker or to its parent.
type Link struct {
	port, child js.Value
	listener    js.Func
	closing     sync.Once

	arrived chan struct{}
	unread  []byte
	err     error
}

// Start starts a worker in whose environment the variable role is set.
func Start(role string) *Link {
	l := newLink()
	l.child = js.Global().Get("cubeflow").Call("spawn", role, l.listener)
	l.port = l.child.Get("port")
	return l
}

// Parent returns the link to what started this worker. It must be called only once.
func Parent() *Link {
	l := newLink()
	l.port = js.Global().Get("cubeflow").Get("parent")
	l.port.Set("onmessage", l.listener)
	return l
}

func newLink() *Link {
	l := &Link{arrived: make(chan struct{}, 1)}
	l.listener = js.FuncOf(func(_ js.Value, args []js.Value) any {
		if data := args[0].Get("data"); data.Type() == js.TypeString {
			l.err = errors.New(data.String())
		} else {
			l.unread = append(l.unread, Bytes(data)...)
		}
		l.wake()
		return nil
	})
	return l
}

func (l *Link) wake() {
	select {
	case l.arrived <- struct{}{}:
	default:
	}
}

// Read fails with the worker's last words once that has ended.
func (l *Link) Read(buffer []byte) (int, error) {
	for len(l.unread) == 0 {
		if l.err != nil {
			return 0, l.err
		}
		<-l.arrived
	}
	n := copy(buffer, l.unread)
	l.unread = l.unread[n:]
	return n, nil
}

// Write does not wait for the other side.
func (l *Link) Write(data []byte) (int, error) {
	array := Array(data)
	l.port.Call("postMessage", array, []any{array.Get("buffer")})
	return len(data), nil
}

// Kill ends a worker at once, and the workers that it started.
func (l *Link) Kill() {
	l.closing.Do(func() {
		l.child.Call("end")
		l.listener.Release()
		l.unread, l.err = nil, errors.New("it was stopped")
		l.wake()
	})
}

// Array copies bytes into a Uint8Array.
func Array(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// Bytes undoes [Array].
func Bytes(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
