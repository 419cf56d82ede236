// Package memory keeps planners within what the machine can hold. Go ends the
// whole program when it runs out, which in the window would lose the user's work.
package memory

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"cubeflow/planner/internal/motion"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// What a [sim.Schedule] takes for a step, and for a move or a run.
const (
	StepBytes = 24
	MoveBytes = 20
)

// ErrShort is the refusal of a schedule for its size. It wraps [task.ErrNotFound].
var ErrShort = fmt.Errorf("no schedule, %w", task.ErrNotFound)

// trifle is a need that is granted without asking the system.
const trifle = 16 << 20

// usable is the share of the capacity that live data may take. The rest is for
// garbage, for slices while they grow, and for saving or playing the result.
const usable = 0.6

// A heap is the state of Go's memory, in bytes.
type heap struct {
	// objects counts the dead ones too, until they are collected.
	objects, mapped, resident float64
}

func readHeap() heap {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	objects, mapped, released := samples[0].Value.Uint64(), samples[1].Value.Uint64(), samples[2].Value.Uint64()
	return heap{float64(objects), float64(mapped), float64(mapped - released)}
}

// capacity returns how large the heap can get. GOMEMLIMIT counts as a limit.
func capacity() float64 {
	return min(systemCapacity(readHeap()), float64(debug.SetMemoryLimit(-1)))
}

// Fits reports whether so many more bytes can be held, without collecting garbage.
func Fits(need float64) bool {
	return need < trifle || need+readHeap().objects <= usable*capacity()
}

// Check returns an error that wraps [ErrShort] if a schedule of so many
// bytes cannot be held. The cause is a clause, such as "it has 9 steps".
func Check(need float64, cause string) error {
	if Fits(need) {
		return nil
	}
	if runtime.GC(); Fits(need) {
		return nil
	}
	return fmt.Errorf("%w: %s, so planning would take about %s of memory, and only %s can be spared",
		ErrShort, cause, size(need), size(max(usable*capacity()-readHeap().objects, 0)))
}

// Foresee is [Check] for the least number of moves that a problem takes, at the
// given cost for each of them and for each cell between the shapes.
func Foresee(p sim.Problem, perMove, perCell float64) error {
	extent, apart := sim.Bounds(p.Start, p.Target).Size(), motion.Gap(p)
	way := perCell * float64(apart)
	if Fits(way + perMove*float64(len(p.Start))*(float64(extent.X)+float64(extent.Y)+float64(extent.Z))) {
		return nil
	}
	moves := sim.Problem{Start: p.Start, Target: p.Target, Rules: sim.Rules{MaxMovers: 1}}.LowerBound().Steps
	cause := fmt.Sprintf("the target takes at least %d moves", moves)
	if apart > len(p.Start) {
		cause = fmt.Sprintf("the shapes are too far apart (%d cells, which takes at least %d moves)", apart, moves)
	}
	return Check(way+perMove*float64(moves), cause)
}

func size(bytes float64) string {
	switch {
	case bytes < 1e9:
		return fmt.Sprintf("%.0f MB", bytes/1e6)
	case bytes < 1e12:
		return fmt.Sprintf("%.1f GB", bytes/1e9)
	}
	return fmt.Sprintf("%.1f TB", bytes/1e12)
}
