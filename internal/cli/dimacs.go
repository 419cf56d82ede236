package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"cubeflow/internal/base/atomicfile"
	"cubeflow/planner/exact"
	"cubeflow/scenes"
	"cubeflow/sim"
)

type dimacsFlags struct {
	output, solution string
	maxSteps         int
	target           targetFlags
}

func newDimacsCommand() *cobra.Command {
	var flags dimacsFlags
	cmd := &cobra.Command{
		Use:   "dimacs FILE --max-steps K -o OUT",
		Short: "Write \"K steps suffice\" as a formula for any SAT solver, or read its answer",
		Long: `Write a DIMACS formula that is satisfiable exactly if the scene has a schedule
of at most K steps. Without -o it goes to standard output.

With --solution, read a solver's answer to that formula instead, and write the
scene with the verified schedule to OUT. Give the same scene, target and K.`,
		Example: `  cubeflow dimacs tiny.json --max-steps 5 -o tiny.cnf
  cadical tiny.cnf > answer.txt
  cubeflow dimacs tiny.json --max-steps 5 --solution answer.txt -o plan.json`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return runDimacs(cmd, args[0], flags) },
	}
	set := cmd.Flags()
	set.StringVarP(&flags.output, "output", "o", "", "the `FILE` to write")
	set.IntVar(&flags.maxSteps, "max-steps", 0, "the makespan `K` to ask about")
	set.StringVar(&flags.solution, "solution", "", "a solver's answer in `FILE`, to turn into a schedule")
	flags.target.addTo(cmd)
	addRuleFlags(set)
	return cmd
}

func (f dimacsFlags) check(cmd *cobra.Command) error {
	if f.maxSteps < 1 {
		return usageError(cmd, "dimacs needs --max-steps K, of at least 1")
	}
	if f.solution != "" {
		return checkSceneOutput(cmd, f.output)
	}
	// A forgotten --solution must not put a formula in the place of a scene.
	if _, err := scenes.FormatOf(f.output); f.output != "" && f.output != standardStream && err == nil {
		return usageError(cmd, "%s is the name of a scene; name the formula NAME.cnf, or give --solution", f.output)
	}
	return nil
}

func runDimacs(cmd *cobra.Command, path string, flags dimacsFlags) error {
	if err := flags.check(cmd); err != nil {
		return err
	}
	file, err := loadFile(cmd, path)
	if err != nil {
		return err
	}
	flags.target.start = file
	scene, err := withRules(cmd, file.Scene, func(s scenes.Scene) (scenes.Scene, error) { return flags.target.apply(cmd, s) })
	if err != nil {
		return err
	}
	if len(scene.Target) == 0 {
		return usageError(cmd, "%s has no target; give one with --target FILE or --to block|ball|line", path)
	}
	instance, err := exact.NewInstance(cmd.Context(), scene.Posed(), flags.maxSteps)
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", path, err)
	case flags.solution != "":
		return importSolution(cmd, instance, scene, flags)
	case flags.output == "" || flags.output == standardStream:
		return instance.WriteDIMACS(cmd.OutOrStdout())
	}
	if err := atomicfile.Write(flags.output, instance.WriteDIMACS); err != nil {
		return err
	}
	variables, clauses := instance.Size()
	fmt.Fprintf(cmd.OutOrStdout(), "%s: %s, %s\n", flags.output, counted(variables, "variable"), counted(clauses, "clause"))
	return nil
}

func importSolution(cmd *cobra.Command, instance *exact.Instance, scene scenes.Scene, flags dimacsFlags) error {
	steps, err := readInstance(cmd, flags.solution, func(answer io.Reader) (sim.Schedule, []string, error) {
		steps, err := instance.ReadSolution(cmd.Context(), answer)
		return steps, nil, err
	})
	if err != nil {
		return err
	}
	if err := saveScene(cmd, flags.output, scene.WithSchedule(steps, nil)); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "%s: makespan %d, moves %d\n", flags.output, len(steps), steps.Moves())
	return nil
}
