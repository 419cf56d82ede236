package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"cubeflow/scenes"
	"cubeflow/scenes/hardness"
	"cubeflow/sim"
)

type satFlags struct {
	split, twoSteps bool
	trueVariables   []int
	planned         string
}

func newSATCommand() *cobra.Command {
	var flags satFlags
	build := generating(func(cmd *cobra.Command, args []string) (scenes.Scene, error) { return flags.scene(cmd, args[0]) })
	cmd := &cobra.Command{
		Use:   "sat FORMULA.cnf -o OUT",
		Short: "A problem that takes one step exactly if a formula is satisfiable",
		Long: `Make the paper's construction for a monotone formula in DIMACS CNF: one whose
clauses are each all positive or all negative. Start and target differ in one
module. One step suffices exactly if the formula is satisfiable; two always do.`,
		Example: `  cubeflow gen sat formula.cnf -o sat.json
  cubeflow plan sat.json --planner exact --max-steps 1 -o plan.json
  cubeflow gen sat formula.cnf --read plan.json
  cubeflow gen sat formula.cnf --true 1,3 -o step.json`,
		Args: arguments("FORMULA.cnf"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if flags.planned != "" {
				return flags.printAssignment(cmd, args[0])
			}
			return build(cmd, args)
		},
	}
	set := cmd.Flags()
	set.BoolVar(&flags.split, "split", false, "make the formula monotone, with a new variable for each mixed clause")
	set.IntSliceVar(&flags.trueVariables, "true", nil, "add the step in which these `VARIABLES` are true and the rest false; 0 for none")
	set.BoolVar(&flags.twoSteps, "two-steps", false, "add the two steps that work for any formula")
	set.StringVar(&flags.planned, "read", "", "write nothing, but print the assignment that the one step in `PLAN` stands for")
	cmd.MarkFlagsMutuallyExclusive("true", "two-steps", "read")
	return cmd
}

func (f satFlags) construct(cmd *cobra.Command, path string) (hardness.Formula, *hardness.SAT, error) {
	formula, err := readInstance(cmd, path, hardness.ReadFormula)
	if err != nil {
		return formula, nil, err
	}
	if original := formula.Variables; f.split {
		if formula = formula.Monotone(); formula.Variables > original {
			printNotices(cmd, path, []string{fmt.Sprintf("split %s; the variables after %d are new", counted(formula.Variables-original, "mixed clause"), original)})
		}
	}
	construction, err := hardness.NewSAT(formula)
	if errors.Is(err, hardness.ErrMixedClause) {
		err = fmt.Errorf("%w; --split makes the formula monotone", err)
	}
	if err != nil {
		return formula, nil, fmt.Errorf("%s: %w", path, err)
	}
	return formula, construction, nil
}

func (f satFlags) scene(cmd *cobra.Command, path string) (scenes.Scene, error) {
	formula, construction, err := f.construct(cmd, path)
	if err != nil {
		return scenes.Scene{}, err
	}
	if !construction.Planar() {
		printNotices(cmd, path, []string{"with the variables in this order some clauses cross, so they use the third dimension"})
	}
	scene := construction.Scene()
	if f.twoSteps {
		scene.Steps = construction.TwoSteps()
	}
	if !cmd.Flags().Changed("true") {
		return scene, nil
	}
	assignment := make([]bool, formula.Variables)
	for _, v := range f.trueVariables {
		if v < 0 || v > formula.Variables {
			return scene, usageError(cmd, "--true takes variables from 1 to %d, not %d", formula.Variables, v)
		}
		if v > 0 {
			assignment[v-1] = true
		}
	}
	if broken := formula.Unsatisfied(assignment); len(broken) > 0 {
		printNotices(cmd, path, []string{fmt.Sprintf("line %d: the clause %v is false, so the step cuts it off and is illegal", broken[0].Line, broken[0])})
	}
	scene.Steps, scene.Labels = sim.Schedule{construction.Step(assignment)}, construction.Labels(assignment)
	return scene, nil
}

