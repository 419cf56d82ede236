package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"cubeflow/sim"
)

// verdict is the output of verify --json. Every key is always there.
type verdict struct {
	Valid    bool       `json:"valid"`
	Rule     sim.Rule   `json:"rule"`
	Step     int        `json:"step"`
	Detail   string     `json:"detail"`
	Cells    [][3]int32 `json:"cells"`
	Modules  int        `json:"modules"`
	Makespan int        `json:"makespan"`
	Moves    int        `json:"moves"`
	boundKeys
}

func newVerifyCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Check the schedule",
		Long: `Replay the schedule of FILE. If it is illegal, or does not end in the target,
name the step, the rule and the cells, and exit with status 1.`,
		Example: "  cubeflow verify plan.json\n  cubeflow verify animation.scen --json",
		Args:    arguments("FILE"),
		RunE:    func(cmd *cobra.Command, args []string) error { return runVerify(cmd, args[0], asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the verdict as JSON")
	return cmd
}

func runVerify(cmd *cobra.Command, path string, asJSON bool) error {
	file, err := loadFile(cmd, path)
	if err != nil {
		return err
	}
	scene := file.Scene
	var violation *sim.Violation
	if err := sim.Verify(cmd.Context(), scene.Posed(), scene.Steps); err != nil && !errors.As(err, &violation) {
		return err
	}
	bound := scene.Posed().LowerBound()
	v := verdict{
		Valid: violation == nil, Cells: [][3]int32{},
		Modules: len(scene.Start), Makespan: len(scene.Steps), Moves: scene.Steps.Moves(),
		boundKeys: newBoundKeys(bound),
	}
	if violation != nil {
		v.Rule, v.Step, v.Detail = violation.Rule, violation.Step, violation.Detail
		v.Cells = jsonCells(violation.Cells)
	}
	switch {
	case asJSON:
		err = printJSON(cmd, v)
	case violation != nil:
		_, err = fmt.Fprintln(cmd.OutOrStdout(), "invalid:", violation)
	case len(scene.Target) == 0:
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "valid: modules %d, makespan %d, moves %d, no target\n", v.Modules, v.Makespan, v.Moves)
	default:
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "valid: modules %d, makespan %d, moves %d, lower bound %d\n%s", v.Modules, v.Makespan, v.Moves, v.LowerBound, explainGap(bound, v.Makespan))
	}
	if err == nil && violation != nil {
		return errAnsweredNo
	}
	return err
}
