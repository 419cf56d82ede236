package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// targetFlags choose a target in place of the scene's own.
type targetFlags struct {
	file, shape string
	// start is the file of the scene, if it has one. With that of the target it may pose rules.
	start   scenes.File
	imports importFlags
}

func (f *targetFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.file, "target", "", "take the shape in `FILE` as the target")
	cmd.Flags().StringVar(&f.shape, "to", "", "take a `SHAPE`, centred on the start within the bounds, as the target: block, ball or line")
}

func (f *targetFlags) apply(cmd *cobra.Command, scene scenes.Scene) (_ scenes.Scene, err error) {
	switch {
	case f.file != "" && f.shape != "":
		return scene, usageError(cmd, "give --target or --to, not both")
	case f.file != "":
		scene, err = f.withFile(cmd, scene)
	case f.shape != "":
		scene, err = withTargetShape(cmd, scene, f.shape)
	}
	return scene, cmp.Or(err, f.imports.checkUsed(cmd))
}

func withTargetShape(cmd *cobra.Command, scene scenes.Scene, name string) (scenes.Scene, error) {
	space := generate.Space{Bounds: scene.Rules.Bounds}
	shapes := map[string]func(int) ([]sim.Cell, error){"block": space.Block, "ball": space.Ball, "line": space.Line}
	shape, known := shapes[name]
	if !known {
		return scene, usageError(cmd, "--to takes block, ball or line, not %q", name)
	}
	cells, err := shape(len(scene.Start))
	if err != nil {
		return scene, fmt.Errorf("--to %s: %w", name, err)
	}
	scene.Target, scene.TargetColors = space.Approach(generate.CenteredOn(cells, scene.Start)), nil
	return scene, nil
}

func (f *targetFlags) withFile(cmd *cobra.Command, scene scenes.Scene) (scenes.Scene, error) {
	count := len(scene.Start)
	if mends, _ := cmd.Flags().GetBool("fit"); mends {
		if bridged, err := fit.Bridge(fit.Shape{Cells: scene.Start}, fit.Limits{Avoid: scene.Obstacles}); err == nil {
			count = len(bridged.Cells)
		}
	}
	file, err := f.imports.load(cmd, f.file, 0, count)
	if err != nil {
		return scene, err
	}
	if file.Model != nil {
		// A model has no place among cells.
		file.Scene.Start = generate.Space{Bounds: scene.Rules.Bounds}.Approach(generate.CenteredOn(file.Scene.Start, scene.Start))
	}
	f.start.Scene = scene
	aimed, notices, err := f.start.WithTarget(file)
	if dropped, _ := cmd.Flags().GetBool("no-rules"); dropped || cmd.Flags().Changed("match-colors") {
		aimed.Rules.MatchColors = scene.Rules.MatchColors
	}
	printNotices(cmd, f.file, notices)
	return aimed, err
}
