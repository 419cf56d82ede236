package export

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
)

// CheckFFmpeg says why MP4 files cannot be written, or returns nil if they can.
func CheckFFmpeg() error {
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		return errors.New("MP4 needs ffmpeg, which is not on the PATH: install it, or export a GIF or numbered PNG frames")
	}
	return nil
}

// writeMP4 pipes the frames to ffmpeg. That writes to a file of our naming,
// since it has to seek, so no text of the user's ever reaches its arguments.
func writeMP4(ctx context.Context, w io.Writer, f *film) error {
	folder, err := os.MkdirTemp("", "cubeflow-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	const name = "film.mp4"

	size := f.options.Size
	command := exec.CommandContext(ctx, "ffmpeg", "-loglevel", "error",
		"-f", "rawvideo", "-pixel_format", "rgba", "-video_size", fmt.Sprintf("%dx%d", size.X, size.Y),
		"-framerate", strconv.Itoa(f.fps), "-i", "pipe:0",
		// Slide programs want H.264 in 4:2:0, which in turn wants even sides.
		"-vf", "scale=2*ceil(iw/2):2*ceil(ih/2):out_color_matrix=bt709", "-pix_fmt", "yuv420p",
		"-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
		"-crf", "18", "-movflags", "+faststart", name)
	command.Dir = folder
	var complaints bytes.Buffer
	command.Stderr = &complaints
	input, err := command.StdinPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return fmt.Errorf("cannot start ffmpeg: %w", err)
	}
	playErr := f.play(ctx, func(_ int, frame *image.RGBA) error {
		_, err := input.Write(frame.Pix)
		return err
	})
	input.Close()
	if err := errors.Join(command.Wait(), playErr); err != nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if text := bytes.TrimSpace(complaints.Bytes()); len(text) > 0 {
			return fmt.Errorf("ffmpeg failed: %s", text)
		}
		return fmt.Errorf("ffmpeg failed: %w", err)
	}

	file, err := os.Open(filepath.Join(folder, name))
	if err != nil {
		return fmt.Errorf("ffmpeg made no film: %w", err)
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}
