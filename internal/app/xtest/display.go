// Package xtest drives the real window in tests: the built program on a private
// Xvfb display, with xdotool for hands.
package xtest

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// patience is generous, since tests share the machine; nothing waits it out
// unless it is about to fail.
const patience = 60 * time.Second

// A Display is a running Xvfb, and the program built to run on it.
type Display struct {
	t       testing.TB
	name    string
	folder  string
	size    image.Point
	Program string // the path of the cubeflow binary
}

// NewDisplay builds the program and starts a screen of the given size, for the
// length of the test. Without Xvfb or xdotool the test is skipped, or, with
// CI=true, fails.
func NewDisplay(t testing.TB, size image.Point) *Display {
	t.Helper()
	return NewDisplayFor(t, size, "")
}

// NewDisplayFor is NewDisplay for a program that is built already, unless its path is empty.
func NewDisplayFor(t testing.TB, size image.Point, program string) *Display {
	t.Helper()
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			if os.Getenv("CI") == "true" {
				t.Fatalf("%s is not installed, and CI must drive the real window", tool)
			}
			t.Skipf("%s is not installed, so the real window is not tested", tool)
		}
	}
	if program == "" {
		program = Build(t)
	}
	d := &Display{t: t, folder: t.TempDir(), size: size, Program: program}

	// Xvfb picks a free display, and writes its number to descriptor 1 when ready.
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
		"-screen", "0", fmt.Sprintf("%dx%dx24", size.X, size.Y), "-fbdir", d.folder)
	var complaints output
	server.Stderr = &complaints
	ready, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatalf("starting Xvfb: %v", err)
	}
	t.Cleanup(func() {
		// SIGTERM lets it remove its socket. Either error only means that it has gone.
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(ready).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb gave no display: %v\n%s", err, complaints.String())
	}
	d.name = ":" + strings.TrimSpace(number)
	return d
}

// Build compiles the program and returns its path.
func Build(t testing.TB) string {
	t.Helper()
	program := filepath.Join(t.TempDir(), "cubeflow.exe") // Windows needs the ending; no one else minds
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", program, "cubeflow").CombinedOutput(); err != nil {
		t.Fatalf("building cubeflow: %v\n%s", err, out)
	}
	return program
}

func (d *Display) xdotool(args ...string) (string, error) {
	command := exec.Command("xdotool", args...)
	command.Env = append(os.Environ(), "DISPLAY="+d.name, "LC_ALL=C.UTF-8")
	out, err := command.CombinedOutput()
	return strings.TrimSpace(string(out)), err
}

// output collects what a process writes, for reading while it runs.
type output struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.buffer.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.buffer.String()
}
