//go:build !js

package job

import "context"

// takingTurns has nothing to do where goroutines are interrupted.
func takingTurns(ctx context.Context) context.Context { return ctx }
