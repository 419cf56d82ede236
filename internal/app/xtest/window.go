package xtest

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// settle is the pause after each input. The window polls once a frame, so inputs
// closer together than a frame could lose their order.
const settle = 120 * time.Millisecond

// A Window is the running program. It fills the screen, so positions in the one
// are positions in the other.
type Window struct {
	*Display
	id      string
	command *exec.Cmd
	exited  chan struct{}
	output  output
}

// Start runs the program with the given arguments and waits for its window. Its
// state folder belongs to the display, so a second run finds what the first left.
// Each of env is a further NAME=value.
func (d *Display) Start(args []string, env ...string) *Window {
	d.t.Helper()
	w := &Window{Display: d, exited: make(chan struct{})}
	w.command = exec.Command(d.Program, append([]string{"--size", fmt.Sprintf("%dx%d", d.size.X, d.size.Y)}, args...)...)
	w.command.Dir = d.folder
	w.command.Env = append(os.Environ(), "DISPLAY="+d.name, "LC_ALL=C.UTF-8",
		"XDG_STATE_HOME="+filepath.Join(d.folder, "state"), "XDG_CONFIG_HOME="+filepath.Join(d.folder, "config"))
	w.command.Env = append(w.command.Env, env...)
	w.command.Stdout, w.command.Stderr = &w.output, &w.output
	if err := w.command.Start(); err != nil {
		d.t.Fatal(err)
	}
	go func() {
		defer close(w.exited)
		_ = w.command.Wait() // the status is in ProcessState
	}()
	d.t.Cleanup(w.Kill)

	w.WaitFor("the window to open", func() bool {
		id, err := d.xdotool("search", "--onlyvisible", "--name", " - cubeflow$")
		w.id = id
		return err == nil
	})
	// With no window manager, nobody else places the window or gives it the keyboard.
	w.run("windowmove", w.id, "0", "0", "windowfocus", w.id, "mousemove", "1", "1")
	return w
}

func (w *Window) run(args ...string) {
	w.t.Helper()
	if out, err := w.xdotool(args...); err != nil {
		w.t.Fatalf("xdotool %v: %v\n%s\n%s", args, err, out, w.Output())
	}
	time.Sleep(settle)
}

// WaitFor polls until done reports true. It fails the test if the program ends first.
func (w *Window) WaitFor(what string, done func() bool) {
	w.t.Helper()
	for deadline := time.Now().Add(patience); !done(); {
		select {
		case <-w.exited:
			w.t.Fatalf("cubeflow ended (%v) while waiting for %s\n%s", w.command.ProcessState, what, w.Output())
		case <-time.After(50 * time.Millisecond):
		}
		if time.Now().After(deadline) {
			w.t.Fatalf("gave up waiting for %s; the title is %q\n%s", what, w.Title(), w.Output())
		}
	}
}

// Title returns the text of the title bar.
func (w *Window) Title() string {
	title, _ := w.xdotool("getwindowname", w.id) // a failure's message matches no title
	return title
}

// WaitTitle waits until the title begins with prefix. Unsaved work puts "* " first.
func (w *Window) WaitTitle(prefix string) {
	w.t.Helper()
	w.WaitFor(fmt.Sprintf("the title %q", prefix), func() bool { return strings.HasPrefix(w.Title(), prefix) })
}

// Key presses each chord in turn, in xdotool's spelling: "space", "Return", "ctrl+s".
func (w *Window) Key(chords ...string) {
	w.t.Helper()
	for _, chord := range chords {
		w.run("key", chord)
	}
}

// Type types text.
func (w *Window) Type(text string) {
	w.t.Helper()
	w.run("type", "--delay", "4", "--", text)
}

// Move puts the pointer at a pixel.
func (w *Window) Move(to image.Point) {
	w.t.Helper()
	w.run("mousemove", strconv.Itoa(to.X), strconv.Itoa(to.Y))
}

// Click clicks the left button at a pixel.
func (w *Window) Click(at image.Point) {
	w.t.Helper()
	w.Move(at)
	w.run("click", "1")
}

// Drag drags with the left button.
func (w *Window) Drag(from, to image.Point) {
	w.t.Helper()
	w.Move(from)
	w.run("mousedown", "1")
	w.Move(from.Add(to).Div(2))
	w.Move(to)
	w.run("mouseup", "1")
}

// Output returns what the program has written so far.
func (w *Window) Output() string { return w.output.String() }

// PID returns the program's process id.
func (w *Window) PID() int { return w.command.Process.Pid }

// Kill ends the program at once, as a crash would.
func (w *Window) Kill() {
	_ = w.command.Process.Kill() // it may have ended already
	<-w.exited
}

// Wait waits for the program to end, and returns its exit status.
func (w *Window) Wait() int {
	w.t.Helper()
	select {
	case <-w.exited:
	case <-time.After(patience):
		w.t.Fatalf("cubeflow did not end; the title is %q\n%s", w.Title(), w.Output())
	}
	return w.command.ProcessState.ExitCode()
}
