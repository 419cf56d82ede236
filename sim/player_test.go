package sim_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func timelineOf(t testing.TB, p sim.Problem, steps sim.Schedule) *sim.Timeline {
	t.Helper()
	timeline, err := sim.NewTimeline(t.Context(), p, steps)
	if err != nil {
		t.Fatal(err)
	}
	return timeline
}

// randomSchedule returns steps, legal or not, and each module's cell after each.
func randomSchedule(t *testing.T, random *rand.Rand, p sim.Problem, legal bool) (sim.Schedule, [][]sim.Cell) {
	t.Helper()
	var steps sim.Schedule
	frames := [][]sim.Cell{p.Start}
	for len(steps) < 12 {
		step := randomStep(random, p)
		if legal && sim.NewState(p).Check(step) != nil {
			step = step[:len(step)-1]
		}
		p.Start = slices.Clone(p.Start)
		for _, mover := range timelineOf(t, p, sim.Schedule{step}).NewPlayer().Movers() {
			x, y, z := mover.Displacement(1)
			p.Start[mover.Module] = mover.Move.From.Add(at(int(x), int(y), int(z)))
		}
		steps, frames = append(steps, step), append(frames, p.Start)
	}
	return steps, frames
}

func TestSeekingKeepsIdentities(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for round := range 60 {
		p := randomProblem(random)
		steps, frames := randomSchedule(t, random, p, round%2 == 0)
		player := timelineOf(t, p, steps).NewPlayer()
		for range 20 {
			done := random.IntN(len(frames))
			if player.Seek(done); !slices.Equal(player.Cells(), frames[done]) {
				t.Fatalf("after %d steps: got %v, want %v", done, player.Cells(), frames[done])
			}
			for want, c := range frames[done] {
				if got, ok := player.ModuleAt(c); !ok || got != want {
					t.Fatalf("ModuleAt(%v) = %d, %t; want %d", c, got, ok, want)
				}
			}
		}
	}
}

func TestReversedSchedulesAreLegalAndRespectTheBound(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 100 {
		p := randomProblem(random)
		steps, frames := randomSchedule(t, random, p, true)
		p.Target = frames[len(steps)]
		if err := sim.Verify(t.Context(), p.Reverse(), steps.Reverse()); err != nil {
			t.Fatal(err)
		}
		for done, frame := range frames {
			if bound := sim.LowerBound(p.Start, frame); bound > done {
				t.Fatalf("the bound is %d, but %d steps did it", bound, done)
			}
		}
	}
}

// shuttle is a long row that slides to and fro on the floor.
func shuttle(length, steps int) (sim.Problem, sim.Schedule) {
	row := sim.Translated(generate.Line(length), at(0, 0, 1))
	schedule := make(sim.Schedule, steps)
	for i := range schedule {
		if schedule[i] = (sim.Step{sim.Run(row[0], east, length)}); i%2 == 1 {
			schedule[i] = schedule[i].Reverse()
		}
	}
	return sim.Problem{Start: append(row, generate.Line(length+4)...)}, schedule
}

func TestSeekingAcrossSnapshots(t *testing.T) {
	p, steps := shuttle(500, 2000)
	player := timelineOf(t, p, steps).NewPlayer()
	for _, done := range []int{1999, 3, 1050, 5000, 1049, -1, 527} {
		player.Seek(done)
		done = min(max(done, 0), len(steps))
		if got, want := player.Cells()[7], p.Start[7].Add(at(done%2, 0, 0)); got != want || player.Done() != done {
			t.Errorf("after %d steps: got %v, want %v", done, got, want)
		}
	}
}

func TestIllegalStepsPlayAndAreAllListed(t *testing.T) {
	a, b := at(-1, 0, 1), at(1, 0, 1)
	p := onFloor(a, b)
	p.Target = p.Start
	timeline := timelineOf(t, p, sim.Schedule{
		{sim.Slide(a, east), sim.Slide(b, west)},
		{sim.Slide(b, north)},
		{sim.Slide(a, east)},
	})
	var rules []sim.Rule
	for _, v := range timeline.Violations() {
		rules = append(rules, v.Rule)
	}
	if want := []sim.Rule{sim.RuleCollision, sim.RuleSource, sim.RuleTarget}; !slices.Equal(rules, want) {
		t.Errorf("got %v, want %v", rules, want)
	}
	if timeline.ViolationAt(0) != nil || timeline.ViolationAt(2) != nil || timeline.ViolationAt(3).Rule != sim.RuleSource {
		t.Error("ViolationAt names the wrong steps")
	}
	if movers := timeline.NewPlayer().Movers(); len(movers) != 2 || movers[0].TurnsBack || !movers[1].TurnsBack {
		t.Errorf("got %+v, want the second mover to turn back", movers)
	}
}
