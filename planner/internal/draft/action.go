package draft

import (
	"math/bits"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/motion"
	"cubeflow/sim"
)

// A slot numbers the 27 cells round a site, as the bits of a lattice.Window do.
type slot = uint8

const center slot = 13

func slotOf(offset sim.Cell) slot { return slot(9*offset.X + 3*offset.Y + offset.Z + 13) }

func offsetOf(s slot) sim.Cell { return sim.At(int(s/9)-1, int(s/3%3)-1, int(s%3)-1) }

// opposite returns the slot across the centre.
func opposite(s slot) slot { return 26 - s }

// An Action is what the content of a cell does during a step.
type Action uint8

// The six slides follow Stay, in the order of sim.Directions, and the 24 convex
// transitions follow them.
const (
	Empty Action = iota
	Stay
	FirstSlide
	FirstConvex = FirstSlide + 6
	Actions     = FirstConvex + 24
)

// A path is the geometry of a move within the block round its source.
type path struct {
	first, second sim.Direction
	corner, end   slot
	// supports lists pairs of slots, any one of which carries the move. The
	// first is a face, which a convex transition repeats.
	supports [][2]slot
	reverse  Action
	// leaders has a bit for each move whose source this one may end in.
	leaders uint32
}

var paths = tracePaths()

func tracePaths() (table [Actions]path) {
	var moves [Actions]sim.Move
	for m := range motion.AllMoves(sim.Cell{}) {
		moves[actionOf(m.First, m.Second)] = m
	}
	table[Stay].end = center
	for a := FirstSlide; a < Actions; a++ {
		m, back := moves[a], moves[a].Reverse()
		p := path{
			first: m.First, second: m.Second,
			corner: slotOf(m.First.Offset()), end: slotOf(m.To()),
			reverse: actionOf(back.First, back.Second),
		}
		for near, far := range motion.Supports(m) {
			p.supports = append(p.supports, [2]slot{slotOf(near), slotOf(far)})
		}
		for b := FirstSlide; b < Actions; b++ {
			leader := moves[b]
			leader.From = m.To()
			if !sim.Collide(m, leader) {
				p.leaders |= 1 << b
			}
		}
		table[a] = p
	}
	return table
}

func actionOf(first, second sim.Direction) Action {
	if second == sim.NoDirection {
		return FirstSlide + Action(first-1)
	}
	side := Action(second - 1)
	if second > first {
		side -= 2
	}
	return FirstConvex + 4*Action(first-1) + side
}

// Moves reports whether the action is a slide or a convex transition.
func (a Action) Moves() bool { return a >= FirstSlide }

// IsConvex reports whether the action is a convex transition.
func (a Action) IsConvex() bool { return a >= FirstConvex }

// Legs returns the faces that a convex transition crosses.
func (a Action) Legs() (first, second Face) {
	return Face(paths[a].first - 1), Face(paths[a].second - 1)
}

// Turns has the convex transition for each two faces at a right angle.
var Turns = func() (turns [8][8]Action) {
	for a := FirstConvex; a < Actions; a++ {
		first, second := a.Legs()
		turns[first][second] = a
	}
	return turns
}()

// Follows reports whether a move may end in the cell that leader leaves.
func (a Action) Follows(leader Action) bool { return paths[a].leaders>>leader&1 != 0 }

// supported returns a bit for each move that a backbone supports.
func supported(backbone lattice.Window) (moves uint32) {
	for left := backbone & lattice.BlockFaces; left != 0; left &= left - 1 {
		face := &faceSupports[bits.TrailingZeros64(uint64(left))]
		moves |= face.alone
		for _, with := range &face.with {
			moves |= uint32(backbone) >> with.slot & 1 << with.slide
		}
	}
	return moves
}

// A faceSupport has the moves that a face neighbour supports: convex transitions
// on its own, and slides together with another slot.
type faceSupport struct {
	alone uint32
	with  [4]struct {
		slot  slot
		slide Action
	}
}

var faceSupports = func() (table [27]faceSupport) {
	var slides [27]int
	for a := FirstSlide; a < Actions; a++ {
		for _, pair := range paths[a].supports {
			face := &table[pair[0]]
			if a.IsConvex() {
				face.alone |= 1 << a
				continue
			}
			face.with[slides[pair[0]]].slot, face.with[slides[pair[0]]].slide = pair[1], a
			slides[pair[0]]++
		}
	}
	return table
}()
