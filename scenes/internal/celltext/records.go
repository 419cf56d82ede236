package celltext

import (
	"io"
	"iter"
	"strings"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// A record is a line, or several if a quoted field has line breaks in it (RFC 4180). Package csv
// cannot take the whole file, since a table may also have titles and comments, and shows its
// delimiter only in its first row. It gets one record at a time.

// eachRecord calls visit with every record of r and the number of its first line.
func eachRecord(r io.Reader, notices *report.Notices, visit func(number int, record string) error) error {
	var begun strings.Builder
	first := 0
	err := input.EachLine(r, notices, func(number int, line string) error {
		open := endsInQuotes(line, first != 0)
		if first == 0 {
			if !open {
				return visit(number, line)
			}
			first = number
		}
		if begun.WriteString(line + "\n"); begun.Len() > limit.Text {
			return report.Line(first).Errorf("the field in quotes is longer than the limit of %d MiB; is its closing quote missing?", limit.Text>>20)
		}
		if open {
			return nil
		}
		defer func() { first = 0; begun.Reset() }()
		return visit(first, begun.String())
	})
	if err == nil && first != 0 {
		return report.Line(first).Errorf("a field begins with a quote that is never closed")
	}
	return err
}

// recordsOf yields the records of a file's beginning. One that is not closed counts as lines.
func recordsOf(head []byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		text, begin, end := string(head), 0, 0
		for line := range strings.Lines(text) {
			open := endsInQuotes(line, begin < end)
			if end += len(line); open {
				continue
			}
			if !yield(text[begin:end]) {
				return
			}
			begin = end
		}
		strings.Lines(text[begin:])(yield)
	}
}

// endsInQuotes reports whether a line ends inside a quoted field. A quote in the middle of a
// field, as in 5" nail, opens none.
func endsInQuotes(line string, open bool) bool {
	if !strings.Contains(line, `"`) {
		return open
	}
	fieldBegins, delimited := true, false
	for i := 0; i < len(line); i++ {
		switch b := line[i]; {
		case open && strings.HasPrefix(line[i:], `""`):
			i++
		case open:
			open, fieldBegins = b != '"', false
		case b == '"':
			open = fieldBegins
		case beginsComment(line, i):
			return false
		case b == ',' || b == ';' || b == '|' || b == '\t':
			fieldBegins, delimited = true, true
		default:
			fieldBegins = b == ' ' && (fieldBegins || !delimited)
		}
	}
	return open
}
