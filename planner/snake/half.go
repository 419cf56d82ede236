package snake

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/compact"
	"cubeflow/planner/snake/internal/cuboid"
	"cubeflow/planner/snake/internal/gather"
	"cubeflow/planner/snake/internal/sweep"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// A half is the way from a configuration to a cuboid. No role outlasts it.
type half struct {
	task.Result
	stack *brick.Stack
	base  cuboid.Base
}

// bothHalves plans the halves of the start and the target at the same time.
func bothHalves(ctx context.Context, start, target []sim.Cell, options task.Options) (there, back half, err error) {
	group, ctx := errgroup.WithContext(ctx)
	var reporting sync.Mutex
	var done [2]float64
	begin := func(i int, name string, cells []sim.Cell, h *half) {
		own := options
		own.Progress = func(p task.Progress) {
			reporting.Lock()
			defer reporting.Unlock()
			done[i] = p.Fraction
			options.Report(p.Stage, (done[0]+done[1])/2)
		}
		group.Go(func() (err error) {
			// The caller cannot recover from a fault in another goroutine.
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("a fault in cubeflow: %v", cause)
				}
			}()
			if *h, err = toCuboid(ctx, cells, own); err != nil {
				return fmt.Errorf("the %s: %w", name, err)
			}
			for i, notice := range h.Notices {
				h.Notices[i] = fmt.Sprintf("the %s: %s", name, notice)
			}
			return nil
		})
	}
	begin(0, "start", start, &there)
	begin(1, "target", target, &back)
	err = group.Wait()
	return there, back, err
}

func toCuboid(ctx context.Context, cells []sim.Cell, options task.Options) (h half, err error) {
	toTowers := h.gatherAndSweep
	if compact.Is(cells) {
		toTowers = h.level
	}
	towers, err := toTowers(ctx, cells, options.Within(0, 0.8))
	if err != nil {
		return half{}, err
	}
	cells = nil
	for _, tower := range towers {
		cells = append(cells, tower.Cells()...)
	}
	shifter := tunnel.NewShifter(cells)
	afterTowers := len(h.Steps)

	options.Report("compact", 0.8)
	if h.stack, err = compact.Run(ctx, shifter, towers); err != nil {
		return half{}, err
	}
	h.Append("compact", shifter.TakeSteps())

	options.Report("cuboid", 0.9)
	if h.base, err = cuboid.Form(ctx, shifter, h.stack); err != nil {
		return half{}, err
	}
	h.Append("cuboid", shifter.TakeSteps())
	h.clearRoles(min(afterTowers+1, len(h.Steps)))
	return h, nil
}

// level makes towers of a compact shape.
func (h *half) level(ctx context.Context, cells []sim.Cell, options task.Options) ([]brick.Pile, error) {
	options.Report("towers", 0)
	towers, steps, err := compact.Towers(ctx, cells)
	h.Append("towers", steps)
	return towers, err
}

// gatherAndSweep makes towers of any shape.
func (h *half) gatherAndSweep(ctx context.Context, cells []sim.Cell, options task.Options) ([]brick.Pile, error) {
	const gatherShare = 0.9
	gathered, err := gather.Run(ctx, cells, options.Within(0, gatherShare))
	if err != nil {
		return nil, err
	}
	h.Result = gathered.Result

	options.Report("sweep", gatherShare)
	shifter := tunnel.NewShifter(gathered.Cells)
	swept, err := sweep.Run(ctx, shifter, gathered.Corner)
	if err != nil {
		return nil, err
	}
	h.clearRoles(len(h.Steps) + swept.Roles[0].After)
	for _, mark := range swept.Roles {
		mark.After += len(h.Steps)
		h.Roles = append(h.Roles, mark)
	}
	h.Append("sweep", shifter.TakeSteps())
	return swept.Towers, nil
}

// clearRoles takes every role away once a number of steps are done.
func (h *half) clearRoles(after int) {
	var marked sim.Set
	for _, mark := range h.Roles {
		for _, c := range mark.Cells {
			if mark.Role == "" {
				marked.Remove(c)
			} else {
				marked.Add(c)
			}
		}
	}
	if marked.Len() > 0 {
		h.Roles = append(h.Roles, sim.RoleMark{After: after, Cells: marked.Cells()})
	}
}

// appendReversed adds the undoing of a half, with "un-" before each phase's name.
func appendReversed(result *task.Result, forward task.Result) {
	last := len(result.Steps) + len(forward.Steps)
	for _, mark := range slices.Backward(undoneRoles(forward.Roles)) {
		// A role that step s brought goes when that step has been undone.
		mark.After = min(last-mark.After+1, last)
		result.Roles = append(result.Roles, mark)
	}
	end := len(forward.Steps)
	for _, phase := range slices.Backward(forward.Phases) {
		result.Append("un-"+phase.Name, forward.Steps[phase.Step-1:end].Reverse())
		end = phase.Step - 1
	}
}

// undoneRoles returns, for each mark in turn, marks that restore what it replaced.
func undoneRoles(marks []sim.RoleMark) []sim.RoleMark {
	var undone []sim.RoleMark
	var roles sim.Grid[string]
	for _, mark := range marks {
		first := len(undone)
		for _, c := range mark.Cells {
			old, _ := roles.Get(c)
			if old == mark.Role {
				continue
			}
			roles.Put(c, mark.Role)
			i := slices.IndexFunc(undone[first:], func(m sim.RoleMark) bool { return m.Role == old })
			if i < 0 {
				i, undone = len(undone)-first, append(undone, sim.RoleMark{After: mark.After, Role: old})
			}
			undone[first+i].Cells = append(undone[first+i].Cells, c)
		}
	}
	return undone
}