// printAssignment prints the values as SAT solvers do.
func (f satFlags) printAssignment(cmd *cobra.Command, path string) error {
	if cmd.Flag("output").Changed {
		return usageError(cmd, "--read writes no file, so it takes no -o")
	}
	_, construction, err := f.construct(cmd, path)
	if err != nil {
		return err
	}
	file, err := loadFile(cmd, f.planned)
	if err != nil {
		return err
	}
	steps := file.Scene.Steps
	if len(steps) != 1 {
		return fmt.Errorf("%s has %s; only a single step stands for an assignment", f.planned, counted(len(steps), "step"))
	}
	if err := sim.Verify(cmd.Context(), construction.Scene().Problem, steps); err != nil {
		return fmt.Errorf("%s does not solve the construction for %s: %w", f.planned, path, err)
	}
	var line strings.Builder
	for i, value := range construction.Assignment(steps[0]) {
		literal := i + 1
		if !value {
			literal = -literal
		}
		fmt.Fprintf(&line, " %d", literal)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "v%s 0\n", line.String())
	return nil
}

type setCoverFlags struct {
	lengths      hardness.Lengths
	paperLengths bool
	cover        []int
}

func newSetCoverCommand() *cobra.Command {
	var flags setCoverFlags
	cmd := &cobra.Command{
		Use:   "set-cover FILE -o OUT",
		Short: "A problem whose makespan shows the size of the smallest cover",
		Long: `Make the Immobile variant of the paper's construction from Set Cover.

FILE has one set on each line, such as "1 2 3" or "s2 = {2, 3}", and # begins a
comment. The numbers from 1 to the largest are to be covered. The default
lengths are small enough to draw, and a smaller cover gives a shorter schedule.`,
		Example: `  cubeflow gen set-cover sets.txt -o cover.json
  cubeflow gen set-cover sets.txt --cover 2,3 --climb 40 -o cover.json`,
		Args: arguments("FILE"),
		RunE: generating(func(cmd *cobra.Command, args []string) (scenes.Scene, error) { return flags.scene(cmd, args[0]) }),
	}
	set := cmd.Flags()
	set.IntSliceVar(&flags.cover, "cover", nil, "add the schedule that these `SETS` yield, counted from 1")
	set.IntVar(&flags.lengths.Climb, "climb", 0, "the `LENGTH` of the way to a set's selectors, the paper's A")
	set.IntVar(&flags.lengths.SelectorGap, "selector-gap", 0, "the `LENGTH` between selectors, the paper's B")
	set.IntVar(&flags.lengths.SetGap, "set-gap", 0, "the `LENGTH` between sets, the paper's C")
	set.IntVar(&flags.lengths.Far, "far", 0, "the `LENGTH` of the paths to and from the cover gadgets")
	set.BoolVar(&flags.paperLengths, "paper-lengths", false, "take the lengths of the proof as the defaults; they make millions of modules")
	return cmd
}

func (f setCoverFlags) scene(cmd *cobra.Command, path string) (scenes.Scene, error) {
	sets, err := readInstance(cmd, path, hardness.ReadSets)
	if err != nil {
		return scenes.Scene{}, err
	}
	lengths := f.lengths
	if f.paperLengths {
		paper := sets.PaperLengths()
		lengths = hardness.Lengths{
			SelectorGap: cmp.Or(lengths.SelectorGap, paper.SelectorGap), SetGap: cmp.Or(lengths.SetGap, paper.SetGap),
			Climb: cmp.Or(lengths.Climb, paper.Climb), Far: cmp.Or(lengths.Far, paper.Far),
		}
	}
	construction, err := hardness.NewSetCover(sets, lengths)
	if err != nil {
		return scenes.Scene{}, usageError(cmd, "%v", err)
	}
	lengths = construction.Lengths()
	printNotices(cmd, path, []string{fmt.Sprintf("%s of the numbers 1 to %d; --climb %d --selector-gap %d --set-gap %d --far %d",
		counted(len(sets), "set"), sets.Numbers(), lengths.Climb, lengths.SelectorGap, lengths.SetGap, lengths.Far)})
	if !cmd.Flags().Changed("cover") {
		return construction.Scene(), nil
	}
	steps, phases, err := construction.Schedule(f.cover)
	if err != nil {
		return scenes.Scene{}, fmt.Errorf("--cover: %w", err)
	}
	return construction.Scene().WithSchedule(steps, phases), nil
}
