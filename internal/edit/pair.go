package edit

import (
	"errors"
	"fmt"
	"slices"

	"cubeflow/internal/base/replay"
	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// CopyFromOther makes this side a copy of the other.
func (side Side) CopyFromOther(s scenes.Scene) scenes.Scene { return side.Set(s, side.Other().Of(s)) }

// Swap exchanges start and target. A schedule from one to the other is reversed.
func Swap(s scenes.Scene) scenes.Scene {
	start, target := Start.Of(s), Target.Of(s)
	swapped := Target.Set(Start.Set(s, target), start)
	if len(s.Steps) > 0 && endsAtTarget(s) {
		return swapped.WithSchedule(s.Steps.Reverse(), nil)
	}
	return swapped
}

// endsAtTarget goes by the net effect of the moves, and judges none of them.
func endsAtTarget(s scenes.Scene) bool {
	modules := sim.NewSet(s.Start)
	replay.Apply(modules, s.Steps...)
	return modules.Len() == len(s.Target) && len(modules.Without(s.Target)) == 0
}

// TakeFrame makes this side the frame at which a player of the scene stands.
// A new start keeps the steps that are still to come.
func (side Side) TakeFrame(s scenes.Scene, player *sim.Player) scenes.Scene {
	frame := fit.Shape{Cells: slices.Clone(player.Cells()), Colors: s.Colors}
	next := side.Set(s, frame)
	if side == Start && player.Done() > 0 {
		rest := replaceSteps(s, 0, player.Done())
		next.Steps, next.Phases, next.Roles, next.Plan = rest.Steps, rest.Phases, rest.Roles, nil
	}
	return next
}

// Align moves the target onto the start: centre on centre, and if standing is
// set, with their lowest layers level. The bounds stop it.
func Align(s scenes.Scene, standing bool) (scenes.Scene, error) {
	if len(s.Start) == 0 || len(s.Target) == 0 {
		return s, errors.New("aligning needs both a start and a target")
	}
	cells := generate.CenteredOn(s.Target, s.Start)
	if standing {
		cells = sim.Translated(cells, sim.Cell{Z: sim.Bounds(s.Start).Min.Z - sim.Bounds(cells).Min.Z})
	}
	cells = generate.Space{Bounds: s.Rules.Bounds}.Approach(cells)
	if err := checkRange(sim.Bounds(cells)); err != nil {
		return s, err
	}
	return Target.Set(s, fit.Shape{Cells: cells, Colors: s.TargetColors}), nil
}

// KeepLargest removes every part of this side but the largest.
func (side Side) KeepLargest(s scenes.Scene) (scenes.Scene, error) {
	return side.Set(s, fit.Largest(side.Of(s))), nil
}

// Bridge joins the parts of this side.
func (side Side) Bridge(s scenes.Scene) (scenes.Scene, error) {
	shape, err := fit.Bridge(side.Of(s), limitsOf(s))
	if err != nil {
		return s, fmt.Errorf("cannot bridge the %v: %w", side, err)
	}
	return side.Set(s, shape), nil
}

// MatchCount grows or trims this side to the count of the other.
func (side Side) MatchCount(s scenes.Scene) (scenes.Scene, error) {
	shape, err := fit.Resize(side.Of(s), len(side.Other().Of(s).Cells), limitsOf(s))
	if err != nil {
		return s, fmt.Errorf("cannot resize the %v: %w", side, err)
	}
	return side.Set(s, shape), nil
}

func limitsOf(s scenes.Scene) fit.Limits {
	return fit.Limits{Keep: s.Fixed, Avoid: s.Obstacles, Bounds: s.Rules.Bounds}
}
