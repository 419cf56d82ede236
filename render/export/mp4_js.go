package export

import (
	"context"
	"errors"
	"fmt"
	"io"
)

// CheckFFmpeg says why MP4 files cannot be written: a browser runs no other program.
func CheckFFmpeg() error {
	return fmt.Errorf("MP4 needs the desktop program (%w)", errors.ErrUnsupported)
}

func writeMP4(context.Context, io.Writer, *film) error { return CheckFFmpeg() }
