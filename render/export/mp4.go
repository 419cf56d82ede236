//go:build !js

package export

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// CheckFFmpeg says why MP4 files cannot be written, or returns nil if they can.
func CheckFFmpeg() error {
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		return errors.New("MP4 needs ffmpeg, which is not on the PATH: install it, or export a GIF or numbered PNG frames")
	}
	return nil
}

// An encoder is one of ffmpeg's, with what makes it keep fine lines.
type encoder struct {
	name    string
	options []string
}

// fallbackEncoder is part of every usual ffmpeg, but makes no H.264.
const fallbackEncoder = "mpeg4"

// encodersFor returns the encoders that suit a film, the best first.
func encodersFor(f *film) []encoder {
	const bitsPerPixel = 0.25
	rate := strconv.Itoa(min(max(int(bitsPerPixel*float64(f.options.Size.X*f.options.Size.Y*f.fps)), 1e6), 1e8))
	return []encoder{
		{"libx264", []string{"-crf", "18"}},
		{"h264_videotoolbox", []string{"-b:v", rate, "-allow_sw", "1"}},
		{"libopenh264", []string{"-b:v", rate}},
		{"h264_mf", []string{"-b:v", rate}},
		{fallbackEncoder, []string{"-q:v", "2"}},
	}
}

// chooseEncoder returns the best encoder that ffmpeg lists and that takes a
// frame of the film. Some are listed although their library or device is absent.
func chooseEncoder(ctx context.Context, folder string, f *film) (encoder, error) {
	list, err := exec.CommandContext(ctx, "ffmpeg", "-hide_banner", "-encoders").Output()
	if err != nil {
		return encoder{}, cmp.Or(ctx.Err(), fmt.Errorf("ffmpeg did not list its encoders: %w", err))
	}
	var listed []string
	for line := range strings.Lines(string(list)) {
		if words := strings.Fields(line); len(words) > 1 && words[0][0] == 'V' {
			listed = append(listed, words[1])
		}
	}
	var firstFailure error
	for _, e := range encodersFor(f) {
		if !slices.Contains(listed, e.name) {
			continue
		}
		err := e.run(ctx, folder, f, func(input io.Writer) error {
			_, err := input.Write(f.newFrame().Pix)
			return err
		})
		if err == nil {
			return e, nil
		}
		firstFailure = cmp.Or(firstFailure, err)
	}
	return encoder{}, cmp.Or(ctx.Err(), firstFailure,
		errors.New("this ffmpeg has no encoder for H.264 or MPEG-4: install one with libx264, or export a GIF or numbered PNG frames"))
}

// filmName is the file that ffmpeg writes, since it has to seek. No text of the
// user's ever reaches its arguments.
const filmName = "film.mp4"

// run encodes the frames that feed writes, into a folder.
func (e encoder) run(ctx context.Context, folder string, f *film, feed func(io.Writer) error) error {
	size := f.options.Size
	command := exec.CommandContext(ctx, "ffmpeg", slices.Concat([]string{
		"-loglevel", "error", "-y",
		"-f", "rawvideo", "-pixel_format", "rgba", "-video_size", fmt.Sprintf("%dx%d", size.X, size.Y),
		"-framerate", strconv.Itoa(f.fps), "-i", "pipe:0",
		// Slide programs want H.264 in 4:2:0, which in turn wants even sides.
		"-vf", "scale=2*ceil(iw/2):2*ceil(ih/2):out_color_matrix=bt709", "-pix_fmt", "yuv420p",
		"-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
		"-movflags", "+faststart", "-c:v", e.name,
	}, e.options, []string{filmName})...)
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
	feedErr := feed(input)
	input.Close()
	if err := errors.Join(command.Wait(), feedErr); err != nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if text := bytes.TrimSpace(complaints.Bytes()); len(text) > 0 {
			return fmt.Errorf("ffmpeg failed: %s", text)
		}
		return fmt.Errorf("ffmpeg failed: %w", err)
	}
	return nil
}

// writeMP4 pipes the frames to ffmpeg.
func writeMP4(ctx context.Context, w io.Writer, f *film) error {
	folder, err := os.MkdirTemp("", "cubeflow-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	encoder, err := chooseEncoder(ctx, folder, f)
	if err != nil {
		return err
	}
	err = encoder.run(ctx, folder, f, func(input io.Writer) error {
		return f.play(ctx, func(_ int, frame *image.RGBA) error {
			_, err := input.Write(frame.Pix)
			return err
		})
	})
	if err != nil {
		return err
	}
	if encoder.name == fallbackEncoder {
		f.options.notify("ffmpeg has no H.264 encoder that takes this film, so it is in MPEG-4 Part 2, " +
			"which browsers and some slide programs do not play: install an ffmpeg with libx264")
	}

	file, err := os.Open(filepath.Join(folder, filmName))
	if err != nil {
		return fmt.Errorf("ffmpeg made no film: %w", err)
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}
