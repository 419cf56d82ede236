//go:build !js

package memory

import "context"

// interruptible has nothing to do where goroutines are interrupted.
func interruptible(ctx context.Context) context.Context { return ctx }
