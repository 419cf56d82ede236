package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// addRuleFlags adds the flags that [withRules] reads.
func addRuleFlags(set *pflag.FlagSet) {
	set.Bool("plane", false, "keep to the plane in which the start lies")
	set.Bool("floor", false, "keep on or above the lowest layer of the two shapes")
	set.Int("in-place", 0, "keep within the box round both shapes, widened by `MARGIN`")
	set.Lookup("in-place").NoOptDefVal = "1"
	set.Int("max-movers", 0, "at most `K` modules move in a step; with 1, the makespan counts moves")
	set.Bool("match-colors", false, "each coloured cell of the target must end with a module of its colour")
	set.Bool("no-rules", false, "drop the file's own rules first")
}

// withRules gives a scene the rules of the flags, and between times lets aim give
// it a target. A shape made by --to keeps to the plane or floor of the start, while
// other bounds have to wait for the target.
func withRules(cmd *cobra.Command, scene scenes.Scene, aim func(scenes.Scene) (scenes.Scene, error)) (scenes.Scene, error) {
	set := cmd.Flags()
	on := func(name string) bool { value, _ := set.GetBool(name); return value }
	margin, _ := set.GetInt("in-place")
	movers, _ := set.GetInt("max-movers")
	switch {
	case margin < 0 || margin > sim.MaxCoordinate:
		return scene, usageError(cmd, "the MARGIN of --in-place must be from 0 to %d", sim.MaxCoordinate)
	case set.Changed("max-movers") && movers < 1:
		return scene, usageError(cmd, "--max-movers must be at least 1")
	case len(scene.Start) == 0 && (on("plane") || on("floor") || set.Changed("in-place")):
		return scene, errors.New("the start has no modules to take the bounds from")
	}
	own := scene.Rules
	if on("no-rules") {
		scene.Rules = sim.Rules{}
	}
	if set.Changed("max-movers") {
		scene.Rules.MaxMovers = movers
	}
	if set.Changed("match-colors") {
		scene.Rules.MatchColors = on("match-colors")
	}

	bound := func(target []sim.Cell) error {
		if on("floor") {
			narrow(cmd, &scene, "--floor", sim.OnFloor(sim.Bounds(scene.Start, target).Min.Z))
		}
		if !on("plane") {
			return nil
		}
		plane, err := planeOf(scene.Start, target)
		if err == nil {
			narrow(cmd, &scene, "--plane", plane)
		}
		return err
	}
	var err error
	if set.Changed("to") {
		err = bound(nil)
	} else if plane, flat := planeOf(scene.Start, nil); on("plane") && flat == nil && planes(sim.Bounds(scene.Start)) == 1 {
		scene.Rules.Bounds = scene.Rules.Bounds.Intersect(plane) // for --fit
	}
	if err == nil {
		scene, err = aim(scene)
	}
	if err == nil && !set.Changed("to") {
		err = bound(scene.Target)
	}
	if err != nil {
		return scene, err
	}
	if set.Changed("in-place") {
		box := sim.InBox(lattice.Widen(sim.Bounds(scene.Start, scene.Target), margin))
		narrow(cmd, &scene, "--in-place", sim.InBox(box.Box())) // no farther than coordinates reach
	}
	if scene.Rules.MatchColors && !own.MatchColors && !scene.Posed().HasColorGoals() {
		printNotices(cmd, "--match-colors", []string{"the target has no colours, so any module may end anywhere"})
	}
	if scene.Rules != own {
		scene.Plan = nil // its bound and its proof were for other rules
	}
	return scene, nil
}

// narrow adds the bounds of a flag to those that the scene has.
func narrow(cmd *cobra.Command, scene *scenes.Scene, flag string, bounds sim.Limits) {
	both := scene.Rules.Bounds.Intersect(bounds)
	if both == scene.Rules.Bounds && both != bounds {
		printNotices(cmd, flag, []string{fmt.Sprintf("the scene's bounds (%v) are as narrow already; --no-rules drops a file's own", both)})
	}
	scene.Rules.Bounds = both
}

// planes counts the axes on which a box is one cell thick.
func planes(box sim.Box) (count int) {
	for axis := range sim.Axis(3) {
		if box.Size().Along(axis) == 1 {
			count++
		}
	}
	return count
}

// planeOf returns the plane of the start. A straight line lies in two, and the
// target decides between them.
func planeOf(start, target []sim.Cell) (sim.Limits, error) {
	for _, box := range []sim.Box{sim.Bounds(start, target), sim.Bounds(start)} {
		if normal, level, flat := sim.InBox(box).Plane(); flat {
			return sim.InPlane(normal, level), nil
		}
	}
	size := sim.Bounds(start).Size()
	return sim.Limits{}, fmt.Errorf("--plane needs a flat start, but it measures %d×%d×%d", size.X, size.Y, size.Z)
}

// keepSchedule makes a legal schedule obey --max-movers by splitting its steps,
// and says so if the new rules leave it illegal.
func keepSchedule(cmd *cobra.Command, own sim.Rules, scene scenes.Scene) (scenes.Scene, error) {
	if scene.Rules == own || len(scene.Steps) == 0 {
		return scene, nil
	}
	motionOnly := sim.Problem{Start: scene.Start}
	if limit := scene.Rules.MaxMovers; limit > 0 && sim.Verify(cmd.Context(), motionOnly, scene.Steps) == nil {
		split, err := scene.SplitSteps(limit)
		if err != nil {
			return scene, fmt.Errorf("no way to split the steps for --max-movers %d, so %w: %w", limit, task.ErrNotFound, err)
		}
		if len(split.Steps) > len(scene.Steps) {
			printNotices(cmd, "--max-movers", []string{fmt.Sprintf("the schedule's %s were split into %d", counted(len(scene.Steps), "step"), len(split.Steps))})
		}
		scene = split
	}
	var violation *sim.Violation
	if errors.As(sim.Verify(cmd.Context(), scene.Posed(), scene.Steps), &violation) {
		printNotices(cmd, "", []string{"under the new rules the schedule is illegal: " + violation.Error()})
	}
	return scene, cmd.Context().Err()
}
