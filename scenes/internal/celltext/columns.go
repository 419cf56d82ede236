package celltext

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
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
	columnAlpha
	columnOccupied
	columnEmpty
	// columnValue is the content of a voxel grid: 0 is empty, and anything else a module.
	columnValue
	meanings
)

// meaningByName lists the names of all columns but the coordinates.
var meaningByName = map[string]meaning{
	"r": columnRed, "red": columnRed, "g": columnGreen, "green": columnGreen, "b": columnBlue, "blue": columnBlue,
	"color": columnColor, "colour": columnColor, "rgb": columnColor, "rgba": columnColor, "rrggbb": columnColor, "hex": columnColor,
	"alpha": columnAlpha, "opacity": columnAlpha,
	"occupied": columnOccupied, "occupancy": columnOccupied, "occ": columnOccupied, "filled": columnOccupied, "full": columnOccupied,
	"solid": columnOccupied, "present": columnOccupied, "exists": columnOccupied, "alive": columnOccupied, "mask": columnOccupied,
	"empty": columnEmpty, "vacant": columnEmpty, "void": columnEmpty,
	"value": columnValue, "val": columnValue, "voxel": columnValue, "density": columnValue, "active": columnValue,
}

var (
	// dressing are the words round a name, as in "Pos X", "x_coord" and "is_filled".
	dressing = []string{"pos", "position", "coord", "coordinate", "cell", "axis", "is"}
	// labelWords name a column that numbers or names the rows.
	labelWords = []string{"id", "ids", "index", "idx", "no", "nr", "num", "number", "name", "label", "module", "robot", "cube", "unnamed"}
	// otherWords name a column that is no label, and no coordinate either.
	otherWords   = []string{"time", "step", "frame", "count", "type", "kind", "state", "status", "material", "group", "part", "weight"}
	numberedName = regexp.MustCompile(`^(\pL+ ?)?\d+$`)
	layerWords   = []string{"layer", "level", "slice", "plane", "floor"}
	// otherAxes are names for x, y and z that count where there is no x and y.
	otherAxes = [][3]string{{"col", "row", "z"}, {"column", "row", "z"}, {"i", "j", "k"}, {"east", "north", "up"}}
)

// plainName returns the words of a column's name in lower case, without dressing and unit.
func plainName(name string) string {
	name = strings.ToLower(name)
	if unit := strings.IndexAny(name, "(["); unit > 0 {
		name = name[:unit]
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return slices.Contains(dressing, word) }), " ")
}

func isLabel(plain string) bool {
	return plain == "" || slices.ContainsFunc(strings.Fields(plain), func(word string) bool { return slices.Contains(labelWords, word) })
}

// A header is a line that names columns.
type header struct {
	line      int
	commented bool
	delimiter rune
	// indented is set if the line begins with blanks.
	indented     bool
	names, plain []string
	// index holds the field of each meaning, or -1.
	index [meanings]int
	// fault says why the header cannot be used.
	fault error
	// guessed is set if the coordinates are told by their order alone, and renamed if they are
	// not called x, y and z.
	guessed, renamed bool
}

func newHeader(line string) *header {
	h := &header{delimiter: delimiterOf(line), indented: strings.HasPrefix(line, " ")}
	h.names = split(line, h.delimiter)
	for m := range h.index {
		h.index[m] = -1
	}
	for _, name := range h.names {
		h.plain = append(h.plain, plainName(name))
	}
	// Among unknown names, b is likelier the second of a, b, c than blue.
	hasChannels := slices.Contains(h.plain, "g") || slices.Contains(h.plain, "green")
	for _, name := range h.plain {
		m, known := meaningByName[name]
		if name == "a" && hasChannels {
			m, known = columnAlpha, true
		}
		if known && (hasChannels || m != columnRed && m != columnBlue) {
			h.assign(m, name)
		}
	}
	return h
}

// assign gives a meaning to the column with a plain name, if there is one.
func (h *header) assign(m meaning, name string) {
	i := slices.Index(h.plain, name)
	if h.index[m] = i; i >= 0 && slices.Contains(h.plain[i+1:], name) {
		h.fault = fmt.Errorf("the header has the column %s twice; keep one", report.Excerpt(h.names[i]))
	}
}

