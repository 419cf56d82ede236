package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/scenes/fit"
)

type planFlags struct {
	output  string
	fit     bool
	target  targetFlags
	request planner.Request
}

func newPlanCommand() *cobra.Command {
	var flags planFlags
	var names []string
	var planners strings.Builder
	for _, p := range planner.All() {
		names = append(names, p.Name())
		fmt.Fprintf(&planners, "\n  %-9s %s", p.Name(), p.Summary())
	}
	cmd := &cobra.Command{
		Use:   "plan FILE -o OUT",
		Short: "Write the scene with a schedule from its start to its target",
		Long:  "Plan a schedule from the start of FILE to its target, verify it, and write the\nscene with that schedule to OUT.\n\nPlanners:" + planners.String(),
		Example: `  cubeflow plan scene.json -o plan.json
  cubeflow plan teapot.vox --to block -o plan.json.gz
  cubeflow plan knight.vox --target sword.vox --fit -o plan.json
  cubeflow plan knight.vox --target bunny.stl --fit -o plan.json
  cubeflow plan a.csv --target b.csv --planner teleport -o plan.json
  cubeflow plan tiny.json --planner exact --max-steps 4 -o plan.json`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return runPlan(cmd, args[0], flags) },
	}
	set := cmd.Flags()
	set.StringVarP(&flags.output, "output", "o", "", "the `FILE` to write")
	set.StringVar(&flags.request.Planner, "planner", names[0], "the planner's `NAME`: "+strings.Join(names, ", "))
	flags.target.addTo(cmd)
	flags.target.imports.addTo(set)
	addRuleFlags(set)
	set.BoolVar(&flags.fit, "fit", false, "first bridge loose parts, and grow or trim the target to the count of the start")
	set.Uint64Var(&flags.request.Seed, "seed", 0, "the same seed `N` gives the same schedule")
	set.TextVar(&flags.request.Effort, "effort", task.Normal, "the `LEVEL` of search: quick (the first legal schedule), normal or thorough")
	set.DurationVar(&flags.request.Timeout, "timeout", 0, "stop after `DURATION`, such as 30s, with the best schedule so far")
	set.IntVar(&flags.request.MaxSteps, "max-steps", 0, "fail unless `K` steps suffice")
	return cmd
}

func (f planFlags) check(cmd *cobra.Command) error {
	if _, err := planner.ByName(f.request.Planner); err != nil {
		return err
	}
	if cmd.Flags().Changed("max-steps") && f.request.MaxSteps < 1 {
		return usageError(cmd, "--max-steps must be at least 1")
	}
	if f.request.Timeout < 0 {
		return usageError(cmd, "--timeout must not be negative")
	}
	return checkSceneOutput(cmd, f.output)
}

// prepare gives the scene its target and, if asked, mends both shapes.
func (f planFlags) prepare(cmd *cobra.Command, scene scenes.Scene) (scenes.Scene, error) {
	scene, err := f.target.apply(cmd, scene)
	if err != nil || !f.fit {
		return scene, err
	}
	// Bridges add modules, so a shape of the right count is made afterwards.
	if f.target.shape != "" {
		scene.Target = nil
	}
	scene, changes, err := fit.Scene(scene)
	if err != nil {
		return scene, fmt.Errorf("no fit, so %w: %w", task.ErrNotFound, err)
	}
	if len(changes) == 0 {
		changes = []string{"nothing needed changing"}
	}
	printNotices(cmd, "--fit", changes)
	if f.target.shape != "" {
		return f.target.apply(cmd, scene)
	}
	return scene, nil
}

func runPlan(cmd *cobra.Command, path string, flags planFlags) error {
	if err := flags.check(cmd); err != nil {
		return err
	}
	file, err := flags.target.imports.load(cmd, path, 0, 0)
	if err != nil {
		return err
	}
	flags.target.start = file
	scene, err := withRules(cmd, file.Scene, func(s scenes.Scene) (scenes.Scene, error) { return flags.prepare(cmd, s) })
	if err != nil {
		return err
	}
	if len(scene.Target) == 0 {
		return usageError(cmd, "%s has no target; give one with --target FILE or --to block|ball|line", path)
	}
	request := flags.request
	report, finish := showProgress(cmd)
	request.Problem, request.Progress = scene.Posed(), report
	outcome, err := planner.Run(cmd.Context(), request)
	finish()
	if err != nil && !flags.fit && fit.Needed(scene.Problem) {
		err = fmt.Errorf("%w\n--fit bridges loose parts and matches the counts", err)
	}
	if err != nil {
		return err
	}
	printNotices(cmd, "", outcome.Notices)
	if len(scene.Steps) > 0 {
		printNotices(cmd, flags.output, []string{fmt.Sprintf("the new schedule takes the place of the one in %s, of makespan %d", path, len(scene.Steps))})
	}
	scene = scene.Replanned(outcome.Steps, outcome.Phases)
	scene.Roles = outcome.Roles
	scene.Plan = &scenes.PlanNote{Planner: outcome.Method, Seed: request.Seed, LowerBound: outcome.LowerBound, Optimal: outcome.Optimal}
	if err := saveScene(cmd, flags.output, scene); err != nil {
		return err
	}
	fmt.Fprint(cmd.OutOrStdout(), outcome.Summary(), "\n", explainGap(outcome.Bound, len(outcome.Steps)))
	return nil
}
