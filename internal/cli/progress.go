package cli

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"cubeflow/planner/task"
)

// showProgress draws a bar on standard error if that is a terminal. Call finish
// before printing anything else.
func showProgress(cmd *cobra.Command) (report func(task.Progress), finish func()) {
	stderr, isFile := cmd.ErrOrStderr().(*os.File)
	if !isFile || !term.IsTerminal(int(stderr.Fd())) {
		return func(task.Progress) {}, func() {}
	}
	// One more than can be reported, since a full bar stops drawing.
	const resolution = 1000
	bar := progressbar.NewOptions(resolution+1,
		progressbar.OptionSetWriter(stderr),
		progressbar.OptionSetWidth(30),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionThrottle(80*time.Millisecond))
	stage := ""
	// A bar that cannot be drawn is no reason to stop the work.
	report = func(p task.Progress) {
		if p.Stage != stage {
			stage = p.Stage
			bar.Describe(stage)
		}
		_ = bar.Set(int(p.Fraction * resolution))
	}
	return report, func() { _ = bar.Clear() }
}
