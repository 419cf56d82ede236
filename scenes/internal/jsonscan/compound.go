package jsonscan

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// List enters a list. Read its entries with
//
//	for i := 0; s.More(i); i++ { ... }
func (s *Scanner) List(what string) { s.expect('[', what) }

// More reports whether the list has an entry after the count read so far, and otherwise
// leaves the list.
func (s *Scanner) More(count int) bool { return s.more(count, ']', `"," or "]"`) }

func (s *Scanner) expect(b byte, what string) {
	if s.Peek() == b {
		s.next++
	} else {
		s.Unexpected(what)
	}
}

func (s *Scanner) more(count int, closing byte, what string) bool {
	switch b := s.Peek(); {
	case b == closing:
		s.next++
		return false
	case count == 0:
	case b == ',':
		comma := s.here()
		s.next++
		if s.Peek() == closing {
			s.Failf(comma, `JSON allows no comma before "%c"`, closing)
		}
	default:
		s.Unexpected(what)
	}
	return s.err == nil
}

// Ints reads a list of whole numbers into the front of buffer, and returns that part. A longer
// list is an error.
func (s *Scanner) Ints(what string, buffer []int64) []int64 {
	s.List(what)
	count := 0
	for ; s.More(count); count++ {
		if count == len(buffer) {
			s.Failf(s.Position(), "expected %s, but the list has more than %d entries", what, len(buffer))
			break
		}
		buffer[count] = s.Int("a whole number")
	}
	return buffer[:count]
}

// Cell reads a list of the fewest to three coordinates, and returns their number too.
func (s *Scanner) Cell(what string, fewest int) (cell sim.Cell, length int) {
	at := s.Position()
	var xyz [3]int64
	if length = len(s.Ints(what, xyz[:])); length < fewest {
		s.Failf(at, "expected %s, but the list has %s", what, report.Count(length, "number"))
	}
	cell, err := limit.Cell(xyz[0], xyz[1], xyz[2])
	s.Check(at, err)
	return cell, length
}

// Members reads an object and yields each key with its position. The loop must read or skip
// the value.
func (s *Scanner) Members(what string) iter.Seq2[string, report.Position] {
	return func(yield func(string, report.Position) bool) {
		s.expect('{', what)
		for i := 0; s.more(i, '}', `"," or "}"`); i++ {
			at := s.Position()
			key := s.String("a key in double quotes")
			s.expect(':', `":" after the key`)
			if s.err != nil || !yield(key, at) {
				return
			}
		}
	}
}

// Fields reads an object and yields those of the given keys (at most 64) that have a value
// other than null, which the loop must read. Case does not matter, and other keys are skipped.
// A given key that appears twice is an error, since either value might be the one meant.
func (s *Scanner) Fields(what string, keys ...string) iter.Seq[string] {
	return func(yield func(string) bool) {
		var seen uint64
		for key, at := range s.Members(what) {
			index := slices.IndexFunc(keys, func(known string) bool { return strings.EqualFold(known, key) })
			switch {
			case index < 0:
				s.Skip()
				continue
			case seen&(1<<index) != 0:
				s.Repeated(key, at)
			case !s.Null() && !yield(keys[index]):
				return
			}
			seen |= 1 << index
		}
	}
}

// Repeated records that a key appears twice in one object.
func (s *Scanner) Repeated(key string, at report.Position) {
	s.Failf(at, "the key %s appears twice; keep one", report.Excerpt(key))
}

// Skip passes over a value of any kind.
func (s *Scanner) Skip() { s.copyValue(nil, 0) }

// Raw returns a value of any kind as valid JSON without white space. Numbers keep their spelling.
func (s *Scanner) Raw() json.RawMessage {
	var raw copier
	s.copyValue(&raw, 0)
	return raw.text
}

// A copier gathers the text of a value. A nil copier discards it.
type copier struct{ text []byte }

func (c *copier) add(text ...byte) {
	if c != nil {
		c.text = append(c.text, text...)
	}
}

func (s *Scanner) copyValue(out *copier, depth int) {
	switch first := s.Peek(); {
	case first == '"':
		s.copyString(out, "text")
	case first != '[' && first != '{':
		s.copyWord(out)
	case depth >= limit.Nesting:
		s.Failf(s.here(), "lists and objects are nested deeper than the limit of %d", limit.Nesting)
	case first == '[':
		s.next++
		out.add('[')
		for i := 0; s.More(i); i++ {
			if i > 0 {
				out.add(',')
			}
			s.copyValue(out, depth+1)
		}
		out.add(']')
	default:
		s.next++
		out.add('{')
		for i := 0; s.more(i, '}', `"," or "}"`); i++ {
			if i > 0 {
				out.add(',')
			}
			s.copyString(out, "a key in double quotes")
			s.expect(':', `":" after the key`)
			out.add(':')
			s.copyValue(out, depth+1)
		}
		out.add('}')
	}
}

func (s *Scanner) copyString(out *copier, what string) {
	at := s.Position()
	quoted, escaped := s.quoted(what)
	if escaped {
		s.unescape(at, quoted)
	}
	out.add(quoted...)
}

func (s *Scanner) copyWord(out *copier) {
	if out == nil {
		if _, ok := s.plainInt(); ok {
			return
		}
	}
	at := s.Position()
	word := s.word()
	switch {
	case len(word) == 0:
		s.Unexpected("a value")
	case out != nil && !json.Valid(word):
		// What is kept is written again, and must then be JSON. What is skipped harms nobody.
		s.Failf(at, "expected a value, found %s", report.Excerpt(string(word)))
	}
	out.add(word...)
}
