package scenes

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
)

// A File is a scene as it was read.
type File struct {
	Scene  Scene
	Format Format
	// Notices tell the user what was changed or left out on the way in.
	Notices []string
}

// ErrMoveList is the error for a file that holds moves but no cells.
var ErrMoveList = errors.New("the file is a move list, which has no cells of its own")

// Load reads a file in any format, plain or gzipped. The content decides the format, not the name.
func Load(path string) (File, error) {
	opened, err := os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return File{}, fmt.Errorf("cannot open %s: %w", path, pathErr.Err)
	}
	defer opened.Close()
	file, err := Read(opened)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}

// Read is [Load] for a stream.
func Read(r io.Reader) (File, error) {
	source := input.NewSource(r)
	text, err := source.Text()
	if err != nil {
		return File{}, err
	}
	survey := surveyJSON(text)
	format, err := survey.format()
	if err != nil {
		return File{}, err
	}
	if format != Native {
		return File{}, fmt.Errorf("the format %s cannot be read yet", format)
	}
	if text, err = source.Text(); err != nil {
		return File{}, err
	}
	var notices report.Notices
	scene, err := readNative(jsonscan.New(text, &notices))
	return File{scene, format, notices.Strings()}, err
}
