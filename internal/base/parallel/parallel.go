// Package parallel spreads independent jobs over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls job with each number below count, on as many cores as there are, and
// returns when all have ended. A panic in one becomes the caller's.
func For(count int, job func(i int)) {
	var (
		next    atomic.Int64
		failure atomic.Pointer[any]
		helpers sync.WaitGroup
	)
	work := func() {
		defer func() {
			if cause := recover(); cause != nil {
				failure.Store(&cause)
			}
		}()
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			job(i)
		}
	}
	for range min(count, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}

// grain is the length of a range: enough to outweigh waking a core.
const grain = 8192

// Ranges returns how many ranges [ForRanges] makes of a length.
func Ranges(length int) int { return (length + grain - 1) / grain }

// ForRanges is [For] over consecutive ranges that cover a length. They do not
// depend on the number of cores, so neither does a sum taken range by range.
func ForRanges(length int, job func(i, from, to int)) {
	For(Ranges(length), func(i int) { job(i, i*grain, min((i+1)*grain, length)) })
}

// ForLarge is [For] for jobs that each pass over a length. If that is short, it
// wakes no other core.
func ForLarge(length, count int, job func(i int)) {
	if length >= grain/2 {
		For(count, job)
		return
	}
	for i := range count {
		job(i)
	}
}
