package mesh

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

type plyHeader struct {
	// order is nil for text.
	order    binary.ByteOrder
	elements []plyElement
	lines    int
}

type plyElement struct {
	name       string
	count      int
	properties []plyProperty
}

type plyProperty struct {
	name  string
	value input.Scalar
	// length is the type of a list's length, and zero for a single value.
	length input.Scalar
}

var plyTypes = map[string]input.Scalar{
	"char": {Kind: 'i', Size: 1}, "uchar": {Kind: 'u', Size: 1}, "int8": {Kind: 'i', Size: 1}, "uint8": {Kind: 'u', Size: 1},
	"short": {Kind: 'i', Size: 2}, "ushort": {Kind: 'u', Size: 2}, "int16": {Kind: 'i', Size: 2}, "uint16": {Kind: 'u', Size: 2},
	"int": {Kind: 'i', Size: 4}, "uint": {Kind: 'u', Size: 4}, "int32": {Kind: 'i', Size: 4}, "uint32": {Kind: 'u', Size: 4},
	"int64": {Kind: 'i', Size: 8}, "uint64": {Kind: 'u', Size: 8},
	"float": {Kind: 'f', Size: 4}, "double": {Kind: 'f', Size: 8}, "float32": {Kind: 'f', Size: 4}, "float64": {Kind: 'f', Size: 8},
}

// find returns the place of the first property that has one of some names, or -1.
func (e plyElement) find(list bool, names ...string) int {
	return slices.IndexFunc(e.properties, func(p plyProperty) bool {
		return (p.length.Size > 0) == list && slices.Contains(names, p.name)
	})
}

// readPLYHeader reads no further than the header's last line, after which binary data may follow.
func readPLYHeader(data *bufio.Reader) (h plyHeader, err error) {
	const mostLines = 10_000
	for h.lines < mostLines {
		line, err := data.ReadSlice('\n')
		h.lines++
		words := strings.Fields(strings.ToLower(string(line)))
		switch {
		case len(words) > 0 && words[0] == "end_header":
			return h, nil
		case ended(err) || errors.Is(err, bufio.ErrBufferFull):
			return h, errors.New(`the header has no line "end_header"`)
		case err != nil:
			return h, err
		case len(words) > 0:
			if err := h.declare(words[0], words[1:]); err != nil {
				return h, report.Line(h.lines).Errorf("%w", err)
			}
		}
	}
	return h, limit.Check(h.lines+1, mostLines, "lines in the header")
}

func (h *plyHeader) declare(keyword string, words []string) error {
	malformed := fmt.Errorf("the %s %s is not understood", keyword, report.Excerpt(strings.Join(words, " ")))
	switch keyword {
	case "format":
		orders := map[string]binary.ByteOrder{"ascii": nil, "binary_little_endian": binary.LittleEndian, "binary_big_endian": binary.BigEndian}
		known := len(words) > 0
		if known {
			h.order, known = orders[words[0]]
		}
		if !known {
			return malformed
		}
	case "element":
		if len(words) != 2 {
			return malformed
		}
		count, err := input.Integer(words[1])
		if err != nil || count < 0 {
			return malformed
		}
		most := limit.Vertices
		if words[0] == "face" {
			most = limit.Triangles
		}
		h.elements = append(h.elements, plyElement{name: words[0], count: int(count)})
		return limit.Check(int(count), most, "elements "+report.Excerpt(words[0]))
	case "property":
		var p plyProperty
		switch {
		case len(words) == 2:
			p = plyProperty{name: words[1], value: plyTypes[words[0]]}
		case len(words) == 4 && words[0] == "list" && plyTypes[words[1]].Size > 0:
			p = plyProperty{name: words[3], value: plyTypes[words[2]], length: plyTypes[words[1]]}
		}
		if p.value.Size == 0 || len(h.elements) == 0 {
			return malformed
		}
		last := &h.elements[len(h.elements)-1]
		last.properties = append(last.properties, p)
	}
	return nil
}
