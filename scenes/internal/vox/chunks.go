// Package vox reads and writes MagicaVoxel files. Their z axis points up, as ours does.
package vox

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image/color"
	"io"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

const (
	magic         = "VOX "
	newestVersion = 200
	headerSize    = 12 // of a chunk: its id, the size of its content, the size of its children
	modelSide     = 256
	largestChunk  = 4 + 4*modelSide*modelSide*modelSide // a full model
)

// hasMagic reports whether a file that begins with head is a .vox file, and not a text whose
// first word is VOX.
func hasMagic(head []byte) bool {
	return bytes.HasPrefix(head, []byte(magic)) && (len(head) < 8 || head[7] == 0 || bytes.HasPrefix(head[8:], []byte("MAIN")))
}

// A model is a block of voxels, four bytes each: x, y, z and the index of the colour.
type model struct {
	size   [3]int64
	voxels []byte
}

// A document is what the chunks of a file say.
type document struct {
	models       []model
	palette      [256]color.RGBA
	nodes        map[int32]*node
	hiddenLayers map[int32]bool
	nextSize     *[3]int64
	voxels       int
	notices      *report.Notices
}

func readDocument(r *bufio.Reader, notices *report.Notices) (*document, error) {
	var start struct {
		Magic             [4]byte
		Version           int32
		ID                [4]byte
		Content, Children uint32
	}
	if err := binary.Read(r, binary.LittleEndian, &start); err != nil {
		return nil, cutShort(err, "the file ends inside its header")
	}
	if string(start.ID[:]) != "MAIN" {
		return nil, fmt.Errorf("byte 8: expected the chunk MAIN, found %q", start.ID)
	}
	if start.Version > newestVersion {
		notices.Addf(0, "the file has version %d, and was read as version %d", start.Version, newestVersion)
	}
	if _, err := io.CopyN(io.Discard, r, int64(start.Content)); err != nil {
		return nil, cutShort(err, "byte 8: the chunk MAIN claims %d bytes, more than the file has", start.Content)
	}
	d := &document{palette: defaultPalette(), nodes: map[int32]*node{}, hiddenLayers: map[int32]bool{}, notices: notices}
	offset := int64(binary.Size(start)) + int64(start.Content)
	end := offset + int64(start.Children)
	for count := 1; ; count++ {
		// Some writers give MAIN too small a size, so chunks are read for as long as they come.
		if next, err := r.Peek(headerSize); offset >= end && !isChunk(next) {
			if len(next) > 0 {
				notices.Addf(0, "byte %d: what follows the last chunk was left out", offset)
			}
			return d, cutShortIgnored(err)
		} else if len(next) == 0 {
			return nil, cutShort(err, "the chunk MAIN claims %d bytes, more than the file has", start.Children)
		}
		size, err := d.readChunk(r)
		if err == nil {
			err = limit.Check(count, limit.Entries, "chunks")
		}
		if err != nil {
			return nil, fmt.Errorf("byte %d: %w", offset, err)
		}
		offset += size
	}
}

func isChunk(header []byte) bool {
	return len(header) == headerSize && !bytes.ContainsFunc(header[:4], func(r rune) bool { return r < 'A' || r > 'z' })
}

func isEnd(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }

// cutShort words an early end of the file, and passes other errors through.
func cutShort(err error, format string, args ...any) error {
	if isEnd(err) {
		return fmt.Errorf(format+": it is cut short or damaged", args...)
	}
	return err
}

func cutShortIgnored(err error) error {
	if isEnd(err) {
		return nil
	}
	return err
}

