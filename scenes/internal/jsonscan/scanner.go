// Package jsonscan reads JSON as a stream, a value at a time. Unlike encoding/json it never
// holds the document in memory, knows the line and column of every value, and reads a million
// cells without allocating.
//
// The first error sticks: afterwards every loop ends and every value is zero, so a reader
// checks once, with [Scanner.Finish].
package jsonscan

import (
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
)

const longestLookAhead = 24

// A Scanner reads one JSON document. The parameter "what" of its methods names the value that
// the caller expects, for the error message.
type Scanner struct {
	// Notices receives what the scanner had to guess. Readers add their own.
	Notices *report.Notices

	reader  io.Reader
	buffer  []byte
	next    int   // index in buffer of the first unread byte
	dropped int64 // bytes that came before buffer
	drained bool

	line      int
	lineStart int64 // offset of the line, raised so that a character of several bytes is one column

	token []byte // scratch space for the string or number being read
	err   error
}

// New returns a scanner of text with LF line ends.
func New(r io.Reader, notices *report.Notices) *Scanner {
	return NewSized(r, input.HeadSize, notices)
}

// NewSized is New for a text of about the given size, which spares a small one a large buffer.
func NewSized(r io.Reader, size int, notices *report.Notices) *Scanner {
	size = min(max(size, longestLookAhead), input.HeadSize)
	return &Scanner{Notices: notices, reader: r, buffer: make([]byte, 0, size), line: 1}
}

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

// Fail records an error, unless it is nil or there is one already.
func (s *Scanner) Fail(err error) {
	if s.err == nil && err != nil {
		s.err = err
		s.buffer, s.drained = s.buffer[:s.next], true
	}
}

// Failf records an error at a position.
func (s *Scanner) Failf(at report.Position, format string, args ...any) {
	if s.err == nil {
		s.Fail(at.Errorf(format, args...))
	}
}

// Check records err, if it is not nil, at a position.
func (s *Scanner) Check(at report.Position, err error) {
	if err != nil {
		s.Failf(at, "%w", err)
	}
}

// Finish checks that nothing follows the document, and returns the first error.
func (s *Scanner) Finish() error {
	s.literal(input.Fence)
	s.literal(input.EndOfFileMark)
	if s.Peek(); s.next < len(s.buffer) {
		s.Unexpected("the end of the file")
	}
	return s.err
}

// Position returns where the next value begins.
func (s *Scanner) Position() report.Position {
	s.Peek()
	return s.here()
}

func (s *Scanner) here() report.Position {
	return report.Position{Line: s.line, Column: int(s.dropped+int64(s.next)-s.lineStart) + 1}
}

// Peek skips white space and returns the first byte of what follows, or 0 at the end.
func (s *Scanner) Peek() byte {
	if s.next < len(s.buffer) && s.buffer[s.next] > ' ' {
		return s.buffer[s.next]
	}
	return s.skipSpace()
}

func (s *Scanner) skipSpace() byte {
	for s.next < len(s.buffer) || s.refill() {
		switch b := s.buffer[s.next]; b {
		case ' ', '\t':
			s.next++
		case '\n':
			s.next++
			s.line++
			s.lineStart = s.dropped + int64(s.next)
		default:
			return b
		}
	}
	return 0
}

// refill reads more, keeping the unread bytes, and reports whether it got any.
func (s *Scanner) refill() bool {
	if s.drained {
		return false
	}
	kept := copy(s.buffer, s.buffer[s.next:])
	s.dropped += int64(s.next)
	n, err := io.ReadAtLeast(s.reader, s.buffer[kept:cap(s.buffer)], 1)
	s.buffer, s.next = s.buffer[:kept+n], 0
	if err != nil {
		s.drained = true
		if !errors.Is(err, io.EOF) {
			s.Fail(err)
		}
	}
	return n > 0
}

// lookAhead returns the next n bytes, or fewer at the end, without consuming them.
func (s *Scanner) lookAhead(n int) []byte {
	for len(s.buffer)-s.next < n {
		if !s.refill() {
			return s.buffer[s.next:]
		}
	}
	return s.buffer[s.next : s.next+n]
}

// Unexpected records that the next value is not what was expected.
func (s *Scanner) Unexpected(what string) {
	at := s.Position()
	s.Failf(at, "expected %s, found %s", what, describe(s.lookAhead(longestLookAhead)))
}

// describe names what text begins with, and the usual slip that puts it there.
func describe(text []byte) string {
	if len(text) == 0 {
		return "the end of the file: it is cut short"
	}
	switch first, _ := utf8.DecodeRune(text); {
	case first == '"':
		return "text in quotes"
	case first == '[':
		return "a list"
	case first == '{':
		return "an object"
	case first == '/' || first == '#':
		return "a comment, which JSON does not allow"
	case first == '\'' || first == '“' || first == '”' || first == '„':
		return fmt.Sprintf("%c: JSON needs straight double quotes", first)
	case first == '\u00a0':
		return "a no-break space: replace it with a plain one"
	case !isWordByte(text[0]):
		return report.Excerpt(string(first))
	}
	end := 0
	for end < len(text) && isWordByte(text[end]) {
		end++
	}
	return report.Excerpt(string(text[:end]))
}

// isWordByte reports whether b can be part of a number or a literal, or of a misspelt one.
func isWordByte(b byte) bool {
	return '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z' || b == '-' || b == '+' || b == '.'
}
