package input

import (
	"bufio"
	"encoding/binary"
	"math"
)

// A Scalar is a type of binary number.
type Scalar struct {
	// Kind is 'i' for a signed integer, 'u' for an unsigned one and 'f' for a float.
	Kind byte
	// Size is 1, 2, 4 or 8 bytes.
	Size int
}

// Read reads one number. At the end of the data the error is io.EOF.
func (s Scalar) Read(data *bufio.Reader, order binary.ByteOrder) (float64, error) {
	raw, err := data.Peek(s.Size)
	if err != nil {
		return 0, err
	}
	var bits uint64
	switch s.Size {
	case 1:
		bits = uint64(raw[0])
	case 2:
		bits = uint64(order.Uint16(raw))
	case 4:
		bits = uint64(order.Uint32(raw))
	default:
		bits = order.Uint64(raw)
	}
	_, err = data.Discard(s.Size)
	switch spare := 64 - 8*s.Size; {
	case s.Kind == 'u':
		return float64(bits), err
	case s.Kind == 'i':
		return float64(int64(bits<<spare) >> spare), err
	case s.Size == 2:
		// The bits of a half, set in a float32, give its value but for the exponent's bias.
		return math.Ldexp(float64(math.Float32frombits(uint32(bits&0x8000<<16|bits&0x7fff<<13))), 127-15), err
	case s.Size == 4:
		return float64(math.Float32frombits(uint32(bits))), err
	}
	return math.Float64frombits(bits), err
}
