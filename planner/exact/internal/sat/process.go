//go:build !js

package sat

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime/debug"
	"strings"
)

// A process is a copy of the program, with its output and its input.
type process struct {
	*exec.Cmd
	io.Reader
	io.Writer
	stderr bytes.Buffer
}

func startProcess() (*process, error) {
	if mode := libraryBuildMode(); mode != "" {
		return nil, fmt.Errorf("it runs in a copy of the program, which -buildmode=%s does not allow", mode)
	}
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	p := &process{Cmd: exec.Command(program)}
	// One thread makes the hand-over at each conflict cheap.
	p.Env = append(os.Environ(), childVariable+"=1", "GOMAXPROCS=1")
	p.Stderr = &p.stderr
	if p.Writer, err = p.StdinPipe(); err != nil {
		return nil, err
	}
	if p.Reader, err = p.StdoutPipe(); err != nil {
		return nil, err
	}
	if err := p.Start(); err != nil {
		return nil, err
	}
	return p, nil
}

// kill may be called from any goroutine. It fails only if the process is gone already.
func (p *process) kill() { _ = p.Process.Kill() }

// end kills the process and waits for it, and says how it ended.
func (p *process) end() string {
	if p.ProcessState == nil {
		p.kill()
		_ = p.Wait() // a killed process reports failure
	}
	lastWords, _, _ := strings.Cut(p.stderr.String(), "\n")
	return strings.TrimSpace(p.ProcessState.String() + " " + lastWords)
}

// parent returns a child's way to its parent.
func parent() (io.Reader, io.Writer) {
	// Ctrl-C reaches the whole process group; the parent decides what it means.
	signal.Ignore(os.Interrupt)
	return os.Stdin, os.Stdout
}

// libraryBuildMode returns the build mode if this code lives in a library that
// some other program has loaded.
func libraryBuildMode() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return ""
	}
	for _, setting := range info.Settings {
		if setting.Key == "-buildmode" && setting.Value != "exe" && setting.Value != "pie" {
			return setting.Value
		}
	}
	return ""
}
