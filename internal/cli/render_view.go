package cli

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"cubeflow/assets"
	"cubeflow/render"
	"cubeflow/sim"
)

// viewFlags are the flags of render that choose how the scene looks.
type viewFlags struct {
	view                    render.View // takes the switches that need no parsing
	theme, preset, coloring string
	yaw, pitch              float64
	noGhost, noGrid, noAxes bool
	trails                  []string
}

// A cutFlag is a flag that takes a layer, such as "z=3".
type cutFlag struct {
	name, usage string
	mode        render.CutMode
}

func cutFlags() []cutFlag {
	return []cutFlag{
		{"cut-above", "take away all beyond the layer `AXIS=N`, such as z=3", render.CutAbove},
		{"cut-below", "take away all before the layer `AXIS=N`", render.CutBelow},
		{"layer", "show only the layer `AXIS=N`", render.CutLayer},
	}
}

func presetNames() (names []string) {
	for _, preset := range render.Presets() {
		names = append(names, preset.Name)
	}
	return names
}

func coloringNames() (names []string) {
	for _, coloring := range render.Colorings() {
		names = append(names, coloring.String())
	}
	return names
}

func (f *viewFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.preset, "view", presetNames()[0], "look from `SIDE`: "+strings.Join(presetNames(), ", ")+"; a planar scene is face on unless this is given")
	flags.Float64Var(&f.yaw, "yaw", 0, "look from `DEGREES` anticlockwise of south")
	flags.Float64Var(&f.pitch, "pitch", 0, "look from `DEGREES` above the horizon")
	flags.StringVar(&f.theme, "theme", "dark", "use the dark or the light `THEME`")
	flags.BoolVar(&f.view.Transparent, "transparent", false, "leave out the background (not for MP4)")
	flags.StringVar(&f.coloring, "color", "auto", "colour the modules by `MODE`: "+strings.Join(coloringNames(), ", "))
	var cuts []string
	for _, cut := range cutFlags() {
		flags.String(cut.name, "", cut.usage)
		cuts = append(cuts, cut.name)
	}
	cmd.MarkFlagsMutuallyExclusive(cuts...)
	flags.BoolVar(&f.view.XRay, "xray", false, "turn the still modules to glass")
	flags.BoolVar(&f.view.Backbone, "backbone", false, "turn the moving modules to glass")
	cmd.MarkFlagsMutuallyExclusive("xray", "backbone")
	flags.BoolVar(&f.view.Arrows, "arrows", false, "show the moves of the step")
	flags.StringArrayVar(&f.trails, "trail", nil, "show the trail of the module that starts at `X,Y,Z`; may be repeated")
	flags.BoolVar(&f.view.BoundingBox, "box", false, "show the bounding box")
	flags.BoolVar(&f.view.MetaGrid, "meta-grid", false, "show the borders of the 5x5x5 meta-cells")
	flags.BoolVar(&f.noGhost, "no-ghost", false, "leave out the target")
	flags.BoolVar(&f.noGrid, "no-grid", false, "leave out the ground")
	flags.BoolVar(&f.view.HideBounds, "no-bounds", false, "leave out the floor, plane or box of the rules")
	flags.BoolVar(&f.view.HideLabels, "no-labels", false, "leave out the labels")
	flags.BoolVar(&f.noAxes, "no-axes", false, "leave out the axis marker")
}

func (f viewFlags) parse(cmd *cobra.Command) (view render.View, err error) {
	view = f.view
	view.Ghost, view.Grid, view.Axes = !f.noGhost, !f.noGrid, !f.noAxes
	var ok bool
	if view.Theme, ok = assets.ThemeNamed(f.theme); !ok {
		return view, usageError(cmd, "there is no theme %q; choose dark or light", f.theme)
	}
	coloring := slices.Index(coloringNames(), f.coloring)
	if coloring < 0 {
		return view, usageError(cmd, "cannot colour by %q; choose from %s", f.coloring, strings.Join(coloringNames(), ", "))
	}
	view.Coloring = render.Colorings()[coloring]
	if view.Camera, err = f.camera(cmd); err != nil {
		return view, err
	}
	view.Cut, err = parseCut(cmd)
	return view, err
}

func (f viewFlags) camera(cmd *cobra.Command) (render.Camera, error) {
	preset := slices.Index(presetNames(), f.preset)
	switch {
	case preset < 0:
		return render.Camera{}, usageError(cmd, "there is no view %q; choose from %s", f.preset, strings.Join(presetNames(), ", "))
	case math.IsNaN(f.yaw) || math.IsInf(f.yaw, 0):
		return render.Camera{}, usageError(cmd, "--yaw needs a finite angle in degrees, not %g", f.yaw)
	case !(math.Abs(f.pitch) <= 90):
		return render.Camera{}, usageError(cmd, "--pitch runs from -90 to 90 degrees, not to %g", f.pitch)
	}
	camera := render.Isometric().Facing(render.Presets()[preset])
	if cmd.Flags().Changed("yaw") {
		camera.Yaw = math.Mod(f.yaw, 360)
	}
	if cmd.Flags().Changed("pitch") {
		camera.Pitch = f.pitch
	}
	return camera, nil
}

func parseCut(cmd *cobra.Command) (render.Cut, error) {
	for _, cut := range cutFlags() {
		flag := cmd.Flags().Lookup(cut.name)
		if !flag.Changed {
			continue
		}
		name, number, _ := strings.Cut(flag.Value.String(), "=")
		axis := slices.Index([]string{"x", "y", "z"}, strings.ToLower(name))
		layer, err := strconv.ParseInt(number, 10, 32)
		if axis >= 0 && errors.Is(err, strconv.ErrRange) {
			return render.Cut{}, usageError(cmd, "--%s %s is out of range: no coordinate exceeds ±%d", cut.name, flag.Value, sim.MaxCoordinate)
		}
		if axis < 0 || err != nil {
			return render.Cut{}, usageError(cmd, "--%s needs an axis and a layer such as z=3, not %q", cut.name, flag.Value)
		}
		return render.Cut{Mode: cut.mode, Axis: sim.Axis(axis), Layer: int32(layer)}, nil
	}
	return render.Cut{}, nil
}

// trackedModules returns the modules that --trail names.
func (f viewFlags) trackedModules(cmd *cobra.Command, start []sim.Cell) ([]int, error) {
	var modules []int
	for _, text := range f.trails {
		var cell sim.Cell
		words := strings.Split(text, ",")
		for axis, word := range words {
			coordinate, err := strconv.ParseInt(strings.TrimSpace(word), 10, 32)
			if errors.Is(err, strconv.ErrRange) {
				return nil, usageError(cmd, "--trail %s is out of range: no coordinate exceeds ±%d", text, sim.MaxCoordinate)
			}
			if err != nil || len(words) != 3 {
				return nil, usageError(cmd, "--trail needs a cell such as 1,0,2, not %q", text)
			}
			cell = cell.With(sim.Axis(axis), int32(coordinate))
		}
		module := slices.Index(start, cell)
		if module < 0 {
			return nil, usageError(cmd, "no module starts at %v, so it has no trail", cell)
		}
		modules = append(modules, module)
	}
	return modules, nil
}
