package exact

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"cubeflow/internal/base/referee"
	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// box returns a block with its lowest corner at the origin.
func box(width, depth, height int) []sim.Cell {
	cells := generate.Box(width, depth, height)
	return sim.Translated(cells, sim.Bounds(cells).Min.Scale(-1))
}

func lineOfSix() sim.Problem   { return sim.Problem{Start: box(6, 1, 1), Target: box(3, 2, 1)} }
func lineOfEight() sim.Problem { return sim.Problem{Start: box(8, 1, 1), Target: box(2, 2, 2)} }

// outOfReach is a problem that neither engine finishes.
func outOfReach() sim.Problem { return sim.Problem{Start: box(3, 3, 3), Target: box(27, 1, 1)} }

func TestLineOfSix(t *testing.T) {
	result, err := Plan(t.Context(), lineOfSix(), task.Options{})
	checkOptimal(t, lineOfSix(), result, err, 5)
	again, _ := Plan(t.Context(), lineOfSix(), task.Options{})
	if !reflect.DeepEqual(result, again) {
		t.Error("a second run gave another result")
	}
	t.Run("referee", func(t *testing.T) { referee.Judge(t, lineOfSix(), result.Steps) })
}

func TestLineOfEight(t *testing.T) {
	if !long() {
		t.Skip("set CUBEFLOW_LONG=1")
	}
	result, err := Plan(t.Context(), lineOfEight(), task.Options{})
	checkOptimal(t, lineOfEight(), result, err, 10)
	referee.Judge(t, lineOfEight(), result.Steps)
}

func TestMaxSteps(t *testing.T) {
	for limit := 1; limit < 5; limit++ {
		if _, err := Plan(t.Context(), lineOfSix(), task.Options{MaxSteps: limit}); !errors.Is(err, task.ErrImpossible) {
			t.Errorf("within %d steps: got error %v, want a proof that none exists", limit, err)
		}
	}
	for _, limit := range []int{5, 1 << 30} {
		result, err := Plan(t.Context(), lineOfSix(), task.Options{MaxSteps: limit})
		checkOptimal(t, lineOfSix(), result, err, 5)
	}
}

func TestNothingToDo(t *testing.T) {
	p := sim.Problem{Start: box(2, 2, 1), Target: box(2, 2, 1)}
	result, err := Plan(t.Context(), p, task.Options{})
	checkOptimal(t, p, result, err, 0)
}

func TestUnreachableIsProven(t *testing.T) {
	// Obstacles ring the middle of a fixed rod, so nothing gets past.
	rod := box(5, 1, 1)
	p := sim.Problem{Start: append(slices.Clone(rod), sim.At(0, 0, 1)), Target: append(slices.Clone(rod), sim.At(4, 0, 1)), Fixed: rod}
	for _, side := range sim.PlusX.Sides() {
		p.Obstacles = append(p.Obstacles, sim.At(2, 0, 0).Neighbor(side))
	}
	if _, err := Plan(t.Context(), p, task.Options{}); !errors.Is(err, task.ErrImpossible) {
		t.Errorf("got error %v, want a proof that none exists", err)
	}
	// With the ring open below, the way is round the rod and back: it takes 8
	// steps, where the distance is 4.
	p.Obstacles = slices.DeleteFunc(p.Obstacles, func(c sim.Cell) bool { return c.Z < 0 })
	result, err := Plan(t.Context(), p, task.Options{})
	checkOptimal(t, p, result, err, 8)
}

// A deadline is a context whose time runs out when the test says so.
type deadline struct{ context.Context }

func (d deadline) Err() error {
	if d.Context.Err() != nil {
		return context.DeadlineExceeded
	}
	return nil
}

// stopDuringProof returns a context that ends soon after the engines start.
func stopDuringProof(t *testing.T, options task.Options) (context.Context, task.Options) {
	ctx, stop := context.WithCancel(t.Context())
	t.Cleanup(stop)
	options.Progress = func(p task.Progress) {
		if strings.HasSuffix(p.Stage, " steps") {
			time.AfterFunc(50*time.Millisecond, stop)
		}
	}
	return ctx, options
}

func TestTimeoutGivesBestKnown(t *testing.T) {
	p := outOfReach()
	ctx, options := stopDuringProof(t, task.Options{})
	result, err := Plan(deadline{ctx}, p, options)
	if err != nil {
		t.Fatal(err)
	}
	if err := sim.Verify(t.Context(), p, result.Steps); err != nil {
		t.Error(err)
	}
	if result.Optimal || result.Method == name || result.LowerBound < sim.LowerBound(p.Start, p.Target) || result.LowerBound >= len(result.Steps) {
		t.Errorf("got optimal %v, method %q, bound %d for makespan %d", result.Optimal, result.Method, result.LowerBound, len(result.Steps))
	}
	if notices := strings.Join(result.Notices, "\n"); !strings.Contains(notices, "time ran out") || !strings.Contains(notices, "made by "+result.Method) {
		t.Errorf("the notices are %q", notices)
	}
}

func TestTimeoutProvesNothing(t *testing.T) {
	ctx, options := stopDuringProof(t, task.Options{MaxSteps: 30})
	_, err := Plan(deadline{ctx}, outOfReach(), options)
	if !errors.Is(err, task.ErrNotFound) || errors.Is(err, task.ErrImpossible) || !strings.Contains(err.Error(), "time ran out") || strings.Contains(err.Error(), "none exists") {
		t.Errorf("got error %v", err)
	}
}

