package snake_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"cubeflow/internal/base/lattice"
	"cubeflow/internal/base/referee"
	"cubeflow/planner/snake/internal/shapetest"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// ratio returns the steps of a phase and its reversed twin, or of all phases if
// the name is empty, for each unit of A+h.
func ratio(problem sim.Problem, result task.Result, name string) float64 {
	steps, end := 0, len(result.Steps)+1
	for _, phase := range slices.Backward(result.Phases) {
		if name == "" || strings.TrimPrefix(phase.Name, "un-") == name {
			steps += end - phase.Step
		}
		end = phase.Step
	}
	return float64(steps) / float64(sim.AreaHeight(problem.Start, problem.Target).Sum())
}

// The block does not feed the snake, and the ends of the wires are far away.
func TestLongWiresDoNotLengthenThePlan(t *testing.T) {
	problem := packed(hanging(80))
	result := planAndCheck(t, problem)
	got := ratio(problem, result, "")
	t.Logf("ratio %.0f, %d moves", got, result.Steps.Moves())
	// A snake that crawls along the wires takes 176.
	if got > 140 {
		t.Errorf("the plan takes %.0f steps for each unit of A+h", got)
	}
}

// packed takes a shape to a compact one that is no higher, and so costs one snake.
func packed(cells []sim.Cell) sim.Problem {
	bounds := sim.Bounds(cells)
	side := int(math.Sqrt(float64(len(cells))/float64(bounds.Size().Z))) + 1
	return sim.Problem{Start: cells, Target: sim.Translated(filled(side, side, len(cells)), bounds.Min)}
}

// A worstCase is a family of problems that is hard on one phase. With its scale,
// n grows faster than A+h.
type worstCase struct {
	phase, shape string
	problem      func(scale int) sim.Problem
}

func worstCases() []worstCase {
	return []worstCase{
		{"ball", "helix", func(k int) sim.Problem { return packed(helix(4+6*k, 70*k)) }},
		{"ball", "ribbon", func(k int) sim.Problem { return packed(ribbon(winding(3, 4*k, 3, 120*k))) }},
		{"grow", "hanging", func(k int) sim.Problem { return packed(hanging(80 * k * k)) }},
		{"grow", "wire", func(k int) sim.Problem { return packed(winding(2, 4*k, 11, 350*k)) }},
		{"grow", "legs", func(k int) sim.Problem { return packed(legs(3, 4+2*k, 200*k)) }},
		{"scaffold", "spiral", func(k int) sim.Problem { return packed(wall(spiral(k), 40+20*k)) }},
		{"sweep", "sparse", func(k int) sim.Problem { return packed(sparse(10+k, 100*k)) }},
		{"compact", "diagonal", func(k int) sim.Problem { return packed(wall(diagonal(40*k), 40*k)) }},
		{"towers", "wall", func(k int) sim.Problem {
			return sim.Problem{Start: box(1, 40*k, 80*k), Target: box(40*k, 1, 80*k)}
		}},
		{"cuboid", "corner", func(k int) sim.Problem {
			start := union(box(30*k, 5, 30*k), box(5, 30*k, 30*k))
			return sim.Problem{Start: start, Target: filled(20*k, 15, len(start))}
		}},
		{"travel", "block", func(k int) sim.Problem {
			start := box(10, 10*k, 50*k)
			return sim.Problem{Start: start, Target: sim.Translated(start, sim.At(50*k, 50*k, 50*k))}
		}},
		{"reshape", "column", func(k int) sim.Problem {
			return sim.Problem{Start: box(5*k, 5, 120*k), Target: box(10, 10*k, 30*k)}
		}},
	}
}

