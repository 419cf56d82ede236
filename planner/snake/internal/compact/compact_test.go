package compact_test

import (
	"math/rand/v2"
	"testing"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/compact"
	"cubeflow/planner/snake/internal/shapetest"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// Footprints like trees have gaps between towers, and towers that meet at an edge.
func TestTowersBecomeCompact(t *testing.T) {
	for seed := range shapetest.Seeds(8) {
		random := rand.New(rand.NewPCG(seed, 3))
		count := 1 + int(3*seed%31)
		footprint := generate.FlatTree(count, seed)
		if seed%3 == 0 {
			footprint = generate.FlatBlob(count, seed)
		}
		var towers []brick.Pile
		var start []sim.Cell
		for _, base := range footprint {
			tower := brick.Pile{Corner: base.Scale(brick.Side).Add(sim.At(3, -1, 7)), Count: brick.Volume + random.IntN(40<<random.IntN(4))}
			towers, start = append(towers, tower), append(start, tower.Cells()...)
		}
		shifter := tunnel.NewShifter(start)
		stack, err := compact.Run(t.Context(), shifter, towers)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		shapetest.Legal(t, start, stack.Cells(), shifter.TakeSteps())
		shapetest.Solid(t, stack.Cells(), sim.AxisX, sim.AxisY, sim.AxisZ)
	}
}
