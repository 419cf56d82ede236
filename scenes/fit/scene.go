package fit

import (
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// Scene makes a scene fit for planning, and says what it changed, one note for
// each change. It brings both shapes within the bounds and out of obstacles,
// bridges the parts of each, and resizes the target to the count of the start.
// Goals of colour that no module can meet are given up. Steps are dropped if
// the start changes. A scene without a target has only its start mended.
func Scene(s scenes.Scene) (fitted scenes.Scene, notes []string, err error) {
	f := fitter{limits: Limits{Keep: s.Fixed, Avoid: s.Obstacles, Bounds: s.Rules.Bounds}}
	start := Shape{s.Start, s.Colors}
	if len(s.Fixed) == 0 {
		start = f.into("start", start)
	}
	start = f.clearObstacles("start", start)
	if len(start.Cells) == 0 {
		return s, nil, errors.New("cannot fit the start: it has no modules")
	}
	f.dropStrayMarks(start)
	if start, err = f.bridge("start", start); err != nil {
		return s, nil, err
	}
	target := Shape{s.Target, s.TargetColors}
	if len(target.Cells) > 0 {
		target = f.into("target", target)
		if target, err = f.bridge("target", f.includeFixed(f.clearObstacles("target", target))); err != nil {
			return s, nil, err
		}
		if target, err = f.resize(target, len(start.Cells)); err != nil {
			return s, nil, err
		}
	}
	if s.Rules.MatchColors {
		target = f.relaxColors(start, target)
	}
	if len(s.Steps) > 0 && !slices.Equal(start.Cells, s.Start) {
		f.note("dropped the schedule, since the start changed")
		s = s.WithSchedule(nil, nil)
	}
	if len(f.notes) > 0 {
		s.Plan = nil
	}
	s.Start, s.Colors, s.Target, s.TargetColors, s.Fixed = start.Cells, start.Colors, target.Cells, target.Colors, f.limits.Keep
	return s, f.notes, nil
}

type fitter struct {
	limits Limits
	notes  []string
}

func (f *fitter) note(format string, args ...any) {
	f.notes = append(f.notes, fmt.Sprintf(format, args...))
}

func (f *fitter) into(name string, s Shape) Shape {
	inside, changes := Into(s, f.limits.Bounds)
	if len(changes) > 0 {
		f.note("%s the %s to lie within the bounds (%v), which leaves %s", strings.Join(changes, " and "), name, f.limits.Bounds, modules(len(inside.Cells)))
	}
	return inside
}

// relaxColors lets those cells of the target take any module for whose colour none
// is left. The cells that were added last go first.
func (f *fitter) relaxColors(start, target Shape) Shape {
	fixed, index := sim.NewSet(f.limits.Keep), start.index()
	left := map[color.RGBA]int{}
	for i, paint := range start.Colors {
		if !fixed.Has(start.Cells[i]) {
			left[paint]++
		}
	}
	target.Colors = slices.Clone(target.Colors)
	relaxed := 0
	for i, goal := range target.Colors {
		met := goal.A == 0
		if fixed.Has(target.Cells[i]) {
			own, _ := index.Get(target.Cells[i])
			met = met || len(start.Colors) > 0 && start.Colors[own] == goal
		} else if left[goal] > 0 {
			met = true
			left[goal]--
		}
		if !met {
			target.Colors[i] = color.RGBA{}
			relaxed++
		}
	}
	if relaxed > 0 {
		f.note("let cells of the target take any module, since too few have their colour: %d", relaxed)
	}
	return target
}

func (f *fitter) clearObstacles(name string, s Shape) Shape {
	open := f.limits.open()
	outside := slices.DeleteFunc(slices.Clone(s.Cells), func(c sim.Cell) bool { return !open(c) })
	if len(outside) == len(s.Cells) {
		return s
	}
	f.note("removed %s of the %s that lay in obstacles or out of bounds", modules(len(s.Cells)-len(outside)), name)
	return s.only(sim.NewSet(outside))
}

func (f *fitter) dropStrayMarks(start Shape) {
	held := Shape{Cells: f.limits.Keep}.only(sim.NewSet(start.Cells)).Cells
	if len(held) < len(f.limits.Keep) {
		f.note("dropped the fixed marks of cells that the start leaves empty: %d", len(f.limits.Keep)-len(held))
		f.limits.Keep = held
	}
}

func (f *fitter) includeFixed(target Shape) Shape {
	missing := sim.NewSet(target.Cells).Without(f.limits.Keep)
	if len(missing) == 0 {
		return target
	}
	f.note("added %s to the target, where the start's are fixed", modules(len(missing)))
	target = target.extensible()
	for _, c := range missing {
		target.addLike(c, target, 0)
	}
	return target
}

func (f *fitter) bridge(name string, s Shape) (Shape, error) {
	bridged, err := Bridge(s, f.limits)
	if err != nil {
		return s, fmt.Errorf("cannot fit the %s: %w", name, err)
	}
	if added := len(bridged.Cells) - len(s.Cells); added > 0 {
		f.note("joined the %d parts of the %s by adding %s, which makes %d",
			len(sim.Components(s.Cells)), name, modules(added), len(bridged.Cells))
	}
	return bridged, nil
}

func (f *fitter) resize(target Shape, count int) (Shape, error) {
	resized, err := Resize(target, count, f.limits)
	if err != nil {
		return target, fmt.Errorf("cannot fit the target to %s: %w", modules(count), err)
	}
	before := len(target.Cells)
	switch {
	case rescales(before, count, f.limits):
		f.note("rescaled the target from %s to %d, and its box from %s to %s", modules(before), count, boxSize(target), boxSize(resized))
	case before < count:
		f.note("grew the target from %s to %d", modules(before), count)
	case before > count:
		f.note("trimmed the target from %s to %d", modules(before), count)
	}
	return resized, nil
}

func boxSize(s Shape) string {
	size := sim.Bounds(s.Cells).Size()
	return fmt.Sprintf("%dx%dx%d", size.X, size.Y, size.Z)
}

func modules(n int) string {
	if n == 1 {
		return "1 module"
	}
	return fmt.Sprintf("%d modules", n)
}

// Needed reports whether a problem has loose parts, unequal counts or a target
// out of bounds, which [Scene] mends.
func Needed(p sim.Problem) bool {
	return len(p.Start) > 0 && len(p.Target) > 0 &&
		(slices.ContainsFunc(p.Target, func(c sim.Cell) bool { return !p.Rules.Bounds.Contains(c) }) ||
			len(p.Start) != len(p.Target) || len(sim.Components(p.Start)) > 1 || len(sim.Components(p.Target)) > 1)
}
