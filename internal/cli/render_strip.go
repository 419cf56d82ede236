package cli

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"cubeflow/render/export"
)

// stripFlags are the two ways to choose the steps of a strip.
type stripFlags struct {
	list   string
	panels int
}

// apply sets the instants of a strip, if one is asked for, and its usual size.
func (f stripFlags) apply(cmd *cobra.Command, options *export.Options, steps int) (err error) {
	switch changed := cmd.Flags().Changed; {
	case changed("strip"):
		options.Strip, err = f.listed(cmd, steps)
	case changed("panels"):
		if !changed("to") {
			options.To = steps
		}
		options.Strip, err = f.spread(cmd, options.From, options.To, steps)
	case changed("columns"):
		return usageError(cmd, "--columns is for a strip: add --strip or --panels")
	default:
		return nil
	}
	if !cmd.Flags().Changed("size") {
		options.Size = options.StripSize()
	}
	return err
}

func (f stripFlags) listed(cmd *cobra.Command, steps int) (instants []float64, err error) {
	for item := range strings.SplitSeq(f.list, ",") {
		before, after, isRange := strings.Cut(strings.TrimSpace(item), "..")
		if !isRange {
			after = before
		}
		first, firstErr := strconv.ParseFloat(before, 64)
		last, lastErr := strconv.ParseFloat(after, 64)
		if errors.Join(firstErr, lastErr) != nil || !(first <= last) {
			return nil, usageError(cmd, "--strip needs steps such as 0,2.5,7 or 0..4, not %q", f.list)
		}
		if first < 0 || last > float64(steps) {
			return nil, usageError(cmd, "--strip names %s, but the schedule runs from 0 (the start) to %d", item, steps)
		}
		for ; first <= last; first++ {
			instants = append(instants, first)
		}
	}
	return instants, nil
}

// spread returns whole steps, and so fewer than were asked for if there are no more.
func (f stripFlags) spread(cmd *cobra.Command, from, to, steps int) ([]float64, error) {
	if f.panels < 2 {
		return nil, usageError(cmd, "--panels needs at least 2 pictures, not %d", f.panels)
	}
	if from < 0 || from > to || to > steps {
		return nil, usageError(cmd, "cannot show from step %d to step %d: the schedule runs from 0 to %d", from, to, steps)
	}
	instants := make([]float64, min(f.panels, to-from+1))
	for i := range instants {
		instants[i] = float64(from) + math.Round(float64(i*(to-from))/float64(max(len(instants)-1, 1)))
	}
	return instants, nil
}
