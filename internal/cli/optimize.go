package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"cubeflow/planner/optimize"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

type optimizeFlags struct {
	output  string
	seed    uint64
	timeout time.Duration
}

func newOptimizeCommand() *cobra.Command {
	var flags optimizeFlags
	cmd := &cobra.Command{
		Use:     "optimize FILE -o OUT",
		Aliases: []string{"optimise"},
		Short:   "Write the scene with a shorter schedule that has the same end",
		Long: `Shorten the schedule of FILE, which must be legal, and write the scene to OUT.

Idle steps and round trips go, every move is taken as early as it will go, and
stretches are planned anew where that saves a step. The result is verified, ends
in the same configuration and is never longer.`,
		Example: `  cubeflow optimize plan.json -o shorter.json
  cubeflow optimize pathfinder.scen --timeout 10s -o parallel.json`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return runOptimize(cmd, args[0], flags) },
	}
	set := cmd.Flags()
	set.StringVarP(&flags.output, "output", "o", "", "the `FILE` to write")
	set.Uint64Var(&flags.seed, "seed", 0, "the same seed `N` gives the same schedule")
	set.DurationVar(&flags.timeout, "timeout", 0, "stop after `DURATION`, such as 30s, with the best schedule so far")
	return cmd
}

func runOptimize(cmd *cobra.Command, path string, flags optimizeFlags) error {
	if flags.timeout < 0 {
		return usageError(cmd, "--timeout must not be negative")
	}
	if err := checkSceneOutput(cmd, flags.output); err != nil {
		return err
	}
	file, err := loadFile(cmd, path)
	if err != nil {
		return err
	}
	scene := file.Scene
	if len(scene.Steps) == 0 {
		return usageError(cmd, "%s has no schedule to shorten; make one with 'cubeflow plan'", path)
	}
	ctx := cmd.Context()
	if flags.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, flags.timeout)
		defer cancel()
	}
	began := time.Now()
	report, finish := showProgress(cmd)
	given := task.Result{Steps: scene.Steps, Phases: scene.Timing()}
	result, err := optimize.Shorten(ctx, scene.Posed(), given, task.Options{Seed: flags.seed, Progress: report})
	finish()
	if violation := (*sim.Violation)(nil); errors.As(err, &violation) {
		return fmt.Errorf("%s: only a legal schedule can be shortened: %w", path, err)
	} else if err != nil {
		return err
	}
	shorter := scene
	if len(result.Steps) < len(scene.Steps) || result.Steps.Moves() < scene.Steps.Moves() {
		shorter = scene.Retimed(result.Steps, result.Phases)
	} else {
		result.Notices = append(result.Notices, "no shorter schedule was found")
	}
	if len(shorter.Roles) < len(scene.Roles) {
		result.Notices = append(result.Notices, "the roles of the cells were dropped, as they do not fit the new steps")
	}
	printNotices(cmd, "", result.Notices)
	if err := saveScene(cmd, flags.output, shorter); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "makespan %d (was %d), moves %d (was %d), lower bound %d, time %.2f s\n",
		len(result.Steps), len(scene.Steps), result.Steps.Moves(), scene.Steps.Moves(), result.LowerBound, time.Since(began).Seconds())
	return nil
}
