package memory

import (
	"math"
	"syscall"
	"unsafe"
)

var globalMemoryStatus = syscall.NewLazyDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// systemCapacity heeds the free memory and what the system will still commit.
func systemCapacity(h heap) float64 {
	// This is MEMORYSTATUSEX.
	var status struct {
		length, _         uint32
		_, freePhysical   uint64
		_, freeCommit     uint64
		_, freeVirtual, _ uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	if ok, _, _ := globalMemoryStatus.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return math.Inf(1)
	}
	return h.resident + float64(min(status.freePhysical, status.freeCommit, status.freeVirtual))
}
