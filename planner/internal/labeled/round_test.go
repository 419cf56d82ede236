package labeled

import (
	"math/rand/v2"
	"os"
	"testing"

	"cubeflow/planner/internal/motion"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// Walkers wait for each other, stand on each other's homes and cut through them.
// The rare ways in which that goes wrong take thousands of rounds to show.
func TestEveryRoundIsLegal(t *testing.T) {
	count := uint64(3000)
	if os.Getenv("CUBEFLOW_LONG") != "" {
		count *= 30
	}
	for seed := range count {
		random := rand.New(rand.NewPCG(seed, 3))
		shape := []func(int, uint64) []sim.Cell{generate.FlatBlob, generate.FlatTree, generate.FlatBlob, generate.Tree}[seed%4]
		cells := shape(8+random.IntN(25), seed)
		p := sim.Problem{Start: cells, Target: cells}
		if seed%4 < 3 {
			p.Rules.Bounds = sim.InPlane(sim.AxisZ, cells[0].Z)
		}
		for i, j := range random.Perm(len(cells)) {
			p.StartColors, p.GoalColors = append(p.StartColors, sim.RGB(uint8(i%3), 0, 0)), append(p.GoalColors, sim.RGB(uint8(j%3), 0, 0))
		}
		s := &sorter{ctx: t.Context(), problem: p, space: motion.NewSpace(p), random: random}
		b := s.board(nil, nil)
		before := len(b.wrong())
		steps := s.round(b)
		if err := sim.Verify(t.Context(), p, steps); err != nil || len(steps) > 0 && len(b.wrong()) >= before {
			t.Fatalf("seed %d: %d of %d are still wrong, with the fault %v", seed, len(b.wrong()), before, err)
		}
	}
}
