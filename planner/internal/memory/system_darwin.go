package memory

import (
	"encoding/binary"
	"math"
	"syscall"
)

// systemCapacity is the installed memory, since macOS swaps and compresses to make
// that much room.
func systemCapacity(heap) float64 {
	value, err := syscall.Sysctl("hw.memsize")
	if err != nil {
		return math.Inf(1)
	}
	// Sysctl takes the number for a string, and drops its last byte if that is 0.
	var bytes [8]byte
	copy(bytes[:], value)
	return float64(binary.LittleEndian.Uint64(bytes[:]))
}
