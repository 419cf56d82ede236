package celltext

import (
	"bufio"
	"errors"
	"image/color"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// The characters of a drawing.
const (
	filledMarks = "#XxOo*@1█■"
	emptyMarks  = ".0_-·□"
	delimiters  = ",;\t"
)

var layerLabel = regexp.MustCompile(`(?i)^[\s#/=\[-]*(?:layer|level|slice|z)(?:\s+z)?\s*[=:]?\s*([+-]?\d{1,9})(?:[^\w.].*)?$`)

func isMark(r rune) bool { return strings.ContainsRune(filledMarks+emptyMarks+delimiters+" \u00a0", r) }

func isDrawn(line string) bool {
	return !strings.ContainsFunc(line, func(r rune) bool { return !isMark(r) })
}

// resemblesLayers reports whether head has a row of a drawing.
func resemblesLayers(head []byte) bool {
	for line := range strings.SplitSeq(string(head), "\n") {
		if isDrawn(line) && strings.ContainsAny(line, filledMarks) {
			return true
		}
	}
	return false
}

// A drawing is the whole text: how its rows are spaced and how tall its layers are shows only
// at the end.
type drawing struct {
	notices *report.Notices
	rows    []drawnRow
	size    int
	// z and depth belong to the next row.
	z, depth int
	height   int
	// dashIsEmpty is set by a row such as "-#-". Otherwise a row of dashes ends a layer.
	dashIsEmpty bool
}

type drawnRow struct {
	text string
	line int
	// label is the z that a label before the row gives, or nil. gap is set by an empty line.
	label *int
	gap   bool
	// z is the row's layer, and depth the number of rows above it in the picture.
	z, depth int
}

// readLayers reads layers drawn from above, the lowest first, with north at the top.
func readLayers(text *bufio.Reader, notices *report.Notices) (exchange.Content, error) {
	d := drawing{notices: notices}
	var next drawnRow
	if err := input.EachLine(text, notices, func(number int, line string) error {
		return d.readLine(number, strings.TrimRight(strings.ReplaceAll(line, "\u00a0", " "), " \t"), &next)
	}); err != nil {
		return exchange.Content{}, err
	}
	d.stack()
	if err := d.closeUp(); err != nil {
		return exchange.Content{}, err
	}
	return d.content()
}

func (d *drawing) readLine(number int, line string, next *drawnRow) error {
	at := report.Line(number)
	if isEmptyRow(line) || strings.Trim(line, "=") == "" {
		next.gap = true
		return nil
	}
	if isDrawn(line) {
		next.text, next.line = line, number
		d.rows, *next = append(d.rows, *next), drawnRow{}
		d.dashIsEmpty = d.dashIsEmpty || strings.Contains(line, "-") && strings.ContainsAny(line, filledMarks)
		if d.size += len(line); d.size > limit.Drawing || len(d.rows) > limit.Entries {
			return at.Errorf("the drawing is larger than the limit of %d MiB or %d rows", limit.Drawing>>20, limit.Entries)
		}
		return nil
	}
	if label := layerLabel.FindStringSubmatch(line); label != nil {
		z, _ := strconv.Atoi(label[1]) // the pattern allows nothing else
		next.label = &z
		return nil
	}
	characters := []rune(line)
	at.Column = slices.IndexFunc(characters, func(r rune) bool { return !isMark(r) }) + 1
	// One odd character is a slip in a row; several make a text.
	isText := slices.ContainsFunc(characters[at.Column:], func(r rune) bool { return !isMark(r) })
	switch {
	case isText && (strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "//")):
	case isText && len(d.rows) == 0:
		d.notices.Addf(number, "the text %s before the drawing was left out", report.Excerpt(line))
	default:
		return at.Errorf("%q is not part of a drawing: use # for a module and . for an empty cell", characters[at.Column-1])
	}
	return nil
}

