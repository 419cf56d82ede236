// Package mesh reads STL, OBJ and PLY.
package mesh

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/voxelize"
	"cubeflow/sim"
)

// STL is a list of triangles, in binary or as text. Printers have z up.
var STL = exchange.Format{
	Name: "stl", Endings: []string{".stl"},
	Summary: "a mesh, which is filled with modules",
	Magic:   isBinarySTL, Marked: isTextSTL,
	Read: readSTL,
}

// A binary file is a title, a count, and for each facet a normal, three corners and two spare bytes.
const (
	stlTitle  = 80
	stlHeader = stlTitle + 4
	stlFacet  = 50
)

// isBinarySTL looks for plausible numbers: the format has no mark, and its title often begins
// with "solid", as a text does.
func isBinarySTL(head []byte) bool {
	if len(head) < stlHeader {
		return false
	}
	count, facets := int64(binary.LittleEndian.Uint32(head[stlTitle:])), head[stlHeader:]
	if len(head) < input.HeadSize && int64(len(facets)) == count*stlFacet && (count > 0 || head[0] != 0) {
		return true
	}
	sane, odd := 0, 0
	for ; len(facets) >= stlFacet; facets = facets[stlFacet:] {
		for i := range 12 {
			switch size := math.Abs(float32At(facets, i)); {
			case size > 1e-20 && size < 1e9 && (i >= 3 || size < 1e6):
				sane++
			case size != 0 && (i >= 3 || !math.IsNaN(size)):
				odd++
			}
		}
	}
	// Four bytes of text make a count of at least this.
	const text = 1 << 27
	return count < text && sane > 10*odd
}

func float32At(data []byte, i int) float64 {
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(data[4*i:])))
}

func isTextSTL(head []byte) bool {
	head = bytes.TrimSpace(head)
	if len(head) < len("solid") || !bytes.EqualFold(head[:len("solid")], []byte("solid")) {
		return false
	}
	head = bytes.ToLower(head)
	return bytes.Contains(head, []byte("facet")) || bytes.Contains(head, []byte("endsolid"))
}

func readSTL(in *exchange.Input) (exchange.Content, error) {
	data, err := in.Bytes()
	if err != nil {
		return exchange.Content{}, err
	}
	head, err := input.Head(data)
	if err != nil {
		return exchange.Content{}, err
	}
	var mesh voxelize.Mesh
	if isBinarySTL(head) {
		err = readBinarySTL(data, &mesh, in.Notices)
	} else if data, err = in.Text(); err == nil {
		err = readTextSTL(data, &mesh, in.Notices)
	}
	if err != nil {
		return exchange.Content{}, err
	}
	return content(&mesh, sim.PlusZ, in.Notices)
}

func content(mesh *voxelize.Mesh, up sim.Direction, notices *report.Notices) (exchange.Content, error) {
	if mesh.Skipped > 0 {
		notices.Addf(0, "left out %s with a corner that is not a finite number", report.Count(mesh.Skipped, "face"))
	}
	model, err := mesh.Model(up)
	return exchange.Content{Model: model}, err
}

func readBinarySTL(data *bufio.Reader, mesh *voxelize.Mesh, notices *report.Notices) error {
	var header [stlHeader]byte
	if _, err := io.ReadFull(data, header[:]); err != nil {
		return err
	}
	count := int(min(binary.LittleEndian.Uint32(header[stlTitle:]), math.MaxInt32))
	if err := limit.Check(count, limit.Triangles, "triangles"); err != nil {
		return err
	}
	paint := stlColors(header[:stlTitle])
	var facet [stlFacet]byte
	var corners [3]voxelize.Vertex
	// A program that writes to a pipe cannot go back to fill in the count.
	for done := 0; done < count || count == 0; done++ {
		switch _, err := io.ReadFull(data, facet[:]); {
		case ended(err) && count == 0:
			return nil
		case ended(err):
			return fmt.Errorf("the file is cut short: it has %d of its %s", done, report.Count(count, "triangle"))
		case err != nil:
			return err
		}
		for i := range corners {
			corners[i].At = [3]float64{float32At(facet[:], 3*i+3), float32At(facet[:], 3*i+4), float32At(facet[:], 3*i+5)}
			corners[i].Color = paint(binary.LittleEndian.Uint16(facet[stlFacet-2:]))
		}
		if err := mesh.Add(corners[:]); err != nil {
			return err
		}
	}
	if _, err := data.Peek(stlFacet); err == nil {
		notices.Addf(0, "the data after the %s that the file announces was left out", report.Count(count, "triangle"))
	}
	return nil
}

func ended(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }

// stlColors returns the meaning of a facet's spare bytes. Materialise announces its colours in the
// title; VisCAM has the channels and the sense of the top bit the other way round.
func stlColors(title []byte) func(spare uint16) color.RGBA {
	const topBit = 1 << 15
	channel := func(bits uint16) int64 { return int64(bits&31) * 255 / 31 }
	_, common, materialise := bytes.Cut(title, []byte("COLOR="))
	return func(spare uint16) color.RGBA {
		switch {
		case materialise && spare&topBit == 0:
			return exchange.RGB(channel(spare), channel(spare>>5), channel(spare>>10))
		case materialise && len(common) >= 3:
			return exchange.RGB(int64(common[0]), int64(common[1]), int64(common[2]))
		case spare&topBit != 0:
			return exchange.RGB(channel(spare>>10), channel(spare>>5), channel(spare))
		}
		return color.RGBA{}
	}
}

// readTextSTL heeds only the corners and the ends of loops, wherever the lines break.
func readTextSTL(text *bufio.Reader, mesh *voxelize.Mesh, notices *report.Notices) error {
	var face []voxelize.Vertex
	closed, missing := false, 0
	err := eachRecord(text, func(_ int, words []string) (err error) {
		for _, word := range words {
			switch {
			case missing > 0:
				face[len(face)-1].At[3-missing], err = number(word)
				missing--
			case strings.EqualFold(word, "vertex"):
				face, missing, closed = append(face, voxelize.Vertex{}), 3, false
				err = limit.Check(len(face), limit.Corners, "corners of a face")
			case strings.EqualFold(word, "endloop"), strings.EqualFold(word, "endfacet"):
				face, err = face[:0], mesh.Add(face)
			case strings.EqualFold(word, "solid") && !slices.Contains(words, "endloop"):
				return nil // the rest of the line is a name
			case len(word) >= len("endsolid") && strings.EqualFold(word[:len("endsolid")], "endsolid"):
				closed = true
				return nil
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	switch {
	case err == nil && len(face) > 0:
		return errors.New("the file is cut short in the middle of a facet")
	case err == nil && !closed:
		notices.Addf(0, `the file does not end with "endsolid", and may be cut short`)
	}
	return err
}
