package demos

import (
	"context"
	"fmt"
	"image/color"
	"slices"

	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// Colours of the Okabe–Ito palette, which colour-blind viewers can tell apart.
var (
	leadColor   = color.RGBA{230, 159, 0, 255}
	secondColor = color.RGBA{204, 121, 167, 255}
)

// frontalCamera suits a scene that stands in the plane y = 0.
func frontalCamera() *scenes.Camera { return &scenes.Camera{Yaw: 16, Pitch: 18} }

// A script is a small scene written step by step.
type script struct{ scene scenes.Scene }

func newScript(parts ...[]sim.Cell) *script {
	start := sim.NewSet(slices.Concat(parts...)).Cells()
	return &script{scenes.Scene{Problem: sim.Problem{Start: start}, Colors: make([]color.RGBA, len(start))}}
}

// cuboid returns the cells from one corner to the other.
func cuboid(x0, y0, z0, x1, y1, z1 int) []sim.Cell {
	var cells []sim.Cell
	for x := x0; x <= x1; x++ {
		for y := y0; y <= y1; y++ {
			for z := z0; z <= z1; z++ {
				cells = append(cells, sim.At(x, y, z))
			}
		}
	}
	return cells
}

func (s *script) paint(paint color.RGBA, cells ...sim.Cell) {
	for _, c := range cells {
		s.scene.Colors[slices.Index(s.scene.Start, c)] = paint
	}
}

// phase adds steps under a caption, slowly enough for it to be read.
func (s *script) phase(name, caption string, steps ...sim.Step) slide {
	const secondsToRead = 4
	s.scene.Phases = append(s.scene.Phases, scenes.Phase{
		Phase:   sim.Phase{Name: name, Step: len(s.scene.Steps) + 1},
		Caption: caption,
		Speed:   float64(len(steps)) / secondsToRead,
	})
	s.scene.Steps = append(s.scene.Steps, steps...)
	return s.slide(name)
}

// A narration says how long a phase is shown, and what is said meanwhile.
type narration struct {
	seconds float64
	caption string
}

// narrated returns the script of a plan, with a caption and a speed for each phase.
func narrated(problem sim.Problem, plan task.Result, narrations map[string]narration) (*script, error) {
	s := &script{scenes.Scene{Problem: problem, Roles: plan.Roles, Steps: plan.Steps}}
	for i, phase := range plan.Phases {
		said, ok := narrations[phase.Name]
		if !ok {
			return nil, fmt.Errorf("the phase %s has no caption", phase.Name)
		}
		end := len(plan.Steps) + 1
		if i+1 < len(plan.Phases) {
			end = plan.Phases[i+1].Step
		}
		s.scene.Phases = append(s.scene.Phases, scenes.Phase{Phase: phase, Caption: said.caption, Speed: float64(end-phase.Step) / said.seconds})
	}
	return s, nil
}

// withTarget returns the scene with its last configuration as the target.
func (s *script) withTarget(ctx context.Context) (scenes.Scene, error) {
	var err error
	s.scene.Target, err = lastCells(ctx, s.scene)
	return s.scene, err
}

// lastCells returns the cell in which each module of the start ends.
func lastCells(ctx context.Context, scene scenes.Scene) ([]sim.Cell, error) {
	timeline, err := sim.NewTimeline(ctx, scene.Posed(), scene.Steps)
	if err != nil {
		return nil, err
	}
	player := timeline.NewPlayer()
	player.Seek(len(scene.Steps))
	return player.Cells(), nil
}
