package crawler

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// A trial is a snake whose every step is judged by the verifier.
type trial struct {
	*Snake
	t      testing.TB
	state  *sim.State
	judged int
}

func newTrial(t testing.TB, path, surroundings []sim.Cell) *trial {
	t.Helper()
	modules := sim.NewSet(Cells(path))
	s, err := New(meta.Lattice{}, modules, path)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range surroundings {
		s.rest.Add(c)
		if !s.space.has(c) {
			modules.Add(c)
		}
	}
	return &trial{Snake: s, t: t, state: sim.NewState(sim.Problem{Start: modules.Cells()})}
}

// judge verifies the steps since it was last called, and returns their number.
func (tr *trial) judge(operation string, err error) int {
	tr.t.Helper()
	steps := tr.Steps()[tr.judged:]
	tr.judged += len(steps)
	if err != nil && (!refused(err) || len(steps) > 0) {
		tr.t.Fatalf("%s: %v after %d steps", operation, err, len(steps))
	}
	for i, step := range steps {
		if violation := tr.state.Apply(step); violation != nil {
			tr.t.Fatalf("%s: step %d, %v: %v", operation, i+1, step, violation)
		}
	}
	if err := tr.Check(); err != nil {
		tr.t.Fatalf("%s: %v", operation, err)
	}
	for c := range tr.state.Modules().All() {
		if !tr.modules.Has(c) {
			tr.t.Fatalf("%s: the steps leave a module at %v that the snake does not know", operation, c)
		}
	}
	return len(steps)
}

// must is judge for an operation that has to succeed.
func (tr *trial) must(operation string, err error) int {
	tr.t.Helper()
	if err != nil {
		tr.t.Fatalf("%s: %v", operation, err)
	}
	return tr.judge(operation, nil)
}

func refused(err error) bool {
	return errors.Is(err, ErrShape) || errors.Is(err, ErrNoRoom) || errors.Is(err, ErrDepleted)
}

func pick[T any](random *rand.Rand, among []T) (choice T) {
	if len(among) > 0 {
		choice = among[random.IntN(len(among))]
	}
	return choice
}

func (tr *trial) vertices(keep func(sim.Cell) bool) (cells []sim.Cell) {
	for c := range tr.Outward(tr.Head()) {
		if keep(c) {
			cells = append(cells, c)
		}
	}
	return cells
}

// mayLetGo reports whether the snake holds a cell far from c, and so touches the
// rest whatever it does near c.
func (tr *trial) mayLetGo(c sim.Cell) bool {
	for cell := range tr.space.cells.All() {
		if tr.rest.Has(cell) && cell.Distance(c) > 12 {
			return true
		}
	}
	return false
}

// freeModule returns a module beside the snake that the rest can do without.
func (tr *trial) freeModule(random *rand.Rand) (sim.Cell, bool) {
	var near []sim.Cell
	for c := range tr.rest.All() {
		if tr.OnSpine(tr.lattice.Center(c)) && (!tr.space.has(c) || random.IntN(20) == 0) {
			near = append(near, c)
		}
	}
	c := pick(random, near)
	free := len(near) > 0 && tr.mayLetGo(c) && sim.NewState(sim.Problem{Start: slices.Collect(tr.rest.All())}).Free(c)
	return c, free
}

// operate performs a random operation, and returns its name.
func (tr *trial) operate(random *rand.Rand) (string, error) {
	d := pick(random, sim.Directions[:])
	if !tr.lattice.IsCenter(tr.Head()) {
		d = tr.Heading(tr.Head())
	}
	ends := tr.vertices(func(c sim.Cell) bool { return tr.Heading(c) != sim.NoDirection })
	switch choice := random.IntN(25); {
	case choice < 5:
		return "push", tr.Push(d)
	case choice < 8 && tr.mayLetGo(tr.Tail()):
		return "pull", tr.Pull()
	case choice < 14 && tr.mayLetGo(tr.Tail()):
		return "crawl", tr.Crawl(d)
	case choice == 14:
		return "reverse", tr.Reverse()
	case choice == 15:
		return "fork", tr.Fork(pick(random, tr.vertices(tr.lattice.IsCenter)))
	case choice == 16:
		return "join", tr.JoinHead(pick(random, ends))
	case choice == 17:
		return "join", tr.JoinTail(pick(random, ends))
	case choice == 18:
		return "fork", tr.ForkTail(pick(random, tr.vertices(tr.lattice.IsCenter)))
	case choice < 22 && tr.mayLetGo(tr.Head()):
		for _, d := range sim.Directions {
			if err := tr.Splice(d); !errors.Is(err, ErrShape) {
				return "splice", err
			}
		}
	}
	c, free := tr.freeModule(random)
	switch {
	case !free:
		return "consume", ErrShape
	case !tr.space.has(c) && tr.Holes() > 0 && random.IntN(2) == 0:
		return "engulf", tr.engulf(c)
	}
	return "consume", tr.Consume(c)
}

// randomPath winds through the meta-cells about the origin.
func randomPath(random *rand.Rand, links int) []sim.Cell {
	for {
		directions := make([]sim.Direction, links)
		for i := range directions {
			directions[i] = pick(random, sim.Directions[:])
		}
		if path := Path(sim.Cell{}, directions...); sim.NewSet(path).Len() == len(path) {
			return path
		}
	}
}

func TestRandomOperationsAreLegalAndKeepTheInvariant(t *testing.T) {
	trials := 8
	if os.Getenv("CUBEFLOW_LONG") != "" {
		trials = 600
	}
	done, longest := map[string]int{}, map[string]int{}
	for seed := range uint64(trials) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 7))
			surroundings := generate.Porous(20, []float64{0.36, 0.5, 0.7, 0.93}[seed%4], seed)
			if seed%3 == 0 {
				surroundings = generate.Tree(2000, seed)
			}
			surroundings = sim.Translated(surroundings, sim.Cell{}.Sub(surroundings[len(surroundings)/2]))
			tr := newTrial(t, randomPath(random, 7), surroundings)
			for range 150 {
				owned := tr.Owned()
				name, err := tr.operate(random)
				longest[name] = max(longest[name], tr.judge(name, err))
				if err == nil {
					done[name]++
					if name == "consume" || name == "engulf" {
						owned++
					}
				}
				if tr.Owned() != owned {
					t.Fatalf("after %s the snake owns %d modules, want %d", name, tr.Owned(), owned)
				}
			}
		})
	}
	t.Log("operations:", done, "most steps:", longest)
	for _, name := range []string{"push", "pull", "crawl", "reverse", "fork", "join", "splice", "consume", "engulf"} {
		if done[name] == 0 {
			t.Errorf("no %s succeeded", name)
		}
	}
}
