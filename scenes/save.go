package scenes

import (
	"compress/gzip"
	"fmt"
	"io"
	"strings"

	"cubeflow/internal/atomicfile"
	"cubeflow/scenes/internal/report"
)

// Save writes a scene in the format that the ending of path calls for, gzipped if it ends in
// .gz. A failure leaves an existing file whole. The notices say what the format cannot hold.
func Save(path string, scene Scene) (notices []string, err error) { return SaveAs(path, scene, "") }

// SaveAs is [Save] in a chosen format. The empty format leaves the choice to the ending.
func SaveAs(path string, scene Scene, format Format) (notices []string, err error) {
	if format == "" {
		if format, err = FormatOf(path); err != nil {
			return nil, err
		}
	}
	err = writeFile(path, func(w io.Writer) error {
		notices, err = Write(w, scene, format)
		return err
	})
	return notices, err
}

// Write is [SaveAs] for a stream.
func Write(w io.Writer, scene Scene, format Format) (notices []string, err error) {
	if format != Native {
		return nil, fmt.Errorf("the format %s cannot be written yet", format)
	}
	var lost report.Notices
	err = writeNative(w, scene, &lost)
	return lost.Strings(), err
}

func writeFile(path string, fill func(io.Writer) error) error {
	if !strings.HasSuffix(strings.ToLower(path), gzipEnding) {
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