func TestCancel(t *testing.T) {
	for _, p := range []sim.Problem{outOfReach(), lineOfEight()} {
		ctx, options := stopDuringProof(t, task.Options{})
		if _, err := Plan(ctx, p, options); !errors.Is(err, context.Canceled) {
			t.Errorf("%d modules: got error %v, want cancellation", len(p.Start), err)
		}
	}
}

func TestSolversRunAtOnce(t *testing.T) {
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() { checkSAT(t, lineOfSix(), 5) })
	}
	group.Wait()
}

func TestAttemptNamesWhatMadeTheSteps(t *testing.T) {
	p := lineOfSix()
	shortest, err := Attempt(t.Context(), p, nil, task.Options{})
	checkOptimal(t, p, shortest, err, 5)
	detour := slices.Concat(shortest.Steps[:1], shortest.Steps[:1].Reverse(), shortest.Steps)
	for want, steps := range map[string]sim.Schedule{"other": shortest.Steps, name: detour} {
		result, err := Attempt(t.Context(), p, &task.Result{Steps: steps, Method: "other"}, task.Options{})
		if checkOptimal(t, p, result, err, 5); result.Method != want {
			t.Errorf("given %d steps, the method is %q, want %q", len(steps), result.Method, want)
		}
	}
}

// afterRandomStep returns the outcome of a legal step that is grown move by
// move, and so has chains, runs and passes through occupied corners.
func afterRandomStep(cells []sim.Cell, random *rand.Rand) []sim.Cell {
	state := sim.NewState(sim.Problem{Start: cells})
	var step sim.Step
	for range 20 * len(cells) {
		m := sim.Slide(cells[random.IntN(len(cells))], sim.Directions[random.IntN(6)])
		if random.IntN(4) > 0 {
			m.Second = m.First.Sides()[random.IntN(4)]
		}
		if state.Check(append(step, m)) == nil {
			step = append(step, m)
		}
	}
	_ = state.Apply(step) // It has just been checked.
	return state.Modules().Cells()
}

// relocated moves some free modules to random places on the surface.
func relocated(cells []sim.Cell, count int, random *rand.Rand) []sim.Cell {
	cells = slices.Clone(cells)
	for count > 0 {
		state, mover, host := sim.NewState(sim.Problem{Start: cells}), random.IntN(len(cells)), random.IntN(len(cells))
		to := cells[host].Neighbor(sim.Directions[random.IntN(6)])
		if mover != host && !state.Modules().Has(to) && len(state.MovesFrom(cells[mover])) > 0 {
			cells[mover] = to
			count--
		}
	}
	return cells
}

func TestOneStepIsFound(t *testing.T) {
	for seed := range uint64(12) {
		start := [][]sim.Cell{generate.Blob(60, seed), generate.Porous(4, 0.7, seed), generate.Tree(40, seed)}[seed%3]
		p := sim.Problem{Start: start, Target: afterRandomStep(start, rand.New(rand.NewPCG(seed, 0)))}
		checkSAT(t, p, 1)
	}
}

// TestEnginesAgreeOnOneStep checks the pruning of chains, on shapes too large
// for brute force, against the search, which shares none of it.
func TestEnginesAgreeOnOneStep(t *testing.T) {
	count, verdicts := uint64(60), map[bool]int{}
	if long() {
		count = 3000
	}
	for seed := range count {
		start := generate.Blob(12, seed)
		p := sim.Problem{Start: start, Target: relocated(start, 1+int(seed%3), rand.New(rand.NewPCG(seed, 0)))}
		if sim.LowerBound(p.Start, p.Target) != 1 {
			continue
		}
		bySearch, bySAT := newGap(p, task.Options{MaxSteps: 1}), newGap(p, task.Options{MaxSteps: 1})
		bySearch.searchOnly = true
		if err := errors.Join(bySearch.close(t.Context(), lastEffort), bySAT.satRound(t.Context(), lastEffort)); err != nil {
			t.Fatal(err)
		}
		bySAT.low.close()
		if bySearch.bound != bySAT.bound || bySearch.satisfied() != bySAT.satisfied() {
			t.Errorf("seed %d: the search proves a bound of %d and SAT %d", seed, bySearch.bound, bySAT.bound)
		}
		verdicts[bySAT.satisfied()]++
	}
	if min(verdicts[true], verdicts[false]) < 5 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}

func TestTidyDropsRingsAndJoinsRuns(t *testing.T) {
	// Four modules circle a post while a row slides along the floor.
	post := sim.At(0, 3, 1)
	p := sim.Problem{Start: slices.Concat(box(5, 4, 1), sim.Translated(box(3, 1, 1), sim.At(0, 0, 1)), []sim.Cell{post})}
	step := sim.Step{sim.Slide(sim.At(1, 0, 1), sim.PlusX), sim.Slide(sim.At(2, 0, 1), sim.PlusX), sim.Slide(sim.At(0, 0, 1), sim.PlusX)}
	compass := []sim.Direction{sim.PlusX, sim.PlusY, sim.MinusX, sim.MinusY}
	for i, d := range compass {
		p.Start = append(p.Start, post.Neighbor(d))
		step = append(step, sim.Convex(post.Neighbor(d), compass[(i+1)%4], d.Opposite()))
	}
	if err := sim.Verify(t.Context(), p, sim.Schedule{step}); err != nil {
		t.Fatal(err)
	}
	got, want := tidy(p, sim.Schedule{nil, step}), sim.Schedule{{sim.Run(sim.At(0, 0, 1), sim.PlusX, 3)}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
