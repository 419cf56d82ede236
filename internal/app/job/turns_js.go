package job

import (
	"context"
	"syscall/js"
	"time"
)

// A page has one thread, and nothing interrupts a goroutine there. Work therefore gives way to
// the browser whenever it asks whether it was cancelled and has had its turn.

const turn = 20 * time.Millisecond

var (
	turnBegan time.Time
	// resumed is nil unless work is waiting. All of it must, before the browser gets the thread.
	resumed chan struct{}
	resume  = js.FuncOf(func(js.Value, []js.Value) any {
		close(resumed)
		resumed, turnBegan = nil, time.Now()
		return nil
	})
)

type politeContext struct{ context.Context }

func takingTurns(ctx context.Context) context.Context { return politeContext{ctx} }

func (c politeContext) Err() error {
	if resumed == nil && time.Since(turnBegan) > turn {
		resumed = make(chan struct{})
		js.Global().Get("cubeflow").Call("soon", resume)
	}
	if resumed != nil {
		<-resumed
	}
	return c.Context.Err()
}
