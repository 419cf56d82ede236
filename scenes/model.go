package scenes

import (
	"context"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/voxelize"
	"cubeflow/sim"
)

// A Model is a mesh, a cloud of points or a picture, of which fit.Import makes shapes of any count.
type Model = voxelize.Model

// preview returns a model as it lies in its file, stood up, with about its default count.
func preview(ctx context.Context, model *Model) (exchange.Shape, error) {
	sample, err := model.Sample(ctx, voxelize.Options{Modules: model.Modules})
	if model.Up == sim.PlusY {
		exchange.StandUp(sample.Cells)
	}
	return exchange.Shape{Cells: sim.Translated(sample.Cells, sim.Cell{}.Sub(sim.Bounds(sample.Cells).Min)), Colors: sample.Colors}, err
}
