// Package webvis reads and writes the .scen files of WebVis and Pathfinder, and reads the older
// form without a header. Their y axis points up.
package webvis

import (
	"slices"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/report"
)

const cubeType = "CUBE"

// moduleType returns the module type that a line names, or "".
func moduleType(line string) string {
	// A spreadsheet pads the line with separators.
	name := strings.ToUpper(strings.Trim(withoutComment(line), " \t,;\"\u00a0"))
	name = strings.ReplaceAll(name, " ", "_")
	if name == cubeType || name == "RHOMBIC_DODECAHEDRON" || name == "CATOM" {
		return name
	}
	return ""
}

// A header is the lines before the first group.
type header []string

// findHeader splits the first lines of a file at the first group.
func findHeader(head []byte) (h header, body []string) {
	lines := strings.Split(string(head), "\n")
	from := 0
	if len(lines) > 2 && moduleType(lines[2]) != "" {
		from = 3 // the name and the description are free text, and may look like a group
		if len(lines) > from && isSeparator(lines[from]) {
			return lines[:from], lines[from:]
		}
	}
	length := len(lines)
	if found := slices.IndexFunc(lines[from:], isRecord); found >= 0 {
		length = from + found
	}
	return lines[:length], lines[length:]
}

// hasHeader reports whether a text that begins with head has the header of a .scen file.
func hasHeader(head []byte) bool {
	const searched = 6
	lines := strings.SplitN(strings.TrimLeft(string(head), "\n \t"), "\n", searched+1)
	for i, line := range lines[:min(len(lines), searched)] {
		// A table may have the title "Cube", so anywhere but on the third line it takes a body too.
		if moduleType(line) != "" && (i == 2 || hasBody(head)) {
			return true
		}
	}
	return false
}

// hasBody reports whether head has the body of a .scen file: lines of five numbers, an
// empty line, and more.
func hasBody(head []byte) bool {
	_, body := findHeader(head)
	gap := slices.IndexFunc(body, isSeparator)
	if gap < 0 || !slices.ContainsFunc(body[gap:], func(line string) bool { return !isSeparator(line) }) {
		return false
	}
	// Rows of a drawing such as "1 0 1 1 0" are five numbers too, but no group is so dark and small.
	return strings.Trim(body[0], "01 ,;\t") != "" || strings.Contains(body[0], "100")
}

// textLines returns the numbers of the lines that say something, counted from 0.
func (h header) textLines() (numbers []int) {
	for i, line := range h {
		if !isSeparator(line) || len(h) > 2 && i < 2 && moduleType(h[2]) != "" {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// interpret takes the name and the description, and refuses other lattices. It reports whether
// this is a header at all, which decides how moves are grouped, and whether it names the type.
func (h header) interpret(content *exchange.Content, notices *report.Notices) (present, statesCubes bool, err error) {
	numbers := h.textLines()
	typeAt := slices.IndexFunc(numbers, func(i int) bool { return moduleType(h[i]) != "" })
	if len(numbers) > 2 && moduleType(h[numbers[2]]) != "" {
		typeAt = 2
	}
	free := numbers
	switch {
	case typeAt >= 0:
		if name := moduleType(h[numbers[typeAt]]); name != cubeType {
			return false, false, report.Line(numbers[typeAt]+1).Errorf("%w", exchange.OtherLattice(name))
		}
		free = numbers[:typeAt]
		for _, i := range numbers[typeAt+1:] {
			notices.Addf(i+1, "the text %s after the module type was left out", report.Excerpt(h[i]))
		}
	case len(numbers) > 2:
		notices.Addf(numbers[2]+1, "the module type %s is unknown; as in WebVis, the modules are taken for cubes", report.Excerpt(h[numbers[2]]))
		free = numbers[:2]
	}
	if len(free) > 2 {
		notices.Addf(free[0]+1, "the text before the name was left out")
		free = free[len(free)-2:]
	}
	for i, field := range []*string{&content.Name, &content.Description}[:len(free)] {
		*field = strings.TrimSpace(h[free[i]])
	}
	endsInSeparator := len(numbers) > 0 && numbers[len(numbers)-1] < len(h)-1
	return typeAt >= 0 || endsInSeparator, typeAt >= 0, nil
}
