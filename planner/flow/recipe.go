package flow

import (
	"math"
	"math/bits"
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
	// halvings is how often the problem is halved, each part getting a bridge of
	// its own. With 0, there is one only if the shapes share no cell.
	halvings int
	// haste is that of draft.Mending.
	haste float64
}

const (
	// routesUpTo is the most misplaced modules that routes alone deal with in
	// good time, and below fewModules a stream has no bulk to move.
	routesUpTo = 3000
	fewModules = 16
	// Below threadContacts a shape is little more than a tree, in which no row
	// has support.
	threadContacts = 2.2
	// Below sheetContacts it has next to no inside.
	sheetContacts = 4.5
)

// A menu has the recipes of each worker, the most promising first.
type menu struct {
	recipes [2][]recipe
	// backward says that the first worker plans from the target, and the second
	// from the start.
	backward bool
	// effort multiplies the budget for each module.
	effort int
	// grace is how many times the work of the other's first plan each worker may
	// take for its own. The product is at least 1, so one of them always counts.
	grace [2]float64
}

func menuFor(problem sim.Problem, misplaced int) menu {
	bold := style{cohesion: 0.5, homing: 1, threshold: 0.6, friction: 0.02, widening: 2, undercut: math.Inf(1)}
	tidy, wary := bold, bold
	tidy.undercut, wary.undercut = 5, 10
	var (
		meet       = recipe{style: bold, leave: 0.03, bothEnds: true, haste: -1}
		meetTidily = recipe{style: tidy, leave: 0.03, bothEnds: true, haste: -1}
		meetEarly  = recipe{style: bold, leave: 0.15, bothEnds: true, haste: -1}
		reachOut   = recipe{style: wary, leave: 0.03, bothEnds: true, haste: -1, halvings: min(bits.Len(uint(misplaced))/2-1, 6)}
		pour       = recipe{style: bold, leave: 0.1, haste: -1}
		farFirst   = recipe{style: tidy, leave: 1, haste: -5}
		nearFirst  = recipe{style: tidy, leave: 1, haste: 0.7}
	)
	// Taking a thin shape apart is easier than building one.
	start, target := contacts(problem.Start), contacts(problem.Target)
	thinnest, m := min(start, target), menu{backward: target < start, effort: 1, grace: [2]float64{3, 1}}
	switch {
	case gap(problem) > 1:
		m.recipes = [2][]recipe{{meetTidily, farFirst, meet, nearFirst}, {meet, reachOut, farFirst, pour}}
	case misplaced > routesUpTo && thinnest < sheetContacts:
		// Here it is the second worker whose direction matters.
		m.backward = !m.backward
		m.recipes = [2][]recipe{{reachOut, meet}, {pour, meet}}
	case misplaced > routesUpTo:
		m.recipes = [2][]recipe{{meet, meetEarly, reachOut}, {meetTidily, reachOut, pour}}
	case misplaced < fewModules:
		m.recipes = [2][]recipe{{nearFirst, farFirst, meet, pour}, {farFirst, nearFirst, pour, meetTidily}}
	case thinnest < threadContacts:
		// The ways are long, and a stream that finds short cuts gains much.
		m.effort, m.grace[1] = 2, 0.6
		m.recipes = [2][]recipe{{nearFirst, farFirst, meet, pour}, {reachOut, meet, nearFirst, farFirst}}
	default:
		m.recipes = [2][]recipe{{farFirst, meetEarly, reachOut, nearFirst, pour}, {meet, reachOut, meetTidily, farFirst, pour}}
	}
	// A few modules make so little pressure that only an eager stream heeds it.
	eager := recipe{style: style{cohesion: 0.1, threshold: 0.02, undercut: math.Inf(1)}, leave: 1, haste: -1}
	for i := range m.recipes {
		m.recipes[i] = append(m.recipes[i], eager)
	}
	return m
}

// gap returns the distance between the bounding boxes of start and target.
func gap(problem sim.Problem) (distance int) {
	a, b := sim.Bounds(problem.Start), sim.Bounds(problem.Target)
	for _, axis := range []sim.Axis{sim.AxisX, sim.AxisY, sim.AxisZ} {
		distance += int(max(a.Min.Along(axis)-b.Max.Along(axis), b.Min.Along(axis)-a.Max.Along(axis), 0))
	}
	return distance
}

// contacts returns the mean number of neighbours of a module.
func contacts(cells []sim.Cell) float64 {
	set, sum := sim.NewSet(cells), 0
	for _, c := range cells {
		sum += bits.OnesCount8(uint8(set.Neighbors(c)))
	}
	return float64(sum) / float64(len(cells))
}

// varied returns a recipe like r, for a second try.
func (r recipe) varied(random *rand.Rand) recipe {
	vary := func(value *float64) { *value *= math.Exp2(2*random.Float64() - 1) }
	vary(&r.cohesion)
	vary(&r.homing)
	vary(&r.undercut)
	vary(&r.widening)
	if r.leave < 1 {
		vary(&r.leave)
	}
	return r
}
