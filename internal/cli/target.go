package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// targetFlags choose a target in place of the scene's own.
type targetFlags struct {
	file, shape string
}

func (f *targetFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.file, "target", "", "take the shape in `FILE` as the target")
	cmd.Flags().StringVar(&f.shape, "to", "", "take a `SHAPE`, centred on the start within the bounds, as the target: block, ball or line")
}

func (f targetFlags) apply(cmd *cobra.Command, scene scenes.Scene) (scenes.Scene, error) {
	switch {
	case f.file != "" && f.shape != "":
		return scene, usageError(cmd, "give --target or --to, not both")
	case f.file != "":
		return withTargetFile(cmd, scene, f.file)
	case f.shape != "":
		return withTargetShape(cmd, scene, f.shape)
	}
	return scene, nil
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

func withTargetFile(cmd *cobra.Command, scene scenes.Scene, path string) (scenes.Scene, error) {
	file, err := loadFile(cmd, path)
	if err != nil {
		return scene, err
	}
	if len(file.Scene.Target) > 0 {
		printNotices(cmd, path, []string{"its start is taken as the target; its own target is not used"})
	}
	scene.Target, scene.TargetColors = file.Scene.Start, file.Scene.Colors
	// Pathfinder's final files may leave out the modules that never move.
	if omitted := sim.NewSet(scene.Target).Without(scene.Fixed); len(omitted) > 0 && len(scene.Target)+len(omitted) == len(scene.Start) {
		printNotices(cmd, path, []string{"the fixed modules of the start are added to the target"})
		scene.Target, scene.TargetColors = slices.Concat(scene.Target, omitted), nil
	}
	return scene, nil
}
