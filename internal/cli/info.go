package cli

import (
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// description is the output of info --json. Every key is always there.
type description struct {
	Name             string        `json:"name"`
	Format           scenes.Format `json:"format"`
	Modules          int           `json:"modules"`
	Components       int           `json:"components"`
	TargetModules    int           `json:"target_modules"`
	TargetComponents int           `json:"target_components"`
	Fixed            int           `json:"fixed"`
	Obstacles        int           `json:"obstacles"`
	Makespan         int           `json:"makespan"`
	Moves            int           `json:"moves"`
	boundKeys
	Area    int    `json:"area"`
	Height  int    `json:"height"`
	Axis    string `json:"axis"`
	Planner string `json:"planner"`
	Rules   string `json:"rules"`
}

func newInfoCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "info FILE",
		Short:   "Describe a file",
		Long:    "Print the format of FILE, the size of its shapes and of its schedule, and the\nbounds on the makespan. The schedule is not checked; verify does that.",
		Example: "  cubeflow info model.vox\n  cubeflow info plan.json --json",
		Args:    arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			file, err := loadFile(cmd, args[0])
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(cmd, describe(file))
			}
			return describe(file).print(cmd.OutOrStdout(), file.Scene)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the description as JSON")
	return cmd
}

func describe(file scenes.File) description {
	scene := file.Scene
	footprint := sim.AreaHeight(scene.Start, scene.Target)
	d := description{
		Name: scene.Name, Format: file.Format,
		Modules: len(scene.Start), Components: len(sim.Components(scene.Start)),
		TargetModules: len(scene.Target), TargetComponents: len(sim.Components(scene.Target)),
		Fixed: len(scene.Fixed), Obstacles: len(scene.Obstacles),
		Makespan: len(scene.Steps), Moves: scene.Steps.Moves(),
		boundKeys: newBoundKeys(scene.Posed().LowerBound()),
		Area:      footprint.Area, Height: footprint.Height, Axis: footprint.Axis.String(),
		Rules: scene.Rules.String(),
	}
	if scene.Plan != nil {
		d.Planner = scene.Plan.Planner
	}
	return d
}

func (d description) print(w io.Writer, scene scenes.Scene) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(show bool, label, format string, args ...any) {
		if show {
			fmt.Fprintf(table, label+"\t"+format+"\n", args...)
		}
	}
	// Quoting keeps control characters in a file's text off the terminal.
	row(d.Name != "", "name", "%q", d.Name)
	row(true, "format", "%s", d.Format)
	row(true, "start", "%s", describeShape(scene.Start, d.Components))
	row(true, "target", "%s", describeShape(scene.Target, d.TargetComponents))
	row(d.Fixed > 0, "fixed", "%d", d.Fixed)
	row(d.Obstacles > 0, "obstacles", "%d", d.Obstacles)
	row(scene.Rules != sim.Rules{}, "rules", "%s", d.Rules)
	row(d.Modules > 0, "A+h", "%d + %d = %d, along %s", d.Area, d.Height, d.Area+d.Height, d.Axis)
	row(d.TargetModules == d.Modules, "lower bound", "%s", describeBound(d.boundKeys))
	row(d.Makespan > 0, "schedule", "makespan %d, moves %d", d.Makespan, d.Moves)
	row(d.Planner != "", "planner", "%q", d.Planner)
	for _, phase := range scene.Phases {
		row(true, "phase", "%q from step %d", phase.Name, phase.Step)
	}
	return table.Flush()
}

func describeShape(cells []sim.Cell, components int) string {
	if len(cells) == 0 {
		return "none"
	}
	box := sim.Bounds(cells)
	return fmt.Sprintf("%s in %s, from %v to %v", counted(len(cells), "module"), counted(components, "component"), box.Min, box.Max)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
