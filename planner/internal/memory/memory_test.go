package memory

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"testing"
	"time"
	"unsafe"

	"cubeflow/planner/task"
	"cubeflow/sim"
)

func TestSizesAreThoseOfASchedule(t *testing.T) {
	if step, move := unsafe.Sizeof(sim.Step{}), unsafe.Sizeof(sim.Move{}); step > StepBytes || move > MoveBytes {
		t.Errorf("a step takes %d bytes and a move %d", step, move)
	}
}

func TestWatchStopsOnlyWorkThatKeepsItsMemory(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(64 << 20))
	for _, keeps := range []bool{false, true} {
		err := Watch(t.Context(), func(ctx context.Context) error {
			var kept [][]byte
			for range 100 {
				if kept = append(kept, make([]byte, 2<<20)); !keeps {
					kept = kept[:0]
				}
				select {
				case <-ctx.Done():
				case <-time.After(watchPeriod / 4):
				}
			}
			if keeps {
				<-ctx.Done()
			}
			runtime.KeepAlive(kept)
			return ctx.Err()
		})
		if errors.Is(err, task.ErrNotFound) != keeps || errors.Is(err, context.Canceled) {
			t.Errorf("keeping its memory: %t; got %v", keeps, err)
		}
	}
}
