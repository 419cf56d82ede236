package jsonscan

import (
	"bytes"
	"encoding/json"
	"unicode/utf8"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// Int reads a whole number, which may be spelled 3.0 or 3e0.
func (s *Scanner) Int(what string) int64 {
	if n, ok := s.plainInt(); ok {
		return n
	}
	return number(s, what, input.Integer)
}

// plainInt is the fast path of Int: a few digits that lie whole in the buffer.
func (s *Scanner) plainInt() (n int64, ok bool) {
	const safeDigits = 18
	sign, first := int64(1), 0
	if s.Peek() == '-' {
		sign, first = -1, 1
	}
	text := s.buffer[s.next:]
	end := first
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		n = 10*n + int64(text[end]-'0')
	}
	if end == first || end > safeDigits || end == len(text) || isWordByte(text[end]) {
		return 0, false
	}
	s.next += end
	return sign * n, true
}

// Float reads any number.
func (s *Scanner) Float(what string) float64 {
	value, _ := s.Number(what)
	return value
}

// Number is Float that also reports whether the number is written with digits alone.
func (s *Scanner) Number(what string) (value float64, plain bool) {
	if n, ok := s.plainInt(); ok {
		return float64(n), true
	}
	value = number(s, what, input.Decimal)
	return value, !bytes.ContainsAny(s.token, ".eE")
}

func number[T any](s *Scanner, what string, parse func(string) (T, error)) T {
	at := s.Position()
	if first := s.Peek(); first != '-' && first != '+' && first-'0' > 9 {
		s.Unexpected(what)
	}
	word := string(s.word())
	value, err := parse(word)
	if err != nil {
		s.Failf(at, "expected %s, but %s %w", what, report.Excerpt(word), err)
	}
	return value
}

// word reads a number or a literal. The result lasts until the next one is read.
func (s *Scanner) word() []byte {
	const longest = 1000
	s.token = s.token[:0]
	for (s.next < len(s.buffer) || s.refill()) && isWordByte(s.buffer[s.next]) {
		s.token = append(s.token, s.buffer[s.next])
		s.next++
		if len(s.token) > longest {
			s.Failf(s.here(), "a number is longer than the limit of %d digits", longest)
		}
	}
	return s.token
}

// literal consumes word if it comes next.
func (s *Scanner) literal(word string) bool {
	if s.Peek() != word[0] || string(s.lookAhead(len(word))) != word {
		return false
	}
	s.next += len(word)
	return true
}

// Null consumes a null and reports whether there was one.
func (s *Scanner) Null() bool { return s.literal("null") }

// Bool reads true or false.
func (s *Scanner) Bool() bool {
	if s.literal("true") {
		return true
	}
	if !s.literal("false") {
		s.Unexpected("true or false")
	}
	return false
}

// String reads text in quotes.
func (s *Scanner) String(what string) string { return string(s.Bytes(what)) }

// Bytes is String without the copy. The result lasts until the next value is read.
func (s *Scanner) Bytes(what string) []byte {
	at := s.Position()
	quoted, escaped := s.quoted(what)
	if s.err != nil {
		return nil
	}
	if !escaped {
		return quoted[1 : len(quoted)-1]
	}
	return []byte(s.unescape(at, quoted))
}

func (s *Scanner) unescape(at report.Position, quoted []byte) (text string) {
	if err := json.Unmarshal(quoted, &text); err != nil {
		s.Failf(at, `the text has a backslash that begins no valid escape; write \\ for a backslash, and save the file as UTF-8`)
	}
	return text
}

// quoted reads a string as it is written, with its quotes, and reports whether it has escapes.
func (s *Scanner) quoted(what string) (text []byte, escaped bool) {
	at := s.Position()
	if s.Peek() != '"' {
		s.Unexpected(what)
		return nil, false
	}
	s.next++
	s.token = append(s.token[:0], '"')
	afterBackslash, ascii := false, true
	for s.next < len(s.buffer) || s.refill() {
		b := s.buffer[s.next]
		switch {
		case b == '\n':
			s.Failf(at, `the text has no closing quote on its line; write \n for a line break`)
			return nil, false
		case b < ' ':
			s.Failf(s.here(), `the text holds the control character %q; write it as \u%04x`, b, b)
			return nil, false
		case len(s.token) > limit.Text:
			s.Failf(at, "the text is longer than the limit of %d MiB", limit.Text>>20)
			return nil, false
		}
		s.token = append(s.token, b)
		s.next++
		if b == '"' && !afterBackslash {
			if ascii {
				return s.token, escaped
			}
			s.lineStart += int64(len(s.token) - utf8.RuneCount(s.token))
			return input.ToUTF8(s.token, s.line, s.Notices), escaped
		}
		afterBackslash = b == '\\' && !afterBackslash
		escaped = escaped || afterBackslash
		ascii = ascii && b < utf8.RuneSelf
	}
	s.Failf(at, "the file ends inside this text: it is cut short")
	return nil, false
}
