package sat

import (
	"io"

	"cubeflow/internal/base/worker"
)

// A process is a Web Worker, since a page has no child processes.
type process struct{ *worker.Link }

func startProcess() (*process, error) { return &process{worker.Start(childVariable)}, nil }

func (p *process) kill() { p.Kill() }

// end has nothing to add: a read fails with the worker's last words.
func (p *process) end() string {
	p.Kill()
	return "a worker"
}

func parent() (io.Reader, io.Writer) {
	link := worker.Parent()
	return link, link
}
