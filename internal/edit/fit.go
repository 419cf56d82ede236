package edit

import (
	"fmt"

	"cubeflow/scenes"
	"cubeflow/scenes/fit"
	"cubeflow/sim"
)

// Fit makes both shapes connected, and brings them to a count. Zero stands for the
// count that one side has once it is connected, and then only the other is resized.
// The notes say what changed.
func Fit(s scenes.Scene, count int, keep Side) (fitted scenes.Scene, notes []string, err error) {
	fitted, notes, err = fitShapes(s, count, keep)
	fitted.Phases = s.Phases // their captions wait for the next plan
	return fitted, notes, err
}

func fitShapes(s scenes.Scene, count int, keep Side) (fitted scenes.Scene, notes []string, err error) {
	if count == 0 && keep == Start {
		return fit.Scene(s)
	}
	if err := checkCount(count); err != nil {
		return s, nil, err
	}
	if count == 0 {
		bridged, err := Target.Bridge(s)
		if err != nil {
			return s, nil, err
		}
		count = len(bridged.Target)
	}
	// The start is mended and resized on its own, and then the target follows it.
	alone := s
	alone.Target, alone.TargetColors = nil, nil
	if alone, notes, err = fit.Scene(alone); err != nil {
		return s, nil, err
	}
	start, err := fit.Resize(Start.Of(alone), count, limitsOf(alone))
	if err != nil {
		return s, nil, fmt.Errorf("cannot resize the start: %w", err)
	}
	if from := len(alone.Start); from != count {
		note := fmt.Sprintf("resized the start from %d modules to %d", from, count)
		if before, after := boxSize(alone.Start), boxSize(start.Cells); before != after {
			note += fmt.Sprintf(", and its box from %s to %s", before, after)
		}
		notes = append(notes, note)
	}
	fitted, more, err := fit.Scene(Target.Set(Start.Set(alone, start), Target.Of(s)))
	return fitted, append(notes, more...), err
}

func boxSize(cells []sim.Cell) string {
	size := sim.Bounds(cells).Size()
	return fmt.Sprintf("%dx%dx%d", size.X, size.Y, size.Z)
}
