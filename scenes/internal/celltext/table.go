// Package celltext reads cells from plain text: a table with one cell on each line, a list as a
// program prints it, or layers drawn with characters. It writes the table.
package celltext

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// HasHeader reports whether head has a line, not a comment, that names the columns of a table.
func HasHeader(head []byte) bool {
	for line := range recordsOf(head) {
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
	for line := range recordsOf(head) {
		text, _ := cutComment(line)
		fields, delimiter := splitPlain(text)
		// Four or more zeros and ones are a row of a drawing.
		isDrawn := len(fields) > 3 && !slices.ContainsFunc(fields, func(f string) bool { return len(f) > 1 || f > "1" })
		if isRow(text) && !isDrawn && (isNumber(fields[0]) && isNumber(fields[1]) || countNumbers(fields) > 2) || hasHeader && countNumbers(fields) > 1 {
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
	*cellReader
	// titles and header are what was found before the first row.
	titles []numberedLine
	header *header
	// doubtful is a first row that may as well be a header.
	doubtful *numberedLine
	begun    bool

	flags    []flagColumn
	comments int
	// wordless counts the comments among the rows that look like data, from wordlessLine on.
	wordless, wordlessLine int
}

// A flagColumn follows a column that is left out, to see whether it has only zeros and ones.
type flagColumn struct {
	index            int
	zero, one, other bool
}

// ruledLine matches the line under the header of a Markdown or SQL table.
var ruledLine = regexp.MustCompile(`^[|+: -]*--[|+: -]*$`)

// readTable reads one cell from each record.
func readTable(text *bufio.Reader, notices *report.Notices) (exchange.Content, error) {
	r := tableReader{cellReader: newCellReader(notices)}
	err := eachRecord(text, notices, func(number int, record string) error {
		line, comment := cutComment(record)
		if isEmptyRow(line) && len(line) < len(record) {
			r.noteComment(number, comment)
		}
		if strings.Contains(line, "--") && ruledLine.MatchString(line) {
			return nil
		}
		if !r.begun {
			if err := r.readPreamble(number, line, comment); err != nil || !r.begun {
				return err
			}
		}
		return r.readRow(number, line)
	})
	if err == nil && !r.begun && r.doubtful != nil {
		err = r.begin("")
	}
	if err == nil {
		err = r.checkWhole()
	}
	if err != nil {
		return exchange.Content{}, err
	}
	return r.finish()
}

func (r *tableReader) noteComment(number int, comment string) {
	r.comments++
	switch {
	case isRow(comment) && (!strings.HasPrefix(comment, " ") || !strings.ContainsFunc(comment, isProse)):
		r.notices.Addf(number, "a row that begins with # or // was taken for a comment, and left out")
	case (r.begun || r.doubtful != nil) && !strings.ContainsFunc(comment, isProse):
		r.wordless++
		r.wordlessLine = cmp.Or(r.wordlessLine, number)
	}
}

// isProse accepts the letters that are neither hexadecimal digits nor marks of a drawing.
func isProse(r rune) bool {
	return unicode.IsLetter(r) && !strings.ContainsRune("abcdefxo", unicode.ToLower(r))
}

func (r *tableReader) readRow(number int, line string) error {
	if isEmptyRow(line) {
		return nil
	}
	split := splitPlain
	if r.header != nil {
		split = r.header.split
	}
	var err error
	fields, delimiter := split(line)
	switch {
	case len(fields) > 0 && isEllipsis(fields[0]):
		err = errAbridged
	case r.header != nil:
		err = r.addNamed(fields, number, delimiter)
	default:
		err = r.addUnnamed(fields, number, delimiter)
	}
	switch {
	case err == nil:
		return nil
	case r.header == nil && len(r.titles) > mostTitlesOfTable && len(r.shape.Cells) < len(r.titles):
		return r.notATable()
	case errors.Is(err, errTooManyFields) && isGridRow(fields):
		err = fmt.Errorf(`%w; add a header row such as "x,y,z,occupied", or if this is a grid, write each cell as the digit 0 or 1`, err)
	case errors.Is(err, errTooManyFields):
		err = fmt.Errorf(`%w; add a header row such as "id,x,y,z", "x,y,z,occupied" or "x,y,z,r,g,b"`, err)
	}
	return report.Line(number).Errorf("%w", err)
}

func isGridRow(fields []string) bool {
	return !slices.ContainsFunc(fields, func(field string) bool {
		value, err := parseDecimal(field)
		return err != nil || value != 0 && value != 1
	})
}

// With more lines of text before it than this, a fault in a table more likely means that it is none.
const mostTitlesOfTable = 2

func (r *tableReader) notATable() error {
	return report.Line(r.titles[0].number).Errorf("%s begins no known format: after %d lines of text, the file does not go on as a table of cells",
		report.Excerpt(r.titles[0].text), len(r.titles))
}

// totalWords are the labels that spreadsheets give a last row.
var totalWords = []string{"total", "totals", "grand total", "sum", "summe", "gesamt", "ergebnis", "average", "mean"}

func (r *tableReader) addNamed(fields []string, number int, delimiter rune) error {
	h := r.header
	if len(fields) > len(h.names) {
		return fmt.Errorf("the row has %d fields, and the header on line %d names %d", len(fields), h.line, len(h.names))
	}
	// Files that were joined repeat the header.
	if slices.EqualFunc(fields, h.names, strings.EqualFold) {
		return nil
	}
	if len(fields) > 0 && !slices.Contains(h.index[:], 0) && slices.Contains(totalWords, strings.ToLower(fields[0])) {
		r.notices.Addf(number, "the row %s sums up the others, and was left out", report.Excerpt(fields[0]))
		return nil
	}
	field := func(index int) string {
		if index >= 0 && index < len(fields) {
			return fields[index]
		}
		return ""
	}
	entry := row{line: number, delimiter: delimiter}
	for m, index := range h.index {
		if entry.values[m] = field(index); index >= 0 && meaning(m) >= columnAlpha {
			entry.values[m] = cmp.Or(entry.values[m], blank)
		}
	}
	for i := range r.flags {
		switch flag := &r.flags[i]; strings.ToLower(field(flag.index)) {
		case "0", "0.0", "false", "no", "empty", "air":
			flag.zero = true
		case "1", "1.0", "true", "yes", "full":
			flag.one = true
		default:
			flag.other = true
		}
	}
	return r.add(&entry)
}

// checkWhole looks for the misreadings that no single row shows.
func (r *tableReader) checkWhole() error {
	cells := r.shape.Cells
	switch {
	case len(cells) == 0:
		return nil
	case r.wordless >= len(cells):
		return report.Line(r.wordlessLine).Errorf("from here on most lines begin with # but are no comments, so this is not a table of cells; " +
			"if it is a drawing, remove the numbers above it")
	case r.header == nil && len(r.titles) > 2*max(len(cells), mostTitlesOfTable):
		return r.notATable()
	case r.comments > 3*len(cells):
		r.notices.Addf(0, "most of the file was taken for comments: %d lines, against %s", r.comments, report.Count(len(cells), "cell"))
	}
	if d := r.doubtful; d != nil && len(cells) > 1 && (delimiterOf(d.text) != whiteSpace || sim.NewSet(cells).Neighbors(cells[0]) == 0) {
		r.notices.Addf(d.number, "the first row may be a header, as pandas writes one, but was read as the cell %v; if so, replace it with x,y,z", cells[0])
	}
	for _, flag := range r.flags {
		// A grid is listed whole, with a mark such as 0 for what is empty.
		if flag.zero && (flag.one && !flag.other || (flag.one || flag.other) && fillsBox(cells)) {
			r.notices.Addf(r.header.line, `every row became a module, although the column %s may mark some as empty; if so, name it "occupied"`,
				report.Excerpt(r.header.names[flag.index]))
		}
	}
	if (r.header == nil || r.header.guessed) && r.spatialLine != 0 && numbersRows(cells) {
		if h := r.header; h != nil {
			return report.Line(h.line).Errorf("the column %s counts the rows, as an id does; name the columns of the coordinates x, y and z", report.Excerpt(h.names[h.index[columnX]]))
		}
		r.notices.Addf(0, `the first column counts the rows, but was read as x; if it is an id, add the header row "id,x,y"`)
	}
	return nil
}

func fillsBox(cells []sim.Cell) bool {
	size := sim.Bounds(cells).Size()
	return float64(size.X)*float64(size.Y)*float64(size.Z) == float64(len(cells))
}

// numbersRows reports whether x goes up by one from each cell to the next, although they are
// not in a line. No connected shape does that.
func numbersRows(cells []sim.Cell) bool {
	straight := true
	for i := 1; i < len(cells); i++ {
		step := cells[i].Sub(cells[i-1])
		if step.X != 1 {
			return false
		}
		straight = straight && step == sim.PlusX.Offset()
	}
	return len(cells) > 2 && !straight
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
