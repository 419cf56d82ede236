package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cubeflow/scenes"
)

// standardStream is the name of standard input among the files that are read, and of standard
// output among those that are written.
const standardStream = "-"

// inputFlags are the flags whose value is a file to read.
var inputFlags = []string{"target", "moves", "solution", "read"}

// checkOneStream refuses to read standard input twice, since the second time it would be empty.
func checkOneStream(cmd *cobra.Command, args []string) error {
	inputs := slices.Clone(args)
	if cmd.Name() == "convert" {
		inputs = inputs[:1]
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if slices.Contains(inputFlags, flag.Name) {
			inputs = append(inputs, flag.Value.String())
		}
	})
	if first := slices.Index(inputs, standardStream); first >= 0 && slices.Contains(inputs[first+1:], standardStream) {
		return usageError(cmd, `only one file can come from standard input, but "-" is given twice`)
	}
	return nil
}

// nameOf returns what messages call a file that is read.
func nameOf(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// readScene reads a file, or standard input.
func readScene(ctx context.Context, stdin io.Reader, path string, frame int) (scenes.File, error) {
	if path != standardStream {
		return scenes.LoadContext(ctx, path, frame)
	}
	file, err := scenes.ReadContext(ctx, stdin, frame)
	if errors.Is(err, scenes.ErrMoveList) {
		err = fmt.Errorf(`%w; attach it with "cubeflow convert SHAPE.json OUT.json --moves -"`, err)
	}
	if err != nil {
		return file, fmt.Errorf("%s: %w", nameOf(path), err)
	}
	return file, nil
}

// untilInterrupted returns at Ctrl-C even if read waits for a pipe, which cannot be cancelled.
func untilInterrupted[T any](ctx context.Context, read func() (T, error)) (value T, err error) {
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		value, err := read()
		done <- result{value, err}
	}()
	select {
	case <-ctx.Done():
		return value, ctx.Err()
	case r := <-done:
		return r.value, r.err
	}
}
