package memory

import (
	"context"
	"runtime"
	"time"
)

// interruptible lets the watch, and the timer of a deadline, have their turn. In WebAssembly
// nothing interrupts a goroutine, so work gives way when it asks whether it was cancelled.
func interruptible(ctx context.Context) context.Context { return &yielding{Context: ctx} }

type yielding struct {
	context.Context
	last time.Time
}

func (c *yielding) Err() error {
	if now := time.Now(); now.Sub(c.last) > watchPeriod {
		c.last = now
		runtime.Gosched()
	}
	return c.Context.Err()
}
