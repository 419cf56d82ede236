package export

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// frameCounter matches the place of the number in the name of a frame.
var frameCounter = regexp.MustCompile(`%(0[1-9])?d`)

// frameName fills in the counter. The rest of the name is no format string.
func frameName(pattern string, number int) string {
	return frameCounter.ReplaceAllStringFunc(pattern, func(verb string) string { return fmt.Sprintf(verb, number) })
}

// writeFrames numbers the frames from 1. It gathers them in a hidden folder, and
// moves them into place only when all are drawn.
func writeFrames(ctx context.Context, path string, f *film) error {
	folder, pattern := filepath.Dir(path), filepath.Base(path)
	waiting, err := os.MkdirTemp(folder, ".cubeflow-frames-")
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err // without the name of the hidden folder
		}
		return fmt.Errorf("cannot write frames in the folder %s: %w", folder, err)
	}
	defer os.RemoveAll(waiting)

	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	err = f.play(ctx, func(index int, frame *image.RGBA) error {
		return createFile(filepath.Join(waiting, frameName(pattern, index+1)), func(w io.Writer) error {
			return encoder.Encode(w, frame)
		})
	})
	if err != nil {
		return err
	}
	for index := range f.shots {
		name := frameName(pattern, index+1)
		if err := os.Rename(filepath.Join(waiting, name), filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	return nil
}

func createFile(path string, fill func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(fill(file), file.Close())
}
