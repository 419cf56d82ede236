package search

import "cubeflow/sim"

const (
	// pathCount covers every pair of legs, whether or not it is a path.
	pathCount = (len(sim.Directions) + 1) * (len(sim.Directions) + 1)
	// A path stays within the 3×3×3 block around its source, so two that start
	// farther apart than this on some axis share no cell.
	reach = 2
	span  = 2*reach + 1
)

// collisions remembers what the verifier says about each pair of moves.
type collisions struct {
	verdicts [span * span * span * pathCount * pathCount]struct{ known, collide bool }
}

func (c *collisions) between(a, b sim.Move) bool {
	offset := b.From.Sub(a.From)
	x, y, z := uint32(offset.X+reach), uint32(offset.Y+reach), uint32(offset.Z+reach)
	if x >= span || y >= span || z >= span {
		return false
	}
	verdict := &c.verdicts[(int((x*span+y)*span+z)*pathCount+pathIndex(a))*pathCount+pathIndex(b)]
	if !verdict.known {
		verdict.known, verdict.collide = true, sim.Collide(a, b)
	}
	return verdict.collide
}

func pathIndex(m sim.Move) int { return int(m.First)*(len(sim.Directions)+1) + int(m.Second) }
