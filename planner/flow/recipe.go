package flow

import (
	"math"
	"math/rand/v2"

	"cubeflow/sim"
)

// A recipe says how an attempt shares the work between stream and routes.
type recipe struct {
	style
	// leave is the share of the misplaced modules that the stream leaves to
	// routes. With 1, it runs only until the body reaches the target.
	leave float64
	// bothEnds makes the target stream toward the start as well. The two meet
	// in a plump shape, which spares each the slow work of filling a given one.
	bothEnds bool
	// haste is that of draft.Mending.
	haste float64
}

// routesUpTo is the most misplaced modules that routes alone can deal with in
// good time.
const routesUpTo = 3000

// recipesFor returns the recipes of each worker, the most promising first.
func recipesFor(problem sim.Problem, misplaced int) [2][]recipe {
	bold := style{cohesion: 0.5, homing: 1, threshold: 0.3, friction: 0.02, undercut: math.Inf(1)}
	tidy := bold
	tidy.undercut = 5
	var (
		meet       = recipe{style: bold, leave: 0.03, bothEnds: true, haste: -1}
		meetTidily = recipe{style: tidy, leave: 0.03, bothEnds: true, haste: -1}
		meetEarly  = recipe{style: bold, leave: 0.15, bothEnds: true, haste: -1}
		pour       = recipe{style: bold, leave: 0.1, haste: -1}
		farFirst   = recipe{style: tidy, leave: 1, haste: -5}
		nearFirst  = recipe{style: tidy, leave: 1, haste: 0.7}
	)
	switch {
	case misplaced > routesUpTo:
		return [2][]recipe{{meet, meetEarly, pour}, {meetTidily, meet, pour}}
	case misplaced == len(problem.Start):
		return [2][]recipe{{meetTidily, farFirst, meet, nearFirst}, {farFirst, meet, meetTidily, pour}}
	case misplaced < 16 || threadlike(problem.Start) || threadlike(problem.Target):
		return [2][]recipe{{nearFirst, meet, farFirst, pour}, {nearFirst, farFirst, pour, meetTidily}}
	}
	return [2][]recipe{{meet, farFirst, meetEarly, nearFirst, pour}, {farFirst, meetTidily, meet, nearFirst, pour}}
}

// threadlike reports whether a shape is little more than a tree, in which no row
// has support.
func threadlike(cells []sim.Cell) bool {
	set, contacts := sim.NewSet(cells), 0
	for _, c := range cells {
		for _, d := range sim.Directions {
			if set.Has(c.Neighbor(d)) {
				contacts++
			}
		}
	}
	return float64(contacts) < 2.2*float64(len(cells))
}

// varied returns a recipe like r, for a second try.
func (r recipe) varied(random *rand.Rand) recipe {
	vary := func(value *float64) { *value *= math.Exp2(2*random.Float64() - 1) }
	vary(&r.cohesion)
	vary(&r.homing)
	vary(&r.undercut)
	if r.leave < 1 {
		vary(&r.leave)
	}
	return r
}
