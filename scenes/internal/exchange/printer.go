package exchange

import (
	"bytes"
	"encoding/json"
	"image/color"
	"io"
	"strconv"
	"strings"
	"unicode"

	"cubeflow/sim"
)

const printerBuffer = 64 << 10

// A Printer writes text formats several times faster than package fmt. The first error sticks,
// so a writer checks once, with [Printer.Close].
type Printer struct {
	out    io.Writer
	buffer []byte
	err    error
}

// NewPrinter returns a printer that writes to out in large pieces.
func NewPrinter(out io.Writer) *Printer { return &Printer{out: out} }

// Text writes text as it is.
func (p *Printer) Text(text string) {
	if p.buffer = append(p.buffer, text...); len(p.buffer) >= printerBuffer {
		p.flush()
	}
}

// Ints writes numbers with a separator between them.
func (p *Printer) Ints(separator string, numbers ...int) {
	for i, number := range numbers {
		if i > 0 {
			p.buffer = append(p.buffer, separator...)
		}
		p.buffer = strconv.AppendInt(p.buffer, int64(number), 10)
	}
}

// Cell writes the three coordinates of a cell.
func (p *Printer) Cell(separator string, c sim.Cell) { p.Ints(separator, int(c.X), int(c.Y), int(c.Z)) }

// Channels writes the red, green and blue of a colour.
func (p *Printer) Channels(separator string, c color.RGBA) {
	p.Ints(separator, int(c.R), int(c.G), int(c.B))
}

// Entry begins entry number i of a JSON list: a comma unless it is the first, then the space.
func (p *Printer) Entry(i int, space string) {
	if i > 0 {
		p.Text(",")
	}
	p.Text(space)
}

// JSON writes a small value as JSON.
func (p *Printer) JSON(value any) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	p.Fail(encoder.Encode(value))
	p.buffer = append(p.buffer, bytes.TrimSpace(text.Bytes())...)
}

// Fail records an error, unless it is nil or there is one already.
func (p *Printer) Fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

// Close writes what is left, and returns the first error.
func (p *Printer) Close() error {
	p.flush()
	return p.err
}

func (p *Printer) flush() {
	if p.err == nil {
		_, p.err = p.out.Write(p.buffer)
	}
	p.buffer = p.buffer[:0]
}

// OneLine replaces line breaks, tabs and control characters, so that a user's text cannot
// break out of its line.
func OneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}
