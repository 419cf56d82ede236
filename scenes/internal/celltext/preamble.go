package celltext

import (
	"regexp"
	"slices"
	"strings"

	"cubeflow/scenes/internal/report"
)

// A numberedLine is a record of the file.
type numberedLine struct {
	number int
	text   string
}

// defaultNames matches what pandas writes for columns that have no names.
var defaultNames = regexp.MustCompile(`^[\s,;]*"?0"?[\s,;]+"?1"?([\s,;]+"?2"?)?\s*$`)

// readPreamble looks at a line before the first row, and sets begun if it is that row.
func (r *tableReader) readPreamble(number int, line, comment string) error {
	if isEmptyRow(line) {
		h := parseHeader(comment)
		if first, _, _ := strings.Cut(plainName(comment), " "); h == nil && (first == "id" || first == "index") {
			h = guessHeader(comment)
		}
		if h != nil && (r.header == nil || r.header.commented) {
			h.line, h.commented, r.header = number, true, h
		}
		return nil
	}
	if r.header == nil && r.doubtful == nil && defaultNames.MatchString(line) {
		r.doubtful = &numberedLine{number, line}
		return nil
	}
	r.begun = r.doubtful != nil || isRow(line)
	if !r.begun && r.header != nil && !r.header.commented {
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
		r.titles = append(r.titles, numberedLine{number, line})
	}
	const mostTitles = 1000
	if len(r.titles) > mostTitles {
		return report.Line(number).Errorf("no row of cells follows within the limit of %d lines of text", mostTitles)
	}
	return nil
}

// begin settles, by the first row, what the lines before it were.
func (r *tableReader) begin(firstRow string) error {
	// Before the names 0, 1, 2 pandas leaves room for the labels of the rows.
	if d := r.doubtful; d != nil && !strings.ContainsAny(d.text[:1], `0"`) && strings.HasPrefix(firstRow, "0") && fieldCount(firstRow) > countNumbers(strings.FieldsFunc(d.text, isPadding)) {
		r.titles, r.doubtful = append(r.titles, *d), nil
	}
	if r.header == nil && r.doubtful == nil && len(r.titles) > 0 {
		last := r.titles[len(r.titles)-1]
		if r.header = guessHeader(last.text); r.header != nil {
			r.header.line = last.number
		}
	}
	if r.header != nil {
		if r.header.allowForLabels(firstRow); !r.header.fits(firstRow) {
			r.header = nil
		}
	}
	if h := r.header; h != nil {
		r.titles = slices.DeleteFunc(r.titles, func(t numberedLine) bool { return t.number == h.line })
	}
	for _, t := range r.titles {
		r.notices.Addf(t.number, "the text %s before the cells was left out", report.Excerpt(t.text))
	}
	if d := r.doubtful; d != nil {
		return r.readRow(d.number, d.text)
	}
	if h := r.header; h != nil {
		if err := h.check(r.notices); err != nil {
			return report.Line(h.line).Errorf("%w", err)
		}
		for _, i := range h.unused() {
			if !isLabel(h.plain[i]) {
				r.flags = append(r.flags, flagColumn{index: i})
			}
		}
	}
	return nil
}

func fieldCount(line string) int {
	fields, _ := splitPlain(line)
	return len(fields)
}
