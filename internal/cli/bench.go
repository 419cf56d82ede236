package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"cubeflow/planner"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

type benchFlags struct {
	sizes, families, planners []string
	seed                      uint64
	timeout                   time.Duration
}

func newBenchCommand() *cobra.Command {
	var flags benchFlags
	cmd := &cobra.Command{
		Use:   "bench [FILE|FOLDER...]",
		Short: "Print a table that compares planners",
		Long: `Plan a set of problems, and print a Markdown table of makespan, time and memory
beside the lower bound and A+h. Every schedule is verified.

The problems are the given scene files and those in the given folders, or else the
built-in families. Time is by the clock and CPU is summed over the cores; both
include verifying. Memory is the most that the program held meanwhile. A planner
that finds no schedule gets a dash, and a notice.`,
		Example: `  cubeflow bench
  cubeflow bench --size large --family shift,torus --planner flow
  cubeflow bench scenes/ --timeout 1m`,
		RunE: func(cmd *cobra.Command, paths []string) error { return runBench(cmd, paths, flags) },
	}
	set := cmd.Flags()
	set.StringSliceVar(&flags.sizes, "size", []string{"small", "medium"}, "the `SIZES` of the families: small, medium, large, huge")
	set.StringSliceVar(&flags.families, "family", nil, "only the families of these `NAMES`")
	set.StringSliceVar(&flags.planners, "planner", []string{"flow", "teleport"}, "the `NAMES` of the planners")
	set.Uint64Var(&flags.seed, "seed", 0, "the seed `N` of the families and the planners")
	set.DurationVar(&flags.timeout, "timeout", 5*time.Minute, "the `DURATION` that a planner gets for each problem")
	return cmd
}

func runBench(cmd *cobra.Command, paths []string, flags benchFlags) error {
	if len(flags.planners) == 0 {
		return usageError(cmd, "--planner needs at least one name")
	}
	if flags.timeout < 0 {
		return usageError(cmd, "--timeout must not be negative")
	}
	header := []string{"Instance", "Modules", "Lower bound", "A+h"}
	for _, name := range flags.planners {
		chosen, err := planner.ByName(name)
		if err != nil {
			return err
		}
		header = append(header, chosen.Name(), "Time", "CPU", "Memory")
	}
	instances, err := benchInstances(cmd, paths, flags)
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	printTableRow(out, header)
	fmt.Fprintln(out, "|---|"+strings.Repeat("--:|", len(header)-1))
	for _, instance := range instances {
		row, err := benchRow(cmd, instance, flags)
		if err != nil {
			return err
		}
		printTableRow(out, row)
	}
	return nil
}

func benchRow(cmd *cobra.Command, instance benchInstance, flags benchFlags) ([]string, error) {
	problem, err := instance.load()
	if err != nil {
		return nil, err
	}
	row := []string{
		instance.name,
		fmt.Sprint(len(problem.Start)),
		fmt.Sprint(problem.LowerBound().Steps),
		fmt.Sprint(sim.AreaHeight(problem.Start, problem.Target).Sum()),
	}
	for _, name := range flags.planners {
		request := planner.Request{Planner: name, Problem: problem, Options: task.Options{Seed: flags.seed}, Timeout: flags.timeout}
		peak := watchMemory()
		before, beforeErr := cpuTime()
		outcome, err := planner.Run(cmd.Context(), request)
		after, afterErr := cpuTime()
		megabytes := float64(peak()) / 1e6
		if err := errors.Join(beforeErr, afterErr); err != nil {
			return nil, fmt.Errorf("cannot read the CPU time: %w", err)
		}
		subject := instance.name + ", " + name
		switch {
		case errors.Is(err, context.Canceled):
			return nil, err
		case err != nil:
			printNotices(cmd, subject, []string{err.Error()})
			row = append(row, "–", "–", "–", "–")
		default:
			printNotices(cmd, subject, outcome.Notices)
			row = append(row, fmt.Sprint(len(outcome.Steps)), fmt.Sprintf("%.2f s", outcome.Elapsed.Seconds()),
				fmt.Sprintf("%.2f s", (after-before).Seconds()), fmt.Sprintf("%.0f MB", megabytes))
		}
	}
	return row, nil
}

// printTableRow keeps each cell plain text, whatever a file is called.
func printTableRow(out io.Writer, cells []string) {
	plain := strings.NewReplacer(`\`, `\\`, "|", `\|`, "<", `\<`, "[", `\[`, "*", `\*`, "`", "\\`", "\n", " ", "\r", " ")
	for _, cell := range cells {
		fmt.Fprint(out, "| ", plain.Replace(cell), " ")
	}
	fmt.Fprintln(out, "|")
}

// watchMemory gives unused memory back to the system, and then samples what the
// program holds until peak is called.
func watchMemory() (peak func() uint64) {
	debug.FreeOSMemory()
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	held := func() uint64 {
		metrics.Read(samples)
		return samples[0].Value.Uint64() - samples[1].Value.Uint64()
	}
	stop, most := make(chan struct{}), make(chan uint64)
	go func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for highest := held(); ; {
			select {
			case <-ticker.C:
				highest = max(highest, held())
			case <-stop:
				most <- max(highest, held())
				return
			}
		}
	}()
	return func() uint64 {
		close(stop)
		return <-most
	}
}
