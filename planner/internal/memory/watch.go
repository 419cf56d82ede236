package memory

import (
	"context"
	"fmt"
	"runtime"
	"time"
)

// watchPeriod is short enough that a planner allocates some tens of MB at most.
const watchPeriod = 20 * time.Millisecond

// crowded is the share of the capacity at which garbage is collected early. Left to
// itself, Go would wait until the heap has doubled.
const crowded = 0.75

// Watch runs work, and cancels it if the memory is about to run out, for the needs
// that nobody could foresee. It then returns an error that wraps [ErrShort].
func Watch(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(ctx)
	full := make(chan error, 1)
	go func() {
		full <- waitUntilFull(ctx)
		cancel()
	}()
	defer cancel()
	err := work(interruptible(ctx))
	cancel()
	if cause := <-full; cause != nil && err != nil {
		return cause
	}
	return err
}

func waitUntilFull(ctx context.Context) error {
	ticker := time.NewTicker(watchPeriod)
	defer ticker.Stop()
	// Asking the system is dear, so it is asked again only when the heap has grown.
	for most, askAt := 0.0, 0.0; ; {
		select {
		case <-ctx.Done():
			return nil
		case <-ticker.C:
		}
		objects := readHeap().objects
		if objects > askAt {
			most, askAt = capacity(), objects+4*trifle
		}
		if objects < max(crowded*most, trifle) {
			continue
		}
		if runtime.GC(); readHeap().objects > usable*most {
			return fmt.Errorf("%w: planning was stopped as it outgrew the %s of memory that can be spared", ErrShort, size(usable*most))
		}
	}
}