// readChunk reads one chunk and returns its size in the file.
func (d *document) readChunk(r io.Reader) (int64, error) {
	var header [headerSize]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return 0, cutShort(err, "the file ends inside a chunk's header")
	}
	id := string(header[:4])
	size, children := int64(binary.LittleEndian.Uint32(header[4:])), int64(binary.LittleEndian.Uint32(header[8:]))
	if size+children > largestChunk {
		return 0, fmt.Errorf("the chunk %q claims %d bytes, more than the limit of %d", id, size+children, largestChunk)
	}
	// The buffer grows with what really arrives, never with what the header claims.
	content, err := io.ReadAll(io.LimitReader(r, size+children))
	if err == nil && int64(len(content)) < size+children {
		err = io.EOF
	}
	if err != nil {
		return 0, cutShort(err, "the chunk %q claims %d bytes, more than the file has left", id, size+children)
	}
	fields := &cursor{data: content[:size]}
	d.interpret(id, fields)
	if fields.err != nil {
		return 0, fmt.Errorf("the chunk %s %w", id, fields.err)
	}
	return headerSize + size + children, nil
}

func (d *document) interpret(id string, c *cursor) {
	switch id {
	case "SIZE":
		d.nextSize = &[3]int64{int64(c.int()), int64(c.int()), int64(c.int())}
	case "XYZI":
		d.readModel(c)
	case "RGBA":
		d.readPalette(c.data)
	case "nTRN", "nGRP", "nSHP":
		d.readNode(id, c)
	case "LAYR":
		layer := c.int()
		d.hiddenLayers[layer] = c.dictionary()["_hidden"] == "1"
	}
}

func (d *document) readModel(c *cursor) {
	if d.nextSize == nil {
		c.failf("has no SIZE before it")
		return
	}
	count := c.count(4, "voxels")
	d.models = append(d.models, model{*d.nextSize, c.take(4 * count)})
	d.nextSize = nil
	d.voxels += count
	if err := limit.Check(d.voxels, limit.Voxels, "voxels"); err != nil {
		c.failf("is one too many: %w", err)
	}
}

func (d *document) readPalette(entries []byte) {
	count := min(len(entries)/4, len(d.palette)-1)
	if count < len(d.palette)-1 {
		d.notices.Addf(0, "the palette has only %s; the rest are those of the default palette", report.Count(count, "colour"))
	}
	for i := range count {
		entry := entries[4*i:]
		d.palette[i+1] = color.RGBA{R: entry[0], G: entry[1], B: entry[2], A: 255}
	}
}

// defaultPalette is a cube of 6×6×6 colours without black, then ramps of red, green, blue and grey.
func defaultPalette() [256]color.RGBA {
	colors := make([]color.RGBA, 1, 256)
	for i := range int64(215) {
		colors = append(colors, exchange.RGB(255-i/36*51, 255-i/6%6*51, 255-i%6*51))
	}
	for _, channels := range [...]uint32{0x010000, 0x000100, 0x000001, 0x010101} {
		for _, level := range [...]uint32{238, 221, 187, 170, 136, 119, 85, 68, 34, 17} {
			colors = append(colors, exchange.Packed(level*channels))
		}
	}
	return [256]color.RGBA(colors)
}

// A cursor reads the fields of a chunk. The first error sticks, and completes a sentence that
// begins with the chunk.
type cursor struct {
	data []byte
	err  error
}

func (c *cursor) failf(format string, args ...any) {
	if c.err == nil {
		c.err, c.data = fmt.Errorf(format, args...), nil
	}
}

func (c *cursor) take(n int) []byte {
	taken := c.data[:n]
	c.data = c.data[n:]
	return taken
}

func (c *cursor) int() int32 {
	if len(c.data) < 4 {
		c.failf("ends before its last field")
		return 0
	}
	return int32(binary.LittleEndian.Uint32(c.take(4)))
}

// count reads the length of a list, which must fit the chunk at the given size of an entry.
func (c *cursor) count(entrySize int, noun string) int {
	count := int(c.int())
	if count < 0 || count > len(c.data)/entrySize {
		c.failf("claims %d %s, more than it has room for", uint32(count), noun)
		return 0
	}
	return count
}

func (c *cursor) text() string { return string(c.take(c.count(1, "bytes of text"))) }

func (c *cursor) dictionary() map[string]string {
	entries := map[string]string{}
	for range c.count(8, "attributes") {
		key := c.text()
		entries[key] = c.text()
	}
	return entries
}
