package webvis

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
)

// A record is a line of numbers: a group, a module or a move.
type record struct {
	fields  [5]int64
	count   int
	starred bool
	// junk is text that was passed over, and is not a comment.
	junk string
}

// withoutComment cuts at "//", and at the single "/" that some files have in its place.
func withoutComment(line string) string {
	before, _, _ := strings.Cut(line, "/")
	return before
}

func isPadding(r rune) bool { return r == ',' || r == ';' || r == '"' || unicode.IsSpace(r) }

// isSeparator reports whether a line is empty. As in WebVis, one with only a comment is too.
func isSeparator(line string) bool { return strings.TrimFunc(withoutComment(line), isPadding) == "" }

// isStrayComment reports whether a line holds only a comment after a single "/". Unlike one
// after "//", it does not end a set in WebVis.
func isStrayComment(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "/") && !strings.HasPrefix(line, "//")
}

func isRecord(line string) bool {
	r, err := parseRecord(line)
	return err == nil && r.count == len(r.fields)
}

func parseRecord(line string) (r record, err error) {
	line = strings.TrimSpace(strings.TrimRightFunc(withoutComment(line), isPadding))
	line = strings.ReplaceAll(line, `"`, "")
	line, r.starred = strings.CutPrefix(line, "*")
	fields := strings.FieldsSeq(line)
	if strings.ContainsAny(line, ",;") {
		fields = strings.SplitSeq(strings.ReplaceAll(line, ";", ","), ",")
	}
	for field := range fields {
		field = strings.TrimSpace(field)
		if r.count == len(r.fields) {
			r.junk = field
			break
		}
		number, junk, err := parseField(field)
		if err != nil {
			return r, fmt.Errorf("field %d, %s, %w", r.count+1, report.Excerpt(field), err)
		}
		r.fields[r.count] = number
		r.count++
		if junk != "" {
			r.junk = junk
		}
	}
	return r, nil
}

// parseField reads the whole number with which a field begins. WebVis passes over what follows
// it, a fraction included.
func parseField(field string) (number int64, junk string, err error) {
	if number, err = input.Integer(field); err == nil || errors.Is(err, input.ErrHuge) {
		return number, "", err
	}
	for _, sign := range [...]string{"-", "+"} {
		if rest, signed := strings.CutPrefix(field, sign+" "); signed {
			field = sign + strings.TrimSpace(rest)
		}
	}
	junk = strings.TrimLeft(strings.TrimLeft(field, "+-"), "0123456789")
	if number, err = input.Integer(field[:len(field)-len(junk)]); err != nil {
		return 0, "", err
	}
	junk = strings.TrimSpace(junk)
	if junk != "" && strings.Trim(junk, "0123456789+- \t") == "" {
		return 0, "", errors.New("holds two numbers; is a comma missing?")
	}
	return number, junk, nil
}
