package cli

import (
	"fmt"

	"cubeflow/sim"
)

// boundKeys are the JSON keys of a lower bound, for verify and info.
type boundKeys struct {
	LowerBound int        `json:"lower_bound"`
	Reason     string     `json:"lower_bound_reason"`
	BoundCells [][3]int32 `json:"lower_bound_cells"`
	Impossible bool       `json:"impossible"`
}

func newBoundKeys(b sim.Bound) boundKeys {
	return boundKeys{b.Steps, b.Reason, jsonCells(b.Cells), b.Impossible}
}

func jsonCells(cells []sim.Cell) [][3]int32 {
	list := make([][3]int32, len(cells))
	for i, c := range cells {
		list[i] = [3]int32{c.X, c.Y, c.Z}
	}
	return list
}

// explainGap returns the line that follows the figures of a legal schedule.
func explainGap(b sim.Bound, makespan int) string {
	if b.Steps == 0 {
		return ""
	}
	return fmt.Sprintf("%s: no schedule has fewer than %s, as %s\n", b.Gap(makespan), counted(b.Steps, "step"), b.Reason)
}

// describeBound gives a bound with its reason.
func describeBound(b boundKeys) string {
	switch {
	case b.Impossible:
		return "no schedule exists, as " + b.Reason
	case b.LowerBound == 0:
		return "0"
	}
	return fmt.Sprintf("%d, as %s", b.LowerBound, b.Reason)
}
