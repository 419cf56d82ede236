package cli

import (
	"context"
	"image"
	"slices"

	"github.com/spf13/cobra"

	"cubeflow/assets"
	"cubeflow/scenes"
	"cubeflow/scenes/demos"
)

// A Window opens the window, and returns when it is closed or ctx ends. It is
// passed in so that the commands do not depend on a display.
type Window func(ctx context.Context, options WindowOptions) error

// WindowOptions are the arguments and flags of the command that opens the window.
// A zero field was not given.
type WindowOptions struct {
	Files   []string
	Piped   *scenes.Scene
	Demo    string
	Size    image.Point
	Theme   string
	Present bool
	Stats   bool
}

// opensWindow makes cmd open the window.
func opensWindow(cmd *cobra.Command, window Window) {
	var options WindowOptions
	var size string
	flags := cmd.Flags()
	flags.StringVar(&options.Demo, "demo", "", "begin the guided tour at the demo of this `NAME`")
	flags.BoolVar(&options.Present, "present", false, "start in the full-screen view")
	flags.StringVar(&size, "size", "", "make the window `WxH` large (at least 800x600)")
	flags.StringVar(&options.Theme, "theme", "", "use the dark or the light `THEME` (default: the one last chosen)")
	flags.BoolVar(&options.Stats, "stats", false, "print the frame rate every second")

	cmd.RunE = func(cmd *cobra.Command, files []string) (err error) {
		if _, ok := assets.ThemeNamed(options.Theme); !ok && flags.Changed("theme") {
			return usageError(cmd, "there is no theme %q; choose dark or light", options.Theme)
		}
		if flags.Changed("demo") {
			if len(files) > 0 {
				return usageError(cmd, "give files or --demo, not both")
			}
			if _, err := demos.ByName(options.Demo); err != nil {
				return err
			}
		}
		if flags.Changed("size") {
			if options.Size, err = parsePictureSize(size); err != nil {
				return err
			}
		}
		if options.Files = files; slices.Contains(files, standardStream) {
			if len(files) > 1 {
				return usageError(cmd, "standard input cannot be part of a playlist")
			}
			file, err := loadFile(cmd, standardStream)
			if err != nil {
				return err
			}
			options.Files, options.Piped = nil, &file.Scene
		}
		return window(cmd.Context(), options)
	}
}
