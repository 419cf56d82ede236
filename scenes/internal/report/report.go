// Package report words what readers and writers have to tell the user: errors that say where
// a file is wrong, and notices of what was changed or left out.
package report

import (
	"fmt"
	"strconv"
	"strings"
)

// A Position is a place in a text file, counted from 1. Zero stands for "not known".
type Position struct{ Line, Column int }

// Line is the position of a whole line.
func Line(line int) Position { return Position{Line: line} }

// Errorf returns an error that begins with the position.
func (p Position) Errorf(format string, args ...any) error {
	cause := fmt.Errorf(format, args...)
	switch {
	case p.Line == 0:
		return cause
	case p.Column == 0:
		return fmt.Errorf("line %d: %w", p.Line, cause)
	}
	return fmt.Errorf("line %d, column %d: %w", p.Line, p.Column, cause)
}

// Excerpt quotes the beginning of a user's text, safe to print on a terminal.
func Excerpt(text string) string {
	const longest = 40
	count := 0
	for i := range text {
		if count++; count > longest {
			return strconv.Quote(text[:i] + "…")
		}
	}
	return strconv.Quote(text)
}

// Count writes a number with its noun: "1 move", "2 moves".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// linesShown bounds the lines that one notice lists.
const linesShown = 6

// Notices collects notices. Those with the same format string fold into one, which words the
// first case and lists the lines of the next, so a million repeats cost no memory and take
// one line to read. The zero value is ready to use.
type Notices struct {
	list     []*notice
	byFormat map[string]*notice
}

type notice struct {
	text  string
	lines []int
	count int
}

// Addf records a notice about a line, or about the whole file if line is 0.
func (n *Notices) Addf(line int, format string, args ...any) {
	entry := n.byFormat[format]
	if entry == nil {
		if n.byFormat == nil {
			n.byFormat = map[string]*notice{}
		}
		entry = &notice{text: fmt.Sprintf(format, args...)}
		n.byFormat[format] = entry
		n.list = append(n.list, entry)
	}
	entry.count++
	if known := len(entry.lines); line > 0 && known <= linesShown && (known == 0 || entry.lines[known-1] != line) {
		entry.lines = append(entry.lines, line)
	}
}

// Include adds the notices about a second file, each headed by its name.
func (n *Notices) Include(name string, other *Notices) {
	for _, text := range other.Strings() {
		n.list = append(n.list, &notice{text: name + ": " + text, count: 1})
	}
}

// Strings returns the notices in the order in which they first arose.
func (n *Notices) Strings() []string {
	var texts []string
	for _, entry := range n.list {
		texts = append(texts, entry.String())
	}
	return texts
}

func (n *notice) String() string {
	text := n.text
	if len(n.lines) > 0 {
		text = fmt.Sprintf("line %d: %s", n.lines[0], text)
	}
	if n.count == 1 {
		return text
	}
	if len(n.lines) < 2 {
		return fmt.Sprintf("%s (%d such cases)", text, n.count)
	}
	var lines []string
	for _, line := range n.lines {
		lines = append(lines, strconv.Itoa(line))
	}
	if len(lines) > linesShown {
		lines[linesShown] = "…"
	}
	return fmt.Sprintf("%s (%d such cases, on lines %s)", text, n.count, strings.Join(lines, ", "))
}
