package labeled

import (
	"context"
	"math/rand/v2"
	"slices"

	"cubeflow/sim"
)

// A track is the way of one module through all the changes of shape, known by
// the module's index in the start. A stage lists, for each line of a comb, the
// tracks in its cells; within a line, modules may change tracks.
type stage [][]int

// A network finds how modules must change tracks in each stage, so that all
// colours arrive. Rows, columns and rows again suffice on a regular mesh
// (Annexstein and Baumslag, 1990). Combs cross irregularly and have a spine, so
// this is a min-conflicts search, and may need a further stage.
//
// Colours come from the start and goals from the end, and meet in one stage.
type network struct {
	stages []stage
	// places gives the line and index of each track in each stage. A track in the
	// spine has a line of its own, below zero.
	places [][]place
	middle int
	sides  [2]side
	// excess is, for a line of the middle stage, the modules less the goals of a colour.
	excess map[tally]int
}

type place struct{ line, index int }

type tally struct {
	line  int
	color sim.Color
}

// A side is the colours, or the goals, on their way to the middle stage.
type side struct {
	colors []sim.Color
	sign   int
	// stages lists those on the way. tracks[k] has the track of each colour after k
	// of them, and riders[k] is its inverse.
	stages         []int
	tracks, riders [][]int
}

func newNetwork(stages []stage, colors, goals []sim.Color) *network {
	n := &network{stages: stages, middle: len(stages) / 2, excess: map[tally]int{}}
	n.sides = [2]side{{colors: colors, sign: 1}, {colors: goals, sign: -1}}
	identity := make([]int, len(colors))
	for track := range identity {
		identity[track] = track
	}
	for k, lines := range stages {
		places := make([]place, len(colors))
		for track := range places {
			places[track].line = -1 - track
		}
		for line, tracks := range lines {
			for index, track := range tracks {
				places[track] = place{line, index}
			}
		}
		n.places = append(n.places, places)
		if k < n.middle {
			n.sides[0].stages = append(n.sides[0].stages, k)
		} else if k > n.middle {
			n.sides[1].stages = slices.Insert(n.sides[1].stages, 0, k)
		}
	}
	for i := range n.sides {
		s := &n.sides[i]
		for range len(s.stages) + 1 {
			s.tracks, s.riders = append(s.tracks, slices.Clone(identity)), append(s.riders, slices.Clone(identity))
		}
		for rider, color := range s.colors {
			n.excess[tally{n.lineOf(s, rider), color}] += s.sign
		}
	}
	return n
}

// lineOf returns the line of the middle stage in which a colour arrives.
func (n *network) lineOf(s *side, rider int) int {
	return n.places[n.middle][s.tracks[len(s.stages)][rider]].line
}

const (
	// patience is the number of sweeps in which the conflicts must reach a new low.
	patience = 200
	// The weights of a conflict, of a walk along a whole line, and of chance.
	conflictWeight, distanceWeight, noise = 16, 16, 12
)

// balance reports whether each line of the middle stage gets the colours that it
// has to pass on.
func (n *network) balance(ctx context.Context, random *rand.Rand) bool {
	count := len(n.sides[0].colors)
	for least, sweeps := never, 0; sweeps < patience && ctx.Err() == nil; sweeps++ {
		conflicts := 0
		for _, pick := range random.Perm(2 * count) {
			s, rider := &n.sides[pick%2], pick/2
			if s.sign*n.excess[tally{n.lineOf(s, rider), s.colors[rider]}] > 0 {
				conflicts++
				n.reroute(s, rider, random)
			}
		}
		if conflicts == 0 {
			return true
		}
		if conflicts < least {
			least, sweeps = conflicts, 0
		}
	}
	return false
}

// reroute lets a colour that is one too many exchange the rest of its way with the
// one that suits best: by the conflicts, then by the distances along the line.
func (n *network) reroute(s *side, rider int, random *rand.Rand) {
	over := func(line int, color sim.Color) int { return s.sign * n.excess[tally{line, color}] }
	here, color := n.lineOf(s, rider), s.colors[rider]
	best, bestStage, least := none, 0, never
	for k, stage := range s.stages {
		places := n.places[stage]
		from, to := places[s.tracks[k][rider]], places[s.tracks[k+1][rider]]
		if from.line < 0 {
			continue
		}
		for index, track := range n.stages[stage][from.line] {
			other := s.riders[k+1][track]
			there, otherColor := n.lineOf(s, other), s.colors[other]
			if there == here || otherColor == color {
				continue
			}
			origin := places[s.tracks[k][other]].index
			farther := square(index-from.index) + square(to.index-origin) - square(to.index-from.index) - square(index-origin)
			conflicts := over(there, color) + over(here, otherColor) - over(there, otherColor)
			cost := conflictWeight*conflicts + distanceWeight*farther/square(len(n.stages[stage][from.line])) + random.IntN(noise)
			if cost < least {
				best, bestStage, least = other, k, cost
			}
		}
	}
	if best == none {
		return
	}
	count := func(change int) {
		for _, r := range [...]int{rider, best} {
			n.excess[tally{n.lineOf(s, r), s.colors[r]}] += change * s.sign
		}
	}
	count(-1)
	for k := bestStage + 1; k < len(s.tracks); k++ {
		tracks := s.tracks[k]
		tracks[rider], tracks[best] = tracks[best], tracks[rider]
		s.riders[k][tracks[rider]], s.riders[k][tracks[best]] = rider, best
	}
	count(1)
}

func square(x int) int { return x * x }

// colors returns those on some tracks after a number of stages.
func (n *network) colors(done int, tracks []int) []sim.Color {
	s := &n.sides[0]
	if done > n.middle {
		s, done = &n.sides[1], len(n.stages)-done
	}
	colors := make([]sim.Color, len(tracks))
	for i, track := range tracks {
		colors[i] = s.colors[s.riders[done][track]]
	}
	return colors
}
