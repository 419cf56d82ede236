package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"cubeflow/scenes"
	"cubeflow/sim"
)

type convertFlags struct {
	format, moves string
	frame         int
	onlyTarget    bool
	target        targetFlags
}

func newConvertCommand() *cobra.Command {
	var flags convertFlags
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Change the format of a file",
		Long: `Read IN, whose content decides its format, and write it to OUT. "-" stands for
standard input or output. Whatever is changed or left out gets a notice.

The ending of OUT chooses the format, unless --format does. A further .gz packs it.
` + formatTable(),
		Example: `  cubeflow convert model.vox model.json
  cubeflow convert bunny.stl bunny.json --modules 2000 --up y
  cubeflow convert plan.json plan.scen
  cubeflow convert scene.json scene_initial.json --format pathfinder
  cubeflow convert cubes.json played.json --moves moves.txt
  cubeflow convert plan.json moves.json --format cubeslider-moves
  cubeflow convert walk.vox - --frame 3 --format csv`,
		Args: arguments("IN", "OUT"),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.run(cmd, args[0], args[1]) },
	}
	var names []string
	for _, format := range scenes.WritableFormats() {
		names = append(names, string(format))
	}
	cmd.Flags().StringVar(&flags.format, "format", "", "write the format `NAME`, whatever the ending")
	cmd.Flags().StringVar(&flags.moves, "moves", "", "take the steps from the CubeSlider or SquareSlider move list in `FILE`")
	cmd.Flags().IntVar(&flags.frame, "frame", 0, "read frame `N`, counted from 0, of an animated .vox file")
	cmd.Flags().BoolVar(&flags.onlyTarget, "only-target", false, "write the target alone, as the start of OUT")
	flags.target.addTo(cmd)
	flags.target.imports.addTo(cmd.Flags())
	addRuleFlags(cmd.Flags())
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

// formatTable lists the formats that can be written, and then those that are only read.
func formatTable() string {
	var written, read strings.Builder
	for _, f := range scenes.Formats() {
		list := &read
		if f.Writable {
			list = &written
		}
		fmt.Fprintf(list, "\n  %-19s %-15s %s", f.Format, strings.Join(f.Endings, " "), f.Summary)
	}
	return written.String() + "\n\nThese can be read but not written:\n" + read.String()
}

func (f convertFlags) run(cmd *cobra.Command, in, out string) error {
	format, err := f.outputFormat(cmd, out)
	if err != nil {
		return err
	}
	scene, err := f.read(cmd, in)
	if err != nil {
		return err
	}
	var notices []string
	if out == standardStream {
		notices, err = scenes.Write(cmd.OutOrStdout(), scene, format)
	} else {
		notices, err = scenes.SaveAs(out, scene, format)
	}
	if f.format == "" && err == nil && strings.HasSuffix(strings.ToLower(out), "_initial.json") {
		notices = append(notices, "this is a cubeflow scene file; for Pathfinder, add --format pathfinder")
	}
	printNotices(cmd, out, notices)
	return err
}

func (f convertFlags) outputFormat(cmd *cobra.Command, out string) (scenes.Format, error) {
	format, err := scenes.FormatOf(out)
	if f.format != "" {
		format, err = scenes.ParseFormat(f.format)
	}
	if err != nil {
		return "", usageError(cmd, "%v", err)
	}
	return format, nil
}

func (f convertFlags) read(cmd *cobra.Command, path string) (scenes.Scene, error) {
	file, err := f.target.imports.load(cmd, path, f.frame, 0)
	if err != nil {
		return scenes.Scene{}, err
	}
	f.target.start = file
	scene, err := withRules(cmd, file.Scene, func(s scenes.Scene) (scenes.Scene, error) { return f.target.apply(cmd, s) })
	if err != nil {
		return scene, err
	}
	if f.moves != "" {
		steps, err := readInstance(cmd, f.moves, func(list io.Reader) (sim.Schedule, []string, error) { return scenes.ReadMoves(list, scene.Start) })
		if err != nil {
			return scene, err
		}
		if len(scene.Steps) > 0 {
			printNotices(cmd, nameOf(f.moves), []string{fmt.Sprintf("its moves replace the %s of %s", counted(len(scene.Steps), "step"), nameOf(path))})
		}
		scene = scene.WithSchedule(steps, nil)
	}
	if !f.onlyTarget {
		return keepSchedule(cmd, file.Scene.Rules, scene)
	}
	if len(scene.Target) == 0 {
		return scene, errors.New(path + " has no target")
	}
	scene.Start, scene.Colors, scene.Target, scene.TargetColors = scene.Target, scene.TargetColors, nil, nil
	return scene.WithSchedule(nil, nil), nil
}
