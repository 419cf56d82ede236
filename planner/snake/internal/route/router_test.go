package route

import (
	"math/rand/v2"
	"testing"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// teleport routes the module in from to an empty cell, and has the verifier judge
// the route.
func teleport(t *testing.T, router *Router, cells []sim.Cell, from, to sim.Cell) (steps int, found bool) {
	t.Helper()
	others := sim.NewSet(cells)
	others.Remove(from)
	way, found := router.Find(others, Query{
		From:     from,
		Goal:     func(c sim.Cell) bool { return c == to },
		Estimate: to.Distance,
		Walkable: func(sim.Cell) bool { return true },
		Budget:   5000,
	})
	if !found {
		return 0, false
	}
	var schedule sim.Schedule
	for _, m := range way.Walk {
		schedule = append(schedule, sim.Step{m})
	}
	problem := sim.Problem{Start: cells, Target: append(others.Cells(), to)}
	if err := sim.Verify(t.Context(), problem, schedule); err != nil {
		t.Fatalf("from %v to %v: %v", from, to, err)
	}
	return len(schedule), true
}

func TestRoutesAreLegalAndChangeNothingElse(t *testing.T) {
	var router Router
	tried, found := 0, 0
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 1))
		cells := generate.Porous(8, 0.4+0.025*float64(seed), seed)
		state := sim.NewState(sim.Problem{Start: cells})
		for range 100 {
			from, beside := cells[random.IntN(len(cells))], cells[random.IntN(len(cells))]
			to := beside.Neighbor(sim.Directions[random.IntN(6)])
			if from == beside || state.Modules().Has(to) || !state.Free(from) {
				continue
			}
			tried++
			if _, ok := teleport(t, &router, cells, from, to); ok {
				found++
			}
		}
	}
	if tried < 300 || found < tried*95/100 {
		t.Errorf("found %d of %d routes", found, tried)
	}
}

func TestARouteLeadsThroughAClosedWall(t *testing.T) {
	shell := generate.Shell(7)
	bounds := sim.Bounds(shell)
	inside, outside := bounds.Min.Add(sim.At(3, 3, 1)), bounds.Min.Add(sim.At(3, 3, -1))
	if steps, found := teleport(t, new(Router), append(shell, inside), inside, outside); !found || steps > 6 {
		t.Errorf("found: %v, in %d steps", found, steps)
	}
}

func TestTheSearchGivesUpWithinItsBudget(t *testing.T) {
	cells := generate.Line(100)
	visited := 0
	_, found := new(Router).Find(sim.NewSet(cells), Query{
		From:     cells[0].Neighbor(sim.PlusZ),
		Goal:     func(sim.Cell) bool { visited++; return false },
		Estimate: func(sim.Cell) int { return 0 },
		Walkable: func(sim.Cell) bool { return true },
		Budget:   50,
	})
	if found || visited != 50 {
		t.Errorf("found: %v, after %d cells", found, visited)
	}
}
