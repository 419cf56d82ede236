package celltext

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"cubeflow/scenes/internal/report"
)

// The meanings that a column can have.
type meaning int

const (
	columnX meaning = iota
	columnY
	columnZ
	columnRed
	columnGreen
	columnBlue
	columnColor
	meanings
	noMeaning = meanings
)

// meaningOf reads the name of a column, which may be dressed as in "Pos X", "x_coord" or "x (cells)".
func meaningOf(name string) meaning {
	name = strings.ToLower(name)
	if unit := strings.IndexAny(name, "(["); unit > 0 {
		name = name[:unit]
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	words = slices.DeleteFunc(words, func(word string) bool {
		return slices.Contains([]string{"pos", "position", "coord", "coordinate", "cell", "axis"}, word)
	})
	switch strings.Join(words, " ") {
	case "x":
		return columnX
	case "y":
		return columnY
	case "z":
		return columnZ
	case "r", "red":
		return columnRed
	case "g", "green":
		return columnGreen
	case "b", "blue":
		return columnBlue
	case "color", "colour", "rgb", "rrggbb", "hex":
		return columnColor
	}
	return noMeaning
}

// A header is a line that names columns.
type header struct {
	line      int
	commented bool
	delimiter rune
	names     []string
	// index holds the field of each meaning, or -1.
	index    [meanings]int
	repeated string
	// others lists the names that mean nothing to us.
	others []string
}

// parseHeader returns nil unless the line names two of the axes.
func parseHeader(line string) *header {
	h := &header{delimiter: delimiterOf(line)}
	h.names = split(line, h.delimiter)
	for m := range h.index {
		h.index[m] = -1
	}
	axes := 0
	for i, name := range h.names {
		switch m := meaningOf(name); {
		case m == noMeaning:
			if name != "" {
				h.others = append(h.others, name)
			}
		case h.index[m] >= 0:
			h.repeated = name
		default:
			if h.index[m] = i; m <= columnZ {
				axes++
			}
		}
	}
	if axes < 2 {
		return nil
	}
	return h
}

// split cuts a row at the header's delimiter, if the row has it.
func (h *header) split(line string) (fields []string, delimiter rune) {
	if delimiter = h.delimiter; delimiter == whiteSpace || !strings.ContainsRune(line, delimiter) {
		return splitPlain(line)
	}
	return split(line, delimiter), delimiter
}

// fits tells a header from a remark such as "cells as x y z", by the first row of the table.
func (h *header) fits(row string) bool {
	fields, _ := h.split(row)
	return len(fields) == len(h.names) || len(h.others) == 0 && (!h.commented || len(fields) < len(h.names)) ||
		!h.commented && h.delimiter != whiteSpace && len(fields) > len(h.names)-len(h.others)
}

func (h *header) check(notices *report.Notices) error {
	switch {
	case h.repeated != "":
		return fmt.Errorf("the header has the column %s twice; keep one", report.Excerpt(h.repeated))
	case h.index[columnX] < 0 || h.index[columnY] < 0:
		return errors.New("the header must name the columns x and y; z may be missing")
	}
	for _, name := range h.others {
		notices.Addf(h.line, "the column %s was left out", report.Excerpt(name))
	}
	return nil
}
