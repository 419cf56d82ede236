package crawler

import (
	"errors"
	"maps"
	"testing"

	"cubeflow/planner/snake/internal/meta"
	"cubeflow/sim"
)

func TestTheFirstSnakeHas291Modules(t *testing.T) {
	tr := newTrial(t, straight(10), nil)
	counts := map[string]int{}
	for _, mark := range tr.Roles() {
		counts[mark.Role] += len(mark.Cells)
	}
	want := map[string]int{"spine": 11, "owned": 117 - 11, "skin": 174}
	if tr.Owned() != 291 || !maps.Equal(counts, want) {
		t.Errorf("got %d modules, %v; want 291, %v", tr.Owned(), counts, want)
	}
}

func TestCheckFindsEachFlaw(t *testing.T) {
	for name, damage := range map[string]func(*Snake){
		"open skin":          func(s *Snake) { s.modules.Remove(sim.At(-3, 0, 2)) },
		"full bend":          func(s *Snake) { s.modules.Add(sim.At(-10, 0, 0)) },
		"gap in the spine":   func(s *Snake) { s.modules.Remove(sim.At(-5, 0, 0)) },
		"hole near the head": func(s *Snake) { s.modules.Remove(sim.At(-3, 1, 1)) },
		"no support module":  func(s *Snake) { s.modules.Remove(s.Tail().Add(sim.At(-1, 1, 1))) },
		"module left behind": func(s *Snake) { s.modules.Add(sim.At(0, 0, 3)) },
		"held cell lost":     func(s *Snake) { s.rest.Add(sim.At(0, 0, 3)) },
	} {
		tr := newTrial(t, staircase(20), nil)
		if damage(tr.Snake); tr.Check() == nil {
			t.Errorf("%s: Check found nothing", name)
		}
	}
}

func TestNewRejectsWhatIsNoSpine(t *testing.T) {
	for name, path := range map[string][]sim.Cell{
		"short":       straight(10)[:3],
		"broken":      append(straight(10), sim.At(2, 0, 0)),
		"closed":      Path(sim.Cell{}, sim.PlusX, sim.PlusY, sim.MinusX, sim.MinusY),
		"nearly so":   Path(sim.Cell{}, sim.PlusX, sim.PlusY, sim.MinusX, sim.MinusY)[:18],
		"off lattice": sim.Translated(straight(10), sim.At(0, 1, 0)),
	} {
		if _, err := New(meta.Lattice{}, sim.NewSet(Cells(path)), path); err == nil {
			t.Errorf("%s: got no error", name)
		}
	}
}

func TestRefusedOperationsChangeNothing(t *testing.T) {
	tr := newTrial(t, straight(20), []sim.Cell{sim.At(0, 2, 2)})
	refuse := func(operation string, got, want error) {
		t.Helper()
		if !errors.Is(got, want) {
			t.Errorf("%s: got %v, want %v", operation, got, want)
		}
		tr.judge(operation, got)
	}
	refuse("pull with a full tail", tr.Pull(), ErrNoRoom)
	refuse("consume with a full tail", tr.Consume(sim.At(0, 2, 2)), ErrNoRoom)
	refuse("consume an own module", tr.Consume(tr.Head()), ErrShape)
	refuse("push backward", tr.Push(sim.MinusX), ErrShape)
	refuse("fork at a minor vertex", tr.Fork(sim.At(-3, 0, 0)), ErrShape)
	refuse("join in the middle", tr.JoinHead(sim.At(-5, 0, 0)), ErrShape)
	refuse("splice to nothing", tr.Splice(sim.PlusY), ErrShape)
	tr.must("push", errors.Join(tr.Push(sim.PlusX), tr.Push(sim.PlusX)))
	refuse("turn at a minor vertex", tr.Push(sim.PlusY), ErrShape)
	refuse("push with an empty tail", tr.Push(sim.PlusX), ErrDepleted)
}

func TestRolesFollowTheSnake(t *testing.T) {
	wall := []sim.Cell{sim.At(3, 0, 0), sim.At(3, 1, 0), sim.At(3, 2, 0), sim.At(3, 3, 0)}
	tr := newTrial(t, straight(20), wall)
	tr.must("push", tr.Push(sim.PlusX))
	for range 4 {
		tr.must("crawl", tr.Crawl(sim.PlusX))
	}
	tr.must("consume", tr.Consume(wall[1]))
	roles := map[sim.Cell]string{}
	for _, mark := range tr.Roles() {
		for _, c := range mark.Cells {
			roles[c] = mark.Role
		}
	}
	for c, want := range map[sim.Cell]string{
		wall[0]: "spine", wall[1]: "owned", wall[2]: "held", wall[3]: "",
		sim.At(6, 0, 0): "owned", sim.At(7, 0, 0): "skin", sim.At(-18, 0, 0): "skin", sim.At(-19, 0, 0): "",
	} {
		if roles[c] != want {
			t.Errorf("%v: got %q, want %q", c, roles[c], want)
		}
	}
}
