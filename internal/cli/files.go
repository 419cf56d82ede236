package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"cubeflow/scenes"
)

// loadFile reads a file of any format and prints its notices.
func loadFile(cmd *cobra.Command, path string) (scenes.File, error) {
	return new(importFlags).load(cmd, path, 0, 0)
}

// load is loadFile for one frame, and with the count that a model gets unless the flags name one.
func (f *importFlags) load(cmd *cobra.Command, path string, frame, count int) (scenes.File, error) {
	if err := f.check(cmd); err != nil {
		return scenes.File{}, err
	}
	file, err := untilInterrupted(cmd.Context(), func() (scenes.File, error) {
		file, err := readScene(cmd.Context(), cmd.InOrStdin(), path, frame)
		if err == nil {
			if file, err = f.shape(cmd, file, count); err != nil {
				err = fmt.Errorf("%s: %w", nameOf(path), err)
			}
		}
		return file, err
	})
	printNotices(cmd, nameOf(path), file.Notices)
	return file, err
}

// readInstance reads a file that is not a scene, or standard input, and prints its notices.
func readInstance[T any](cmd *cobra.Command, path string, read func(io.Reader) (T, []string, error)) (T, error) {
	instance, err := untilInterrupted(cmd.Context(), func() (instance T, err error) {
		content := cmd.InOrStdin()
		if path != standardStream {
			file, err := os.Open(path)
			if err != nil {
				return instance, err
			}
			defer file.Close()
			content = file
		}
		instance, notices, err := read(content)
		printNotices(cmd, nameOf(path), notices)
		return instance, err
	})
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return instance, fmt.Errorf("cannot read %s: %w", nameOf(path), pathErr.Err)
	}
	if err != nil {
		return instance, fmt.Errorf("%s: %w", nameOf(path), err)
	}
	return instance, nil
}

// saveScene writes a scene in the format of the path's ending, and prints what
// that format loses. After a scene on standard output, results go to standard error.
func saveScene(cmd *cobra.Command, path string, scene scenes.Scene) error {
	if path == standardStream {
		defer cmd.SetOut(cmd.ErrOrStderr())
		notices, err := scenes.Write(cmd.OutOrStdout(), scene, scenes.Native)
		printNotices(cmd, "", notices)
		return err
	}
	notices, err := scenes.Save(path, scene)
	printNotices(cmd, path, notices)
	return err
}

// checkSceneOutput finds a bad -o before the work is done rather than after.
func checkSceneOutput(cmd *cobra.Command, path string) error {
	if path == "" {
		return usageError(cmd, "%s needs -o OUT, the file to write", cmd.Name())
	}
	if _, err := scenes.FormatOf(path); err != nil || path == standardStream {
		return err
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	return nil
}

// printNotices writes remarks about a file, or about nothing in particular if
// subject is empty.
func printNotices(cmd *cobra.Command, subject string, notices []string) {
	if subject != "" {
		subject += ": "
	}
	for _, notice := range notices {
		fmt.Fprintf(cmd.ErrOrStderr(), "notice: %s%s\n", subject, notice)
	}
}

func printJSON(cmd *cobra.Command, value any) error {
	return json.NewEncoder(cmd.OutOrStdout()).Encode(value)
}
