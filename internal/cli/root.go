// Package cli holds the commands.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cubeflow/internal/version"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// The exit statuses.
const (
	exitOK          = 0
	exitNo          = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// errAnsweredNo ends a command that has already printed its negative answer.
var errAnsweredNo = errors.New("the answer is no")

// Main runs the command line and returns the exit status.
func Main(args []string, window Window) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// After the first Ctrl-C, a second one ends the program at once.
	context.AfterFunc(ctx, stop)
	root := newRoot(window)
	root.SetArgs(args)
	err := root.ExecuteContext(ctx)
	status := exitStatus(err)
	switch {
	case status == exitInterrupted:
		fmt.Fprintln(os.Stderr, "cubeflow: interrupted")
	case err != nil && !errors.Is(err, errAnsweredNo):
		fmt.Fprintln(os.Stderr, "cubeflow:", err)
	}
	return status
}

func exitStatus(err error) int {
	var violation *sim.Violation
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.Is(err, errAnsweredNo), errors.Is(err, task.ErrImpossible), errors.Is(err, task.ErrNotFound), errors.As(err, &violation):
		return exitNo
	default:
		return exitBadInput
	}
}

// Commands returns the tree of commands, for the manual page and the shells' completions.
func Commands() *cobra.Command { return newRoot(nil) }

func newRoot(window Window) *cobra.Command {
	root := &cobra.Command{
		Use:   "cubeflow [FILE...]",
		Short: "Plan, check, edit and show schedules for sliding cubes",
		Long: `cubeflow plans, checks, edits and shows schedules for sliding cubes: modular
robots whose unit cubes slide over one another, many at once.

With no command it opens the window: on a built-in demo, on a file, or on
several files as a playlist. No other command needs a display.

In place of a file, "-" reads standard input, and "-o -" writes a scene to
standard output.

Exit status: 0 for success, 1 when the answer is no, 2 for wrong usage or
unreadable input, 130 after Ctrl-C.`,
		Example: `  cubeflow
  cubeflow gen family torus -o torus.json
  cubeflow plan torus.json -o plan.json
  cubeflow plan.json`,
		Version:                    version.String(),
		Args:                       filesToOpen,
		PersistentPreRunE:          checkOneStream,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
	}
	opensWindow(root, window)
	// A double click in Windows Explorer should open the window.
	cobra.MousetrapHelpText = ""
	root.SetFlagErrorFunc(flagError)
	root.AddCommand(
		newPlanCommand(),
		newOptimizeCommand(),
		newVerifyCommand(),
		newInfoCommand(),
		newConvertCommand(),
		newRenderCommand(),
		newGenCommand(),
		newDimacsCommand(),
		newBenchCommand(),
	)
	return root
}

// filesToOpen tells a mistyped command from a file before a window opens.
func filesToOpen(cmd *cobra.Command, files []string) error {
	for _, file := range files {
		if _, err := os.Stat(file); file == standardStream || !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if similar := cmd.SuggestionsFor(file); len(similar) > 0 {
			return usageError(cmd, "there is no file or command %q; did you mean %s?", file, strings.Join(similar, " or "))
		}
		return usageError(cmd, "there is no file or command %q", file)
	}
	return nil
}

// flagError words a bad number without the names of Go's functions.
func flagError(cmd *cobra.Command, err error) error {
	invalid, isValue := errors.AsType[*pflag.InvalidValueError](err)
	number, isNumber := errors.AsType[*strconv.NumError](err)
	if !isValue || !isNumber {
		return usageError(cmd, "%v", err)
	}
	wanted := map[string]string{"ParseFloat": "a number", "ParseBool": "true or false", "ParseUint": "a whole number from 0 up"}[number.Func]
	if errors.Is(err, strconv.ErrRange) {
		return usageError(cmd, "--%s %s is beyond the numbers that it can take", invalid.GetFlag().Name, number.Num)
	}
	return usageError(cmd, "--%s needs %s, not %q", invalid.GetFlag().Name, cmp.Or(wanted, "a whole number, in digits"), number.Num)
}

// usageError points to the help of the command.
func usageError(cmd *cobra.Command, format string, args ...any) error {
	return fmt.Errorf("%s\nSee '%s --help'.", fmt.Sprintf(format, args...), cmd.CommandPath()) //nolint:revive,staticcheck // Shown whole, never wrapped.
}

// arguments requires one argument for each name.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageError(cmd, "%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return usageError(cmd, "%s does not expect %q", cmd.Name(), args[len(names)])
		}
		return nil
	}
}
