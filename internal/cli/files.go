package cli

import (
	"encoding/json"
	"fmt"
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
	// A read from a pipe cannot be cancelled, so Ctrl-C leaves it behind.
	type loaded struct {
		file scenes.File
		err  error
	}
	done := make(chan loaded, 1)
	go func() {
		file, err := scenes.LoadContext(cmd.Context(), path, frame)
		if err == nil {
			if file, err = f.shape(cmd, file, count); err != nil {
				err = fmt.Errorf("%s: %w", path, err)
			}
		}
		done <- loaded{file, err}
	}()
	select {
	case <-cmd.Context().Done():
		return scenes.File{}, cmd.Context().Err()
	case result := <-done:
		printNotices(cmd, path, result.file.Notices)
		return result.file, result.err
	}
}

// saveScene writes a scene in the format of the path's ending, and prints what
// that format loses.
func saveScene(cmd *cobra.Command, path string, scene scenes.Scene) error {
	notices, err := scenes.Save(path, scene)
	printNotices(cmd, path, notices)
	return err
}

// checkSceneOutput finds a bad -o before the work is done rather than after.
func checkSceneOutput(cmd *cobra.Command, path string) error {
	if path == "" {
		return usageError(cmd, "%s needs -o OUT, the file to write", cmd.Name())
	}
	if _, err := scenes.FormatOf(path); err != nil {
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