// stack gives each row its layer and its place in it.
func (d *drawing) stack() {
	rows, gap := d.rows[:0], false
	var label *int
	for _, row := range d.rows {
		if gap = gap || row.gap; row.label != nil {
			label = row.label
		}
		if !d.dashIsEmpty && strings.Trim(row.text, "- ") == "" {
			gap = true
			continue
		}
		switch {
		case label != nil:
			d.z, d.depth = *label, 0
		case gap && len(rows) > 0:
			d.z, d.depth = d.z+1, 0
		}
		row.z, row.depth = d.z, d.depth
		d.depth++
		d.height = max(d.height, d.depth)
		rows, gap, label = append(rows, row), false, nil
	}
	d.rows = rows
	for i, row := range rows {
		if endsLayer := i+1 == len(rows) || rows[i+1].depth == 0; endsLayer && row.depth+1 < d.height {
			d.notices.Addf(row.line, "the layer that ends here has fewer rows than another; the layers were lined up by their first rows")
		}
	}
}

// closeUp leaves one character for each cell, in rows such as "#,.,#" and "# . #".
func (d *drawing) closeUp() error {
	anyRow := func(test func(string) bool) bool {
		return slices.ContainsFunc(d.rows, func(row drawnRow) bool { return test(row.text) })
	}
	if anyRow(func(text string) bool { return strings.ContainsAny(text, delimiters) }) {
		return d.removeDelimiters()
	}
	indent := limit.Text
	for _, row := range d.rows {
		indent = min(indent, len(row.text)-len(strings.TrimLeft(row.text, " ")))
	}
	if !anyRow(func(text string) bool { return len(text) > indent+1 && strings.Contains(text[indent:], " ") }) ||
		anyRow(func(text string) bool { return strings.TrimSpace(everyOther(text[indent:], 1)) != "" }) {
		return nil
	}
	if !anyRow(func(text string) bool { return strings.ContainsAny(text, emptyMarks) }) {
		d.notices.Addf(d.rows[0].line, "every other column is blank, and was taken for spacing; write . for an empty cell")
	}
	for i, row := range d.rows {
		d.rows[i].text = everyOther(row.text[indent:], 0)
	}
	return nil
}

func everyOther(text string, first int) string {
	var kept strings.Builder
	for i, r := range []rune(text) {
		if i%2 == first {
			kept.WriteRune(r)
		}
	}
	return kept.String()
}

func (d *drawing) removeDelimiters() error {
	unify := strings.NewReplacer(";", ",", "\t", ",", " ", "")
	for i, row := range d.rows {
		var cells strings.Builder
		for field := range strings.SplitSeq(unify.Replace(row.text), ",") {
			switch len([]rune(field)) {
			case 0:
				cells.WriteByte('.')
			case 1:
				cells.WriteString(field)
			default:
				return report.Line(row.line).Errorf("the drawing has tabs, commas or semicolons, so each field must be one cell, "+
					"and %s is not; indent with spaces or dots", report.Excerpt(field))
			}
		}
		d.rows[i].text = cells.String()
	}
	return nil
}

func (d *drawing) content() (exchange.Content, error) {
	var content exchange.Content
	shape := exchange.NewBuilder(d.notices)
	// In the grids of Pathfinder, which have ones and zeros, @ is a static module.
	atIsFixed := slices.ContainsFunc(d.rows, func(row drawnRow) bool { return strings.Contains(row.text, "1") })
	for _, row := range d.rows {
		for x, mark := range []rune(row.text) {
			if !strings.ContainsRune(filledMarks, mark) {
				continue
			}
			cell, err := limit.Cell(int64(x), int64(d.height-1-row.depth), int64(row.z))
			if err == nil {
				if mark == '@' && atIsFixed && !shape.Has(cell) {
					d.notices.Addf(row.line, "among ones and zeros, @ was read as a fixed module")
					content.Fixed = append(content.Fixed, cell)
				}
				err = shape.Add(cell, color.RGBA{}, row.line)
			}
			if err != nil {
				return content, report.Line(row.line).Errorf("%w", err)
			}
		}
	}
	if content.Start = shape.Shape; len(shape.Cells) == 0 {
		return content, errors.New("the drawing has no modules")
	}
	return content, nil
}
