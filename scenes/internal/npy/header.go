package npy

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

const magic = "\x93NUMPY"

// An array is a file's header, and the way to its values.
type array struct {
	source  input.Source
	offset  int
	shape   []int
	scalar  input.Scalar
	order   binary.ByteOrder
	boolean bool
	// fortran makes the first index change fastest.
	fortran bool
}

// The header is a dictionary in Python's notation.
var (
	typePattern    = regexp.MustCompile(`['"]descr['"]\s*:\s*(['"]([<>|=]?)(?:(b1)|([iu][1248]|f[248]))['"]|[^,}]*)`)
	fortranPattern = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*True`)
	shapePattern   = regexp.MustCompile(`['"]shape['"]\s*:\s*\(([\d\s,L]*)\)`)
)

func open(source input.Source) (*array, error) {
	data, err := source.Bytes()
	if err != nil {
		return nil, err
	}
	header, offset, err := readHeader(data)
	if err != nil {
		return nil, err
	}
	kind, shape := typePattern.FindStringSubmatch(header), shapePattern.FindStringSubmatch(header)
	if kind == nil || shape == nil {
		return nil, fmt.Errorf("the header %s names no type or no shape", report.Excerpt(header))
	}
	a := &array{source: source, offset: offset, order: binary.LittleEndian, boolean: kind[3] != "", fortran: fortranPattern.MatchString(header)}
	switch {
	case a.boolean:
		a.scalar = input.Scalar{Kind: 'u', Size: 1}
	case kind[4] != "":
		a.scalar = input.Scalar{Kind: kind[4][0], Size: int(kind[4][1] - '0')}
	default:
		return nil, fmt.Errorf("the array's type is %s; save an array of plain numbers or booleans", report.Excerpt(kind[1]))
	}
	if kind[2] == ">" {
		a.order = binary.BigEndian
	}
	return a, a.setShape(shape[1])
}

func readHeader(data *bufio.Reader) (header string, end int, err error) {
	head, err := input.Head(data)
	if err != nil {
		return "", 0, err
	}
	// After the magic come two bytes of version, and a length of two bytes in version 1, else four.
	if start := len(magic) + 4; len(head) >= start+2 {
		length := int(binary.LittleEndian.Uint16(head[start-2:]))
		if head[len(magic)] > 1 {
			length, start = int(binary.LittleEndian.Uint32(head[start-2:])), start+2
		}
		if end = start + length; end <= len(head) {
			return string(head[start:end]), end, nil
		}
	}
	return "", 0, errors.New("the header is cut short, or too long")
}

func (a *array) setShape(text string) error {
	volume := 1
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r < '0' || r > '9' }) {
		side, err := input.Integer(word)
		if err != nil || side > limit.Grid {
			side = limit.Grid + 1
		}
		a.shape, volume = append(a.shape, int(side)), min(volume*int(side), limit.Grid+1)
	}
	if volume == 0 {
		return errors.New("the array is empty")
	}
	// Learning programs add axes of length 1 for the batch and the channel.
	for len(a.shape) > 3 && a.shape[0] == 1 && (len(a.shape) > 4 || !isColor(a.shape[3])) {
		a.shape = a.shape[1:]
	}
	for len(a.shape) > 3 && a.shape[len(a.shape)-1] == 1 {
		a.shape = a.shape[:len(a.shape)-1]
	}
	return limit.Check(volume, limit.Grid, "values in the array")
}

func isColor(channels int) bool { return channels == 3 || channels == 4 }

// each calls visit with every value and its indexes, of which there may be four at most, until
// visit returns an error.
func (a *array) each(visit func(at [4]int, value float64) error) error {
	data, err := a.source.Bytes()
	if err == nil {
		_, err = data.Discard(a.offset)
	}
	axes := []int{0, 1, 2, 3}[:len(a.shape)]
	if !a.fortran {
		slices.Reverse(axes)
	}
	var at [4]int
	for more := true; more && err == nil; {
		var value float64
		if value, err = a.scalar.Read(data, a.order); err == nil {
			err = visit(at, value)
		}
		more = false
		for _, axis := range axes {
			if at[axis]++; at[axis] < a.shape[axis] {
				more = true
				break
			}
			at[axis] = 0
		}
	}
	if errors.Is(err, io.EOF) {
		return errors.New("the file is cut short: it has fewer values than its shape")
	}
	return err
}
