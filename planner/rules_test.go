package planner

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/referee"
	"cubeflow/planner/optimize"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// randomPair returns two shapes of 3 to 40 modules whose lowest layer is z = 0.
func randomPair(random *rand.Rand, flat bool) (p sim.Problem) {
	n := 3 + random.IntN([]int{3, 12, 38}[random.IntN(3)])
	line := func(n int, _ uint64) []sim.Cell { return generate.Line(n) }
	pole := func(n int, _ uint64) []sim.Cell { return generate.Box(1, 1, n) }
	shapes := []func(int, uint64) []sim.Cell{line, generate.FlatBlob, generate.FlatTree, generate.Blob, generate.Tree, pole}
	if flat {
		shapes = shapes[:3]
	}
	for _, side := range []*[]sim.Cell{&p.Start, &p.Target} {
		cells := shapes[random.IntN(len(shapes))](n, random.Uint64())
		*side = sim.Translated(cells, sim.At(random.IntN(4), random.IntN(4), -int(sim.Bounds(cells).Min.Z)))
	}
	return p
}

// dealColors gives the modules up to four colours, and wants most of them at random cells.
func dealColors(random *rand.Rand, p *sim.Problem) {
	colors := 2 + random.IntN(3)
	for i, j := range random.Perm(len(p.Start)) {
		goal := sim.RGB(uint8(j%colors), 0, 0)
		if random.IntN(5) == 0 {
			goal = sim.NoColor
		}
		p.StartColors, p.GoalColors = append(p.StartColors, sim.RGB(uint8(i%colors), 0, 0)), append(p.GoalColors, goal)
	}
	p.Rules.MatchColors = true
}

func TestEveryCombinationOfRules(t *testing.T) {
	rounds := 1
	if os.Getenv("CUBEFLOW_LONG") != "" {
		rounds = 40
	}
	bounds := []string{"space", "plane", "floor", "box", "flat box"}
	for seed := range rounds * len(bounds) * 3 * 2 {
		kind, movers, colored := bounds[seed/6%len(bounds)], []int{0, 1, 3}[seed/2%3], seed%2 == 1
		t.Run(fmt.Sprintf("%d %s movers=%d colors=%t", seed, kind, movers, colored), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			p := randomPair(random, kind == "plane" || kind == "flat box")
			plane, box := sim.InPlane(sim.AxisZ, 0), sim.InBox(lattice.Widen(sim.Bounds(p.Start, p.Target), 1))
			p.Rules.Bounds = map[string]sim.Limits{"plane": plane, "floor": sim.OnFloor(0), "box": box, "flat box": box.Intersect(plane)}[kind]
			if p.Rules.MaxMovers = movers; colored {
				dealColors(random, &p)
			}
			for _, name := range []string{"auto", "teleport"} {
				options := task.Options{Effort: task.Quick}
				outcome, err := Run(t.Context(), Request{Planner: name, Problem: p, Options: options})
				if closed := kind == "box" || kind == "flat box"; closed && errors.Is(err, task.ErrNotFound) && !errors.As(err, new(*sim.Violation)) {
					t.Logf("%s gives up: %v", name, err)
					continue
				}
				if err != nil {
					t.Fatalf("%s: %v\n%+v", name, err, p)
				}
				shorter, err := optimize.Shorten(t.Context(), p, outcome.Result, options)
				if err == nil {
					err = sim.Verify(t.Context(), p, shorter.Steps)
				}
				if err != nil || len(shorter.Steps) > len(outcome.Steps) || len(shorter.Steps) < outcome.LowerBound {
					t.Fatalf("optimising gives %d steps and %v after %s", len(shorter.Steps), err, outcome.Summary())
				}
				if os.Getenv("CUBEFLOW_REFEREE") != "" {
					referee.Judge(t, p, outcome.Steps)
					referee.Judge(t, p, shorter.Steps)
				}
			}
		})
	}
}

// The problem is taken as it is read, as a program that knows nothing of rules would.
func TestPathfinderPairsAsPosed(t *testing.T) {
	shared := os.Getenv("CUBEFLOW_SHARED")
	if shared == "" {
		t.Skip("CUBEFLOW_SHARED is not set")
	}
	for name, fewest := range map[string]int{"3d_move_gauntlet": 26, "820": 18, "Z-Pentomino": 15} {
		file, err := scenes.Load(filepath.Join(shared, "samples", "mrwt", name+"_initial.json"))
		if err != nil {
			t.Fatal(err)
		}
		p := file.Scene.Problem
		p.Rules.MaxMovers = 1
		outcome, err := Run(t.Context(), Request{Problem: p})
		if err != nil || len(outcome.Steps) != fewest || !outcome.Optimal {
			t.Fatalf("%s: got %s and %v, want the optimum of %d", name, outcome.Summary(), err, fewest)
		}
		referee.Judge(t, p, outcome.Steps)
	}
}
