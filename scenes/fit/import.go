package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"cubeflow/scenes"
	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/voxelize"
	"cubeflow/sim"
)

// MaxModules is the largest count that [Import] makes.
const MaxModules = 5_000_000

// Options say what shape [Import] makes of a file. A zero field leaves the choice to the file.
type Options struct {
	Modules int
	// Hollow keeps only the skin of a mesh or a cloud of points.
	Hollow bool
	// Up is the direction in the file that is to point up.
	Up sim.Direction
	// Depth is the number of layers to which a picture is extruded.
	Depth int
}

// Import returns the file with a start of exactly the count of the options, in one piece, and
// with a notice of what was done. A mesh, a cloud of points or a picture is sampled afresh, and
// any other shape is bridged and resized. Unless a count is given, such a shape keeps its cells,
// and a small picture its pixels.
func Import(ctx context.Context, file scenes.File, options Options) (_ scenes.File, err error) {
	switch {
	case options.Modules < 0 || options.Modules > MaxModules:
		return file, fmt.Errorf("the count of modules must be from 1 to %d", MaxModules)
	case options.Depth < 0 || options.Depth > MaxModules:
		return file, fmt.Errorf("the depth must be from 1 to %d", MaxModules)
	case !IsShape(file.Scene):
		return file, errors.New("it holds more than a shape, so it cannot be resized or turned")
	}
	shape, notice := Shape{file.Scene.Start, file.Scene.Colors}, ""
	if model := file.Model; model != nil {
		options.Up = cmp.Or(options.Up, model.Up)
		if shape, err = sample(ctx, model, options); err != nil {
			return file, err
		}
		shape = turn(shape, options.Up, sim.Cell{})
		notice = fmt.Sprintf("made %s in a box of %s, with the file's %v up", modules(len(shape.Cells)), boxSize(shape), options.Up)
	} else {
		shape = turn(shape, options.Up, sim.Bounds(shape.Cells).Min)
		if before := shape; options.Modules > 0 {
			if shape, err = exactly(shape, options.Modules, nil); err != nil {
				return file, err
			}
			if !slices.Equal(shape.Cells, before.Cells) {
				notice = fmt.Sprintf("made %s of %d, in one piece and a box of %s", modules(len(shape.Cells)), len(before.Cells), boxSize(shape))
			}
		}
	}
	if notice != "" {
		file.Notices = append(slices.Clip(file.Notices), notice)
	}
	file.Scene.Start, file.Scene.Colors = shape.Cells, shape.Colors
	return file, ctx.Err()
}

// IsShape reports whether a scene is a start and no more, so that [Import] may change it.
func IsShape(s scenes.Scene) bool {
	return len(s.Start) > 0 && len(s.Target)+len(s.Steps)+len(s.Fixed)+len(s.Obstacles) == 0
}

func sample(ctx context.Context, model *scenes.Model, options Options) (Shape, error) {
	depth := 1
	if model.Picture {
		depth = max(options.Depth, 1)
	}
	count := cmp.Or(options.Modules, model.Modules*depth)
	if count > MaxModules {
		return Shape{}, fmt.Errorf("a depth of %d makes more than %d modules", depth, MaxModules)
	}
	depth = min(depth, count)
	layer := (count + depth - 1) / depth
	sampled, err := model.Sample(ctx, voxelize.Options{Modules: layer, Hollow: options.Hollow && !model.Picture, Joined: joinedCount})
	if err != nil {
		return Shape{}, err
	}
	shape := Shape{sampled.Cells, sampled.Colors}
	if model.Sprite && options.Modules == 0 {
		return extrude(shape, depth), nil
	}
	if shape, err = exactly(shape, layer, sampled.Fullness); err != nil || depth == 1 {
		return shape, err
	}
	return trim(extrude(shape, depth), count, nil, new(sim.Set))
}

func joinedCount(cells []sim.Cell) int {
	bridged, err := Bridge(Shape{Cells: cells}, Limits{})
	if err != nil {
		return math.MaxInt32
	}
	return len(bridged.Cells)
}

// exactly makes one piece of count modules. fullness is nil, or ranks the cells of a sample.
func exactly(s Shape, count int, fullness []float64) (Shape, error) {
	if count > len(s.Cells) && rescales(len(s.Cells), count, Limits{}) {
		// Bridges made afterwards stay thin.
		s, fullness = rescale(s, count)
	}
	s, err := Bridge(s, Limits{})
	switch {
	case err != nil:
		return s, err
	case fullness == nil || len(s.Cells) <= count || len(s.Cells) > 2*count:
		return Resize(s, count, Limits{})
	}
	// A bridge can hardly be spared.
	fullness = append(fullness, slices.Repeat([]float64{1}, len(s.Cells)-len(fullness))...)
	return trim(s, count, fullness, new(sim.Set))
}

func extrude(flat Shape, depth int) (solid Shape) {
	for z := range int32(depth) {
		for i, c := range flat.Cells {
			solid.addLike(c.With(sim.AxisZ, z), flat, i)
		}
	}
	return solid
}

// turn rotates a shape so that a direction points up, and puts the low corner of its box at a cell.
func turn(s Shape, up sim.Direction, corner sim.Cell) Shape {
	cells := slices.Clone(s.Cells)
	for i, c := range cells {
		switch up {
		case sim.PlusX:
			cells[i] = sim.Cell{X: -c.Z, Y: c.Y, Z: c.X}
		case sim.MinusX:
			cells[i] = sim.Cell{X: c.Z, Y: c.Y, Z: -c.X}
		case sim.PlusY:
			cells[i] = exchange.FromYUp(c)
		case sim.MinusY:
			cells[i] = exchange.ToYUp(c)
		case sim.MinusZ:
			cells[i] = sim.Cell{X: c.X, Y: -c.Y, Z: -c.Z}
		}
	}
	return Shape{sim.Translated(cells, corner.Sub(sim.Bounds(cells).Min)), s.Colors}
}
