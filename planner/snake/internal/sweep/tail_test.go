package sweep_test

import (
	"math/rand/v2"
	"testing"

	"cubeflow/sim"
)

// A snake that owns everything lies flat, and ends anywhere, in a tail whose
// interior may be empty but for the modules that hold its skin together.
func TestSweepTakesAHollowTailOfAnyLength(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	for stub := range 5 {
		for _, hollow := range []float64{0.5, 1} {
			d := sim.PlusZ.Sides()[random.IntN(4)]
			var cells sim.Set
			center := sim.At(2, 2, 2)
			turn := d.Sides()[random.IntN(2)].Offset()
			// The spine runs out and back, so that the tail lies beside the head.
			for i := range 6 {
				addSection(&cells, center.Add(turn.Scale(5)).Add(d.Offset().Scale(i)))
				addSection(&cells, center.Add(turn.Scale(i)))
			}
			for i := range 6 + stub {
				addSection(&cells, center.Add(d.Offset().Scale(i)))
			}
			tail := center.Add(d.Offset().Scale(5 + stub))
			for i := range 27 {
				offset := sim.At(i%3-1, i/3%3-1, i/9-1)
				support := offset.Distance(sim.Cell{}) == 3 && offset.Dot(d.Offset()) > 0
				if !support && random.Float64() < hollow {
					cells.Remove(tail.Add(offset))
				}
			}
			sweepSteps(t, sim.Components(cells.Cells())[0])
		}
	}
}
