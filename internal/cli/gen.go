package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"cubeflow/scenes"
	"cubeflow/scenes/demos"
	"cubeflow/scenes/generate"
)

// maxGenerated is the most modules that gen makes.
const maxGenerated = 10_000_000

func newGenCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "gen KIND ... -o OUT",
		Short: "Make a scene: a shape, a benchmark problem, a demo or a hardness construction",
		Example: `  cubeflow gen blob 1000 --to block -o blob.json
  cubeflow gen box 8 8 2 -o slab.csv
  cubeflow gen family slab-tower --side 10 -o problem.json
  cubeflow gen demo moves -o moves.json`,
		Args: cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			var kinds []string
			for _, kind := range cmd.Commands() {
				kinds = append(kinds, kind.Name())
			}
			if len(args) == 0 {
				return usageError(cmd, "gen needs a KIND: %s", strings.Join(kinds, ", "))
			}
			return usageError(cmd, "gen has no kind %q; choose from %s", args[0], strings.Join(kinds, ", "))
		},
	}
	cmd.PersistentFlags().StringP("output", "o", "", "the `FILE` to write")
	addRuleFlags(cmd.PersistentFlags())
	cmd.AddCommand(newShapeCommands()...)
	cmd.AddCommand(
		newTextCommand(),
		newFamilyCommand(),
		newDemoCommand(),
		newSATCommand(),
		newSetCoverCommand(),
	)
	return cmd
}

// generating makes a kind of gen from the function that builds its scene.
func generating(build func(cmd *cobra.Command, args []string) (scenes.Scene, error)) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		output := cmd.Flag("output").Value.String()
		if err := checkSceneOutput(cmd, output); err != nil {
			return err
		}
		scene, err := build(cmd, args)
		own := scene.Rules
		if err == nil {
			scene, err = withRules(cmd, scene, func(s scenes.Scene) (scenes.Scene, error) { return givenTarget(cmd).apply(cmd, s) })
		}
		if err == nil {
			scene, err = keepSchedule(cmd, own, scene)
		}
		if err == nil {
			err = cmd.Context().Err()
		}
		if err == nil {
			err = saveScene(cmd, output, scene)
		}
		if err == nil {
			fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", output, counted(len(scene.Start), "module"))
		}
		return err
	}
}

func newFamilyCommand() *cobra.Command {
	const maxSide = 160
	var side int
	var seed uint64
	var list strings.Builder
	for _, family := range generate.Families() {
		fmt.Fprintf(&list, "\n  %-12s %s", family.Name, family.Summary)
	}
	cmd := &cobra.Command{
		Use:     "family NAME -o OUT",
		Short:   "A benchmark problem, with a start and a target",
		Long:    "Make a member of a benchmark family:" + list.String(),
		Example: "  cubeflow gen family blob-blob --side 22 --seed 3 -o problem.json",
		Args:    arguments("NAME"),
		RunE: generating(func(cmd *cobra.Command, args []string) (scenes.Scene, error) {
			if side < 2 || side > maxSide {
				return scenes.Scene{}, usageError(cmd, "--side must be from 2 to %d", maxSide)
			}
			for _, family := range generate.Families() {
				if family.Name == args[0] {
					problem := family.Problem(side, seed)
					return scenes.Scene{Name: fmt.Sprintf("%s-%d", family.Name, len(problem.Start)), Description: family.Summary, Problem: problem}, nil
				}
			}
			return scenes.Scene{}, fmt.Errorf("there is no family %q; choose from:%s", args[0], list.String())
		}),
	}
	cmd.Flags().IntVar(&side, "side", 10, "solid families have about `N`³ modules")
	cmd.Flags().Uint64Var(&seed, "seed", 0, "the same seed `N` gives the same shapes")
	return cmd
}

func newDemoCommand() *cobra.Command {
	var list strings.Builder
	for _, demo := range demos.Tour() {
		fmt.Fprintf(&list, "\n  %-14s %s", demo.Name, demo.Title)
	}
	return &cobra.Command{
		Use:     "demo NAME -o OUT",
		Short:   "A scene of the guided tour, with its schedule and captions",
		Long:    "Write a scene of the guided tour:" + list.String(),
		Example: "  cubeflow gen demo moves -o moves.json",
		Args:    arguments("NAME"),
		RunE: generating(func(cmd *cobra.Command, args []string) (scenes.Scene, error) {
			demo, err := demos.ByName(args[0])
			if err != nil {
				return scenes.Scene{}, err
			}
			return demo.Scene(cmd.Context())
		}),
	}
}

// givenTarget reads the target flags, which only some kinds have.
func givenTarget(cmd *cobra.Command) *targetFlags {
	target := new(targetFlags)
	target.file, _ = cmd.Flags().GetString("target")
	target.shape, _ = cmd.Flags().GetString("to")
	return target
}
