package exchange

import (
	"bufio"
	"compress/gzip"
	"io"
	"strings"

	"cubeflow/internal/base/atomicfile"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
)

// A Format is all that the program knows of a kind of file. Every function may be nil.
type Format struct {
	// Name is what users choose the format by. An alias or an ending does as well.
	Name             string
	Aliases, Endings []string
	// Summary says, for the help, what a file holds.
	Summary string

	// The four tests of a file's beginning, from the surest to the weakest. Each is tried for
	// all formats before the next: Magic on the bytes, Marked on the decoded text, Key on the
	// outermost keys of a JSON object, and Resembles on any other text.
	Magic, Marked func(head []byte) bool
	Key           func(lowerCase string, firstOfValue byte) bool
	Resembles     func(head []byte) bool

	Read func(*Input) (Content, error)
	// Animated formats heed [Input.Frame].
	Animated bool

	// Write gets the start and the parts that the format Holds. The rest is reported as lost.
	Write func(io.Writer, Content, *report.Notices) error
	Holds Parts
	// Save takes the place of Write for a format that spreads a scene over several files.
	Save func(path string, content Content, notices *report.Notices) error
}

// Parts is a set of the parts of a [Content].
type Parts uint

// The parts besides the start. Texts are the name and the description.
const (
	Target Parts = 1 << iota
	Steps
	Fixed
	Obstacles
	Colors
	Texts
	PlaneRule
	ColorRule
)

// An Input is a file to be read.
type Input struct {
	input.Source
	// Path is empty for a stream.
	Path  string
	Frame int
	// Format names the format that was detected. A reader that knows better changes it.
	Format  string
	Notices *report.Notices
}

// FromText makes a [Format.Read] of a reader of text.
func FromText(read func(*bufio.Reader, *report.Notices) (Content, error)) func(*Input) (Content, error) {
	return func(in *Input) (Content, error) {
		text, err := in.Text()
		if err != nil {
			return Content{}, err
		}
		return read(text, in.Notices)
	}
}

// JSON opens the input at its JSON.
func (in *Input) JSON() *jsonscan.Scanner { return jsonscan.Open(in.Source, in.Notices) }

// WriteFile replaces a file as a whole, gzipped if its name says so.
func WriteFile(path string, fill func(io.Writer) error) error {
	if !strings.HasSuffix(strings.ToLower(path), input.GzipEnding) {
		return atomicfile.Write(path, fill)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		packed, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
		if err != nil {
			return err
		}
		if err := fill(packed); err != nil {
			return err
		}
		return packed.Close()
	})
}
