package generate

import (
	"math/bits"
	"math/rand/v2"

	"cubeflow/sim"
)

func newRandom(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x63756265)) }

// Blob returns a roundish lump of n modules with a rough skin.
func Blob(n int, seed uint64) []sim.Cell { return growth{}.grow(n, seed) }

// Tree returns n modules in winding limbs, one module thick and with no cycle.
func Tree(n int, seed uint64) []sim.Cell { return growth{thin: true}.grow(n, seed) }

// FlatBlob is [Blob] within the plane z = 0.
func FlatBlob(n int, seed uint64) []sim.Cell {
	return growth{bounds: sim.InPlane(sim.AxisZ, 0)}.grow(n, seed)
}

// FlatTree is [Tree] within the plane z = 0.
func FlatTree(n int, seed uint64) []sim.Cell {
	return growth{thin: true, bounds: sim.InPlane(sim.AxisZ, 0)}.grow(n, seed)
}

// growth adds random neighbours to a shape, beginning at the origin. It
// stops short if the bounds leave it no room.
type growth struct {
	thin   bool
	bounds sim.Limits
}

// Choosing among the newest few neighbours makes long limbs, not a bush.
const limbChoices = 12

func (g growth) grow(n int, seed uint64) []sim.Cell {
	random := newRandom(seed)
	var shape sim.Set
	var cells []sim.Cell
	for candidates := []sim.Cell{{}}; len(cells) < n && len(candidates) > 0; {
		choices := len(candidates)
		if g.thin {
			choices = min(choices, limbChoices)
		}
		last := len(candidates) - 1
		i := last - random.IntN(choices)
		c := candidates[i]
		candidates[i], candidates = candidates[last], candidates[:last]
		touching := shape.Neighbors(c)
		if g.thin && bits.OnesCount8(uint8(touching)) > 1 || !shape.Add(c) {
			continue
		}
		cells = append(cells, c)
		for _, d := range sim.Directions {
			if !touching.Has(d) && g.bounds.Contains(c.Neighbor(d)) {
				candidates = append(candidates, c.Neighbor(d))
			}
		}
	}
	return cells
}

// Porous fills each cell of a cube with the given probability, and returns the
// largest connected part.
func Porous(side int, density float64, seed uint64) []sim.Cell {
	return porous(side, side, density, seed)
}

func porous(side, height int, density float64, seed uint64) []sim.Cell {
	random := newRandom(seed)
	parts := sim.Components(carve(side, side, height, func(sim.Cell) bool { return random.Float64() < density }))
	if len(parts) == 0 {
		return []sim.Cell{{}}
	}
	return parts[0]
}