// parseHeader returns nil unless the line names two of the axes.
func parseHeader(line string) *header {
	h := newHeader(line)
	named := func(axes [3]string) bool {
		return len(slices.DeleteFunc(axes[:], func(axis string) bool { return !slices.Contains(h.plain, axis) })) > 1
	}
	found := [][3]string{{"x", "y", "z"}}
	if h.renamed = !named(found[0]); h.renamed {
		found = slices.DeleteFunc(h.axesWithStem(), func(axes [3]string) bool { return !named(axes) })
	}
	if len(found) > 1 {
		h.fault = fmt.Errorf("the header has both %s and %s; name the columns of the cells x, y and z", report.Excerpt(found[0][0]), report.Excerpt(found[1][0]))
	} else if i := slices.IndexFunc(otherAxes, named); len(found) == 0 && i >= 0 {
		found = otherAxes[i:]
	} else if len(found) == 0 {
		return nil
	}
	for axis, name := range found[0] {
		h.assign(meaning(axis), name)
	}
	if layer := slices.IndexFunc(h.plain, func(name string) bool { return slices.Contains(layerWords, name) }); h.index[columnZ] < 0 && layer >= 0 {
		h.index[columnZ], h.renamed = layer, true
	}
	return h
}

// axesWithStem returns names such as px, py, pz and x1, y1, z1, for each column that may be such an x.
func (h *header) axesWithStem() [][3]string {
	sets := map[string][3]string{}
	for _, name := range h.plain {
		if stem, ok := strings.CutSuffix(name, "x"); ok {
			sets[name] = [3]string{name, stem + "y", stem + "z"}
		} else if stem, ok := strings.CutPrefix(name, "x"); ok {
			sets[name] = [3]string{name, "y" + stem, "z" + stem}
		}
	}
	return slices.SortedFunc(maps.Values(sets), func(a, b [3]string) int { return strings.Compare(a[0], b[0]) })
}

// guessHeader reads a line of names that are not those of axes, such as "id,V1,V2,V3". It returns
// nil if too many columns are left for the coordinates, or if the line is rather a title.
func guessHeader(line string) *header {
	h := newHeader(line)
	axes := slices.DeleteFunc(h.unused(), func(i int) bool { return isLabel(h.plain[i]) || slices.Contains(otherWords, h.plain[i]) })
	numbered := !slices.ContainsFunc(axes, func(i int) bool { return !numberedName.MatchString(h.plain[i]) })
	// Three words with spaces between them are more often a title.
	isTitle := h.delimiter == whiteSpace && !numbered && len(axes) == len(h.names)
	if len(axes) > 3 || isTitle || len(axes) < 2 && (h.delimiter == whiteSpace || len(h.names) < 2) {
		return nil
	}
	copy(h.index[:], axes)
	h.guessed, h.renamed = true, true
	return h
}

// unused returns the columns that mean nothing to us.
func (h *header) unused() (columns []int) {
	for i := range h.names {
		if !slices.Contains(h.index[:], i) {
			columns = append(columns, i)
		}
	}
	return columns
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
	others := len(slices.DeleteFunc(h.unused(), func(i int) bool { return h.names[i] == "" }))
	return len(fields) == len(h.names) || others == 0 && !h.guessed && (!h.commented || len(fields) < len(h.names)) ||
		!h.commented && !h.guessed && h.delimiter != whiteSpace
}

// allowForLabels adds a first column if the rows have labels that the header does not name, as
// when R writes a table or pandas prints one.
func (h *header) allowForLabels(row string) {
	fields, _ := h.split(row)
	printed := h.indented && h.delimiter == whiteSpace && !strings.HasPrefix(row, " ")
	if len(fields) != len(h.names)+1 || h.commented || !printed && (row[0] != '"' || strings.HasSuffix(row, `"`) && isNumber(fields[len(fields)-1])) {
		return
	}
	h.names, h.plain = slices.Insert(h.names, 0, ""), slices.Insert(h.plain, 0, "")
	for m, i := range h.index {
		if i >= 0 {
			h.index[m]++
		}
	}
}

func (h *header) check(notices *report.Notices) error {
	switch {
	case h.fault != nil:
		return h.fault
	case h.index[columnX] < 0 || h.index[columnY] < 0:
		return errors.New("the header must name the columns x and y; z may be missing")
	}
	var axes []string
	for axis, i := range h.index[:columnRed] {
		if i >= 0 {
			axes = append(axes, fmt.Sprintf("%s as %c", report.Excerpt(h.names[i]), 'x'+axis))
		}
	}
	if h.renamed {
		notices.Addf(h.line, "the columns were read with %s; to choose otherwise, name them x, y and z", strings.Join(axes, ", "))
	}
	for _, i := range h.unused() {
		if h.names[i] != "" {
			notices.Addf(h.line, "the column %s was left out", report.Excerpt(h.names[i]))
		}
	}
	return nil
}
