package render

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/assets"
	"cubeflow/sim"
)

// randomSchedule returns legal steps, each from a number of tries to add a
// single move or a run through the body whose head turns out of the way.
func randomSchedule(random *rand.Rand, problem sim.Problem, steps, tries int) sim.Schedule {
	state := sim.NewState(problem)
	var schedule sim.Schedule
	for range steps {
		var step sim.Step
		cells := state.Modules().Cells()
		for range tries {
			tail, d := cells[random.IntN(len(cells))], sim.Directions[random.IntN(6)]
			for state.Modules().Has(tail.Neighbor(d.Opposite())) {
				tail = tail.Neighbor(d.Opposite())
			}
			head, followers := tail, 0
			for state.Modules().Has(head.Neighbor(d)) {
				head, followers = head.Neighbor(d), followers+1
			}
			longer := append(slices.Clone(step), sim.Slide(head, d))
			if random.IntN(3) > 0 {
				longer[len(step)].Second = d.Sides()[random.IntN(4)]
			}
			if followers > 0 && random.IntN(4) > 0 {
				longer = append(longer, sim.Run(tail, d, followers))
			}
			if state.Check(longer) == nil {
				step = longer
			}
		}
		_ = state.Apply(step) // it has been checked
		schedule = append(schedule, step)
	}
	return schedule
}

func contentOf(t testing.TB, problem sim.Problem, steps ...sim.Step) Content {
	t.Helper()
	timeline, err := sim.NewTimeline(t.Context(), problem, steps)
	if err != nil {
		t.Fatal(err)
	}
	return Content{Problem: problem, Timeline: timeline}
}

// bareView shows nothing but the cubes, fitted to a size.
func bareView(stage *Stage, size image.Point) View {
	return View{Camera: stage.Fit(Isometric(), size), Theme: assets.Dark()}
}

func picture(stage *Stage, size image.Point, view View) *image.RGBA {
	dst := image.NewRGBA(image.Rectangle{Max: size})
	stage.Draw(dst, view)
	return dst
}
