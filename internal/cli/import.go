package cli

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// importFlags say what shape to make of a mesh, a picture or the like. They hold for each file
// of a command that they suit.
type importFlags struct {
	options fit.Options
	// offered is false in a command that lacks the flags.
	offered bool
	// used names the flags that have suited a file.
	used []string
}

func (f *importFlags) addTo(set *pflag.FlagSet) {
	f.offered = true
	set.IntVar(&f.options.Modules, "modules", 0, "make a mesh, a picture or another shape one piece of exactly `N` modules")
	set.BoolVar(&f.options.Hollow, "hollow", false, "keep only the skin of a mesh")
	set.Var((*direction)(&f.options.Up), "up", "the `AXIS` of a mesh, a picture or a grid that points up: x, y, z, -x, -y or -z")
	set.IntVar(&f.options.Depth, "depth", 0, "extrude a picture to `N` layers")
}

func (f *importFlags) check(cmd *cobra.Command) error {
	for name, value := range map[string]int{"modules": f.options.Modules, "depth": f.options.Depth} {
		if f.offered && cmd.Flags().Changed(name) && (value < 1 || value > fit.MaxModules) {
			return usageError(cmd, "--%s must be from 1 to %d", name, fit.MaxModules)
		}
	}
	return nil
}

// checkUsed refuses a flag that changed nothing, since its user expected a change.
func (f *importFlags) checkUsed(cmd *cobra.Command) error {
	for _, flag := range [][2]string{
		{"modules", "a file that holds one shape, with no target, steps, obstacles or fixed modules"},
		{"hollow", "a mesh or a cloud of points"},
		{"up", "an STL, OBJ, PLY, PNG, binvox or .npy file"},
		{"depth", "a picture"},
	} {
		if f.offered && cmd.Flags().Changed(flag[0]) && !slices.Contains(f.used, flag[0]) {
			return usageError(cmd, "--%s needs %s", flag[0], flag[1])
		}
	}
	return nil
}

// shape applies the flags that suit a file.
func (f *importFlags) shape(cmd *cobra.Command, file scenes.File, count int) (scenes.File, error) {
	if !fit.IsShape(file.Scene) {
		return file, nil
	}
	options, model := f.options, file.Model
	f.used = append(f.used, "modules")
	switch {
	case model == nil:
	case model.Picture:
		f.used = append(f.used, "depth")
	default:
		f.used = append(f.used, "hollow")
	}
	if model != nil || slices.Contains([]scenes.Format{"ply", "obj", "binvox", "npy"}, file.Format) {
		f.used = append(f.used, "up")
	} else {
		options.Up = sim.NoDirection // the format says which way is up
	}
	if model != nil && options.Modules == 0 {
		options.Modules = count
	}
	if model == nil && options.Modules == 0 && options.Up == sim.NoDirection {
		return file, nil
	}
	file, err := fit.Import(cmd.Context(), file, options)
	if err == nil && model != nil && options.Modules == 0 && !model.Sprite {
		file.Notices = append(file.Notices, "to choose the count and which way is up, give convert or plan --modules N and --up AXIS")
	}
	return file, err
}

// A direction is the value of --up.
type direction sim.Direction

func (d *direction) String() string { return sim.Direction(*d).String() }
func (d *direction) Type() string   { return "axis" }

func (d *direction) Set(text string) error {
	for _, known := range sim.Directions {
		if name := known.String(); strings.EqualFold(text, name) || strings.EqualFold("+"+text, name) {
			*d = direction(known)
			return nil
		}
	}
	return errors.New("choose one of x, y, z, -x, -y, -z")
}
