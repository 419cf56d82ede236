//go:build unix

package cli

import (
	"syscall"
	"time"
)

// cpuTime returns the processor time that the program has used, on all cores.
func cpuTime() (time.Duration, error) {
	var usage syscall.Rusage
	err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()), err
}