func TestTheRatioLevelsOffInTheWorstCases(t *testing.T) {
	if os.Getenv("CUBEFLOW_LONG") == "" {
		t.Skip("set CUBEFLOW_LONG=1 to run")
	}
	for _, worst := range worstCases() {
		t.Run(worst.shape, func(t *testing.T) {
			var ratios []float64
			var sizes []int
			for scale := 1; scale <= 3; scale++ {
				problem := worst.problem(scale)
				sizes = append(sizes, len(problem.Start))
				result := planAndCheck(t, problem)
				ratios = append(ratios, ratio(problem, result, ""))
				t.Logf("n %d, A+h %d, ratio %.0f, in %s %.1f; %d moves; notices %q", len(problem.Start), sim.AreaHeight(problem.Start, problem.Target).Sum(),
					ratio(problem, result, ""), worst.phase, ratio(problem, result, worst.phase), result.Steps.Moves(), result.Notices)
				if scale == 1 && os.Getenv("CUBEFLOW_REFEREE") != "" {
					referee.JudgeInParts(t, problem, result.Steps)
				}
			}
			if sizes[2] < 4*sizes[0] {
				t.Errorf("the sizes %d do not grow fourfold", sizes)
			}
			// At most one of the two shapes needs a snake. Two would make it 1,200.
			if ratios[2] > 1.3*ratios[1] || slices.Max(ratios) > 600 {
				t.Errorf("the ratios %.0f do not level off below 600", ratios)
			}
		})
	}
}

// randomCompact returns the first n modules of a union of boxes at the origin.
func randomCompact(random *rand.Rand, n int) (cells []sim.Cell) {
	for len(cells) < n {
		side := func() int { return 1 + random.IntN(3<<random.IntN(5)) }
		cells = union(cells, box(side(), side(), side()))
	}
	return cells[:n]
}

// margin returns how far a schedule strays from the nearest of some boxes.
func margin(steps sim.Schedule, boxes ...sim.Box) (cells int) {
	for _, step := range steps {
		for _, m := range step {
			for _, c := range [...]sim.Cell{m.From, m.Head().Neighbor(m.First), m.To()} {
				for !slices.ContainsFunc(boxes, func(b sim.Box) bool { return lattice.Widen(b, cells).Contains(c) }) {
					cells++
				}
			}
		}
	}
	return cells
}

func TestCompactShapesStayInPlace(t *testing.T) {
	problems := map[string]sim.Problem{
		"sheet to wall":   {Start: box(60, 45, 1), Target: box(1, 54, 50)},
		"poles on a cube": {Start: union(box(14, 14, 14), tripod(60, 1)), Target: filled(21, 33, 14*14*14+3*46)},
		"moved":           {Start: box(60, 7, 7), Target: sim.Translated(box(7, 60, 7), sim.At(40, -30, 0))},
	}
	for seed := range shapetest.Seeds(2) {
		random := rand.New(rand.NewPCG(seed, 5))
		n := 2625 + random.IntN(1000)
		problems[fmt.Sprint("random ", seed)] = sim.Problem{Start: randomCompact(random, n), Target: randomCompact(random, n)}
	}
	if os.Getenv("CUBEFLOW_LONG") != "" {
		problems["slab to column"] = sim.Problem{Start: box(40, 40, 3), Target: box(5, 5, 192)}
		problems["beam to beam"] = sim.Problem{Start: box(120, 5, 5), Target: box(5, 120, 5)}
		problems["line to line"] = sim.Problem{Start: box(1, 2700, 1), Target: box(1, 1, 2700)}
		problems["large"] = sim.Problem{Start: box(101, 99, 10), Target: filled(23, 18, 101*99*10)}
	}
	for name, problem := range problems {
		t.Run(name, func(t *testing.T) {
			result := planAndCheck(t, problem)
			if slices.ContainsFunc(result.Phases, func(p sim.Phase) bool { return strings.HasSuffix(p.Name, "sweep") }) {
				t.Errorf("got the phases %v, want no snake", result.Phases)
			}
			boxes := []sim.Box{sim.Bounds(problem.Start), sim.Bounds(problem.Target)}
			if boxes[0].Min != boxes[1].Min {
				boxes = []sim.Box{sim.Bounds(problem.Start, problem.Target)}
			}
			got := margin(result.Steps, boxes...)
			t.Logf("margin %d, ratio %.0f, %d moves", got, ratio(problem, result, ""), result.Steps.Moves())
			if got > 12 {
				t.Errorf("the plan strays %d cells from the bounding boxes", got)
			}
			if os.Getenv("CUBEFLOW_REFEREE") != "" && result.Steps.Moves() < 1_000_000 {
				referee.Judge(t, problem, result.Steps)
			}
		})
	}
}
