package vox

import (
	"encoding/binary"
	"fmt"
	"image/color"
	"io"
	"maps"
	"slices"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

const (
	writtenVersion = 150
	paletteColors  = 255
	chunksPerTile  = 4 // SIZE, XYZI, nTRN, nSHP
)

// write writes the start. A shape within 0..255 is a single model, which every program reads.
// Any other is cut into tiles that a scene graph puts in place, so that the cells stay the same.
func write(out io.Writer, content exchange.Content, notices *report.Notices) error {
	shape := content.Start
	box := sim.Bounds(shape.Cells)
	plain := sim.Box{Max: sim.At(modelSide-1, modelSide-1, modelSide-1)}
	needsGraph := !plain.Contains(box.Min) || !plain.Contains(box.Max)
	if !needsGraph {
		box.Min = sim.Cell{}
	}
	palette, indexOf := choosePalette(shape, notices)
	tiles := cutIntoTiles(shape, box.Min, indexOf)
	if err := limit.Check(len(tiles), limit.Entries/chunksPerTile-1, "separate blocks of 256×256×256 cells"); err != nil {
		return err
	}

	var body encoder
	for _, t := range tiles {
		body.chunk("SIZE", encoder{}.ints(t.size.X, t.size.Y, t.size.Z))
		body.chunk("XYZI", append(encoder{}.ints(int32(len(t.voxels)/4)), t.voxels...))
	}
	if needsGraph {
		body.graph(tiles)
	}
	body.chunk("RGBA", palette)

	head := append(encoder(magic).ints(writtenVersion), "MAIN"...).ints(0, int32(len(body)))
	if _, err := out.Write(head); err != nil {
		return err
	}
	_, err := out.Write(body)
	return err
}

type tile struct {
	origin, size sim.Cell
	voxels       []byte
}

func cutIntoTiles(shape exchange.Shape, corner sim.Cell, indexOf func(color.RGBA) byte) []*tile {
	tiles := map[sim.Cell]*tile{}
	if len(shape.Cells) == 0 {
		tiles[corner] = &tile{size: sim.At(1, 1, 1)}
	}
	for i, c := range shape.Cells {
		offset := c.Sub(corner)
		local := sim.Cell{X: offset.X % modelSide, Y: offset.Y % modelSide, Z: offset.Z % modelSide}
		origin := c.Sub(local)
		t := tiles[origin]
		if t == nil {
			t = &tile{origin: origin}
			tiles[origin] = t
		}
		t.size = sim.Box{Max: t.size}.Including(local.Add(sim.At(1, 1, 1))).Max
		t.voxels = append(t.voxels, byte(local.X), byte(local.Y), byte(local.Z), indexOf(shape.Color(i, exchange.Plain())))
	}
	return slices.SortedFunc(maps.Values(tiles), func(a, b *tile) int { return a.origin.Compare(b.origin) })
}

// choosePalette merges colours on an ever coarser grid until they fit the palette.
func choosePalette(shape exchange.Shape, notices *report.Notices) (entries []byte, indexOf func(color.RGBA) byte) {
	for coarseness := uint8(1); ; coarseness++ {
		bucketOf := func(c color.RGBA) color.RGBA {
			return color.RGBA{R: c.R / coarseness, G: c.G / coarseness, B: c.B / coarseness}
		}
		indices := map[color.RGBA]byte{}
		var sums [paletteColors + 1]struct{ red, green, blue, count int64 }
		fits := true
		for i := range shape.Cells {
			c := shape.Color(i, exchange.Plain())
			index, known := indices[bucketOf(c)]
			if !known {
				if fits = len(indices) < paletteColors; !fits {
					break
				}
				index = byte(len(indices))
				indices[bucketOf(c)] = index
			}
			sum := &sums[index]
			sum.red, sum.green, sum.blue, sum.count = sum.red+int64(c.R), sum.green+int64(c.G), sum.blue+int64(c.B), sum.count+1
		}
		if !fits {
			continue
		}
		if coarseness > 1 {
			notices.Addf(0, "a palette holds %d colours; similar ones were merged, leaving %d", paletteColors, len(indices))
		}
		for _, sum := range sums {
			count := max(sum.count, 1)
			entries = append(entries, byte(sum.red/count), byte(sum.green/count), byte(sum.blue/count), 255)
		}
		return entries, func(c color.RGBA) byte { return indices[bucketOf(c)] + 1 }
	}
}

// An encoder is a growing piece of the file.
type encoder []byte

func (e encoder) ints(values ...int32) encoder {
	for _, value := range values {
		e = binary.LittleEndian.AppendUint32(e, uint32(value))
	}
	return e
}

func (e encoder) text(text string) encoder { return append(e.ints(int32(len(text))), text...) }

func (e *encoder) chunk(id string, content []byte) {
	*e = append(append(*e, id...).ints(int32(len(content)), 0), content...)
}

// graph writes the root transform 0, the group 1, and a transform and a shape for each tile.
func (e *encoder) graph(tiles []*tile) {
	const noAttributes, reserved, noLayer, firstLayer, one = 0, -1, -1, 0, 1
	e.chunk("nTRN", encoder{}.ints(0, noAttributes, 1, reserved, noLayer, one, noAttributes))
	group := encoder{}.ints(1, noAttributes, int32(len(tiles)))
	for i := range int32(len(tiles)) {
		group = group.ints(2 + 2*i)
	}
	e.chunk("nGRP", group)
	for i, t := range tiles {
		transform, shape := int32(2+2*i), int32(3+2*i)
		pivot := fmt.Sprintf("%d %d %d", t.origin.X+t.size.X/2, t.origin.Y+t.size.Y/2, t.origin.Z+t.size.Z/2)
		e.chunk("nTRN", encoder{}.ints(transform, noAttributes, shape, reserved, firstLayer, one, one).text("_t").text(pivot))
		e.chunk("nSHP", encoder{}.ints(shape, noAttributes, one, int32(i), noAttributes))
	}
	e.chunk("LAYR", encoder{}.ints(firstLayer, noAttributes, reserved))
}
