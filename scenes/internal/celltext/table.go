// Package celltext reads cells from plain text: a table with one cell on each line, a JSON list
// of cells, or layers drawn with characters. It writes the table.
package celltext

import (
	"bufio"
	"errors"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// HasHeader reports whether head has a line, not a comment, that names the columns of a table.
func HasHeader(head []byte) bool {
	for line := range strings.Lines(string(head)) {
		text, _ := cutComment(line)
		if isRow(text) {
			return false
		}
		if parseHeader(text) != nil {
			return true
		}
	}
	return false
}

// resemblesTable reports whether head has rows of coordinates, and whether commas or
// semicolons separate them.
func resemblesTable(head []byte) (table, delimited bool) {
	hasHeader := HasHeader(head)
	for line := range strings.Lines(string(head)) {
		text, _ := cutComment(line)
		fields, delimiter := splitPlain(text)
		// Four or more zeros and ones are a row of a drawing.
		isDrawn := len(fields) > 3 && !slices.ContainsFunc(fields, func(f string) bool { return len(f) > 1 || f > "1" })
		if isRow(text) && isNumber(fields[0]) && isNumber(fields[1]) && !isDrawn || hasHeader && countNumbers(fields) > 1 {
			return true, delimiter == ',' || delimiter == ';'
		}
	}
	return hasHeader, false
}

// isRow tells data, even with a slip in it, from a title with a number in it.
func isRow(line string) bool {
	fields, _ := splitPlain(line)
	numbers := countNumbers(fields)
	return numbers > 1 && (2*numbers > len(fields) || isNumber(fields[0]) && isNumber(fields[1]))
}

type tableReader struct {
	notices *report.Notices
	shape   *exchange.Builder
	// titles and header are what was found before the first row.
	titles []title
	header *header
	begun  bool
	// The first lines with two and with three coordinates.
	flatLine, spatialLine int
}

type title struct {
	line int
	text string
}

// readTable reads one cell from each line.
func readTable(text *bufio.Reader, notices *report.Notices) (exchange.Content, error) {
	r := tableReader{notices: notices, shape: exchange.NewBuilder(notices)}
	err := input.EachLine(text, notices, func(number int, line string) error {
		line, comment := cutComment(line)
		if isEmptyRow(line) && !strings.HasPrefix(comment, " ") && isRow(comment) {
			notices.Addf(number, "a row that begins with # or // was taken for a comment, and left out")
		}
		if !r.begun {
			if err := r.readPreamble(number, line, comment); err != nil || !r.begun {
				return err
			}
		}
		if err := r.readRow(number, line); err != nil {
			return report.Line(number).Errorf("%w", err)
		}
		return nil
	})
	if err == nil && len(r.shape.Cells) == 0 {
		err = errors.New("the table has no rows of cells")
	}
	if r.flatLine != 0 && r.spatialLine != 0 {
		notices.Addf(r.flatLine, "a row has no z although others have; it was taken as 0")
	}
	return exchange.Content{Start: r.shape.Shape}, err
}

// readPreamble looks at a line before the first row, and sets begun if it is that row.
func (r *tableReader) readPreamble(number int, line, comment string) error {
	if isEmptyRow(line) {
		if h := parseHeader(comment); h != nil && (r.header == nil || r.header.commented) {
			h.line, h.commented, r.header = number, true, h
		}
		return nil
	}
	if r.begun = isRow(line); !r.begun && r.header != nil && !r.header.commented {
		fields, _ := r.header.split(line)
		r.begun = countNumbers(fields) > 0
	}
	if r.begun {
		return r.begin(line)
	}
	if h := parseHeader(line); h != nil {
		h.line, r.header = number, h
	}
	if isExcelHint := strings.HasPrefix(strings.ToLower(strings.TrimLeft(line, `"`)), "sep="); !isExcelHint {
		r.titles = append(r.titles, title{number, line})
	}
	const mostTitles = 1000
	if len(r.titles) > mostTitles {
		return report.Line(number).Errorf("no row of cells follows within the limit of %d lines of text", mostTitles)
	}
	return nil
}

func (r *tableReader) begin(firstRow string) error {
	if r.header != nil && !r.header.fits(firstRow) {
		r.header = nil
	}
	for _, t := range r.titles {
		if r.header == nil || t.line != r.header.line {
			r.notices.Addf(t.line, "the text %s before the cells was left out", report.Excerpt(t.text))
		}
	}
	if r.header != nil {
		if err := r.header.check(r.notices); err != nil {
			return report.Line(r.header.line).Errorf("%w", err)
		}
	}
	return nil
}

// A row holds the field of each meaning, or "".
type row [meanings]string

func (r *tableReader) readRow(number int, line string) error {
	if isEmptyRow(line) {
		return nil
	}
	values, delimiter, err := r.splitRow(line)
	if err != nil || repeatsHeader(values) {
		return err
	}
	var numbers [columnColor]int64
	for m, name := range [...]string{"x", "y", "z", "red", "green", "blue"} {
		if values[m] == "" {
			if meaning(m) <= columnY {
				return fmt.Errorf("%s is missing in %s", name, report.Excerpt(line))
			}
		} else if numbers[m], err = parseInteger(values[m], delimiter); err != nil {
			return fmt.Errorf("%s, %s, %w", name, report.Excerpt(values[m]), err)
		}
	}
	if values[columnZ] == "" && r.flatLine == 0 {
		r.flatLine = number
	} else if values[columnZ] != "" && r.spatialLine == 0 {
		r.spatialLine = number
	}
	cell, err := limit.Cell(numbers[columnX], numbers[columnY], numbers[columnZ])
	if err != nil {
		return err
	}
	var paint color.RGBA
	if values[columnRed] != "" && values[columnGreen] != "" && values[columnBlue] != "" {
		paint = exchange.RGB(numbers[columnRed], numbers[columnGreen], numbers[columnBlue])
	} else if text := values[columnColor]; text != "" {
		var known bool
		if paint, known = exchange.ParseColor(text); !known {
			r.notices.Addf(number, "%s is not a colour such as #ff8800, and was left out", report.Excerpt(text))
		}
	}
	return r.shape.Add(cell, paint, number)
}

// repeatsHeader reports whether a row repeats the header, as when two files were joined.
func repeatsHeader(values row) bool {
	if first := values[columnX]; first == "" || first[0] < 'A' {
		return false
	}
	return meaningOf(values[columnX]) == columnX && meaningOf(values[columnY]) == columnY &&
		(values[columnZ] == "" || meaningOf(values[columnZ]) == columnZ)
}

func (r *tableReader) splitRow(line string) (values row, delimiter rune, err error) {
	if h := r.header; h != nil {
		fields, delimiter := h.split(line)
		if len(fields) > len(h.names) {
			return values, 0, fmt.Errorf("the row has %d fields, and the header on line %d names %d", len(fields), h.line, len(h.names))
		}
		for m, index := range h.index {
			if index >= 0 && index < len(fields) {
				values[m] = fields[index]
			}
		}
		return values, delimiter, nil
	}
	fields, delimiter := splitPlain(line)
	if len(fields) == 4 {
		if _, isColor := exchange.ParseColor(fields[3]); isColor && !isNumber(fields[3]) {
			values[columnColor], fields = fields[3], fields[:3]
		}
	}
	switch {
	case len(fields) < 2:
		return values, 0, fmt.Errorf(`expected a cell "x y z" or "x y", found %s`, report.Excerpt(line))
	case len(fields) > 3:
		return values, 0, fmt.Errorf(`the row has %d fields, and it is not clear which are x, y and z; `+
			`add a header row such as "id,x,y,z" or "x,y,z,r,g,b"`, len(fields))
	}
	copy(values[:], fields)
	return values, delimiter, nil
}

// tableWriter returns a writer of the start, one cell on each line.
func tableWriter(header, delimiter string) func(io.Writer, exchange.Content, *report.Notices) error {
	return func(out io.Writer, content exchange.Content, _ *report.Notices) error {
		if len(content.Start.Cells) == 0 {
			return errors.New("a list of cells needs at least one module")
		}
		p := exchange.NewPrinter(out)
		p.Text(header)
		for _, c := range content.Start.Cells {
			p.Cell(delimiter, c)
			p.Text("\n")
		}
		return p.Close()
	}
}
