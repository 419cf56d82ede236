//go:build !linux && !windows && !darwin

package memory

// systemCapacity is half of what WebAssembly can address: its memory never shrinks,
// and a result is copied on its way to the page. Systems that we cannot ask get as much.
func systemCapacity(heap) float64 { return 2 << 30 }
