package celltext

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// The parts of listStart: a prompt or an assignment, a call such as "array(", and numbers.
const (
	listLead = `^[ \t]*((?:Out ?\[\d+\]:|[\w.]+[ \t]*(?:=|<-))?\s*)`
	listCall = `(?:[A-Za-z][\w.]*\(\s*)*`
	listRow  = `[-+\d][-+\d.eE, \t]*`
)

// listStart matches nested brackets, the matrix of MATLAB, several tuples on a line, a list of
// Python's dictionaries, or JSON with an object on each line.
var listStart = regexp.MustCompile(listLead + `(?:` + listCall + `[\[({]\s*(?:#.*\s*)*(?:[A-Za-z][\w.]*\(|[\[({]\s*[-+\w\[(−.])` +
	`|\[\s*` + listRow + `[;%\n]|\(` + listRow + `\)[, \t]*\(|\[\s*\{\s*'|\{[^\n{}]*\}\s*\n\{)`)

// findList returns the length of the title and of all that comes before a list's first bracket.
func findList(head []byte) (title, lead int, found bool) {
	const mostTitles = 20
	for _, line := range bytes.SplitAfterN(head, []byte("\n"), mostTitles+1) {
		if match := listStart.FindSubmatchIndex(head[title:]); match != nil {
			return title, title + match[3], true
		}
		// A list within JSON, XML or a table is part of that.
		if text, _ := cutComment(string(line)); strings.ContainsAny(text, `{<"`) || isRow(text) || parseHeader(text) != nil {
			break
		}
		title += len(line)
	}
	return 0, 0, false
}

// A group is what stands between two brackets.
type group struct {
	closer rune
	// call is the name before the bracket, as in "array(".
	call   string
	fields []string
	// keys holds the name of each field in a dictionary.
	keys    []string
	hasRows bool
	// ignored is set within an argument such as "shape=(9, 3)".
	ignored bool
}

// A listReader reads cells as a program prints them: JSON, or the lists, tuples, sets and arrays
// of Python, NumPy, MATLAB and the like. Each innermost group is a row.
type listReader struct {
	tableReader
	text *bufio.Reader
	line int
	open []group
	word []byte
	// ignoreNext is set between the name of an argument and its value.
	ignoreNext bool
	// columns holds the arrays of numpy.nonzero, one for each axis.
	columns [][]string
}

func readList(in *exchange.Input) (exchange.Content, error) {
	in.Format = Cells.Name
	text, err := in.Text()
	if err != nil {
		return exchange.Content{}, err
	}
	head, _ := input.Head(text) // an error comes again below
	titleEnd, lead, _ := findList(head)
	r := listReader{tableReader: tableReader{cellReader: newCellReader(in.Notices)}, text: text, line: 1 + bytes.Count(head[:lead], []byte("\n"))}
	for line := range strings.Lines(string(head[:titleEnd])) {
		if title, _ := cutComment(line); !isEmptyRow(title) && !strings.HasPrefix(title, input.Fence) {
			in.Notices.Addf(0, "the text %s before the cells was left out", report.Excerpt(strings.TrimSpace(title)))
		}
	}
	_, _ = text.Discard(lead) // those bytes are in the buffer
	for err == nil {
		err = r.readToken()
	}
	switch {
	case !errors.Is(err, io.EOF):
	case len(r.open) > 0:
		err = errors.New("the file ends inside a list: it is cut short")
	default:
		err = r.addColumns()
	}
	if err != nil {
		return exchange.Content{}, report.Line(r.line).Errorf("%w", err)
	}
	return r.finish()
}

func (r *listReader) readToken() error {
	c, _, err := r.text.ReadRune()
	switch {
	case err != nil:
		return cmp.Or(r.endWord(), err)
	case c == '(' || c == '[' || c == '{':
		return r.openGroup(c)
	case c == '=':
		return r.nameArgument()
	case '0' <= c && c <= '9', !isPadding(c) && !strings.ContainsRune(`)]}"'#%:`, c):
		if r.word = utf8.AppendRune(r.word, c); len(r.word) > longestWord {
			return fmt.Errorf("%s is longer than the limit of %d bytes", report.Excerpt(string(r.word)), longestWord)
		}
		return nil
	}
	if err := r.endWord(); err != nil {
		return err
	}
	switch c {
	case ')', ']', '}':
		return r.closeGroup(c)
	case '"', '\'':
		return r.readQuoted(byte(c))
	case ':':
		return r.nameField()
	case '#', '%':
		return r.skipComment()
	case ';', '\n':
		// In a matrix these end a row.
		if len(r.open) == 1 && len(r.open[0].fields) > 0 {
			err = r.addRow(&r.open[0])
		}
		if c == '\n' && err == nil {
			r.line++
		}
	}
	return err
}

// longestWord bounds a number, a name or a text in a list.
const longestWord = 1000

func (r *listReader) skipComment() error {
	for {
		if b, err := r.text.ReadByte(); err != nil {
			return err
		} else if b == '\n' {
			return r.text.UnreadByte()
		}
	}
}

func (r *listReader) readQuoted(quote byte) error {
	text, err := r.text.ReadSlice(quote)
	if err != nil || len(text) > longestWord || bytes.ContainsRune(text, '\n') {
		return errors.New("a text in quotes is not closed on its line")
	}
	r.word = append(append(r.word, text[:len(text)-1]...), blank...) // an empty text is a field too
	return r.endWord()
}

func (r *listReader) endWord() error {
	if len(r.word) == 0 {
		return nil
	}
	word := strings.TrimSpace(string(r.word))
	r.word = r.word[:0]
	switch {
	case r.ignoreNext:
		r.ignoreNext = false
	case isEllipsis(word):
		return errAbridged
	case len(r.open) > 0:
		g := &r.open[len(r.open)-1]
		g.fields = append(g.fields, word)
		return limit.Check(len(g.fields), limit.Modules, "entries in one list")
	case word != input.Fence && word != input.EndOfFileMark:
		return fmt.Errorf("expected the end of the file after the list, found %s", report.Excerpt(word))
	}
	return nil
}

// nameArgument lets the x, y and z of a named tuple pass, and ignores others such as dtype.
func (r *listReader) nameArgument() error {
	name := string(r.word)
	r.word = r.word[:0]
	if len(r.open) == 0 || name == "" {
		return errors.New("expected one list of cells, found a further assignment")
	}
	axis := slices.Index([]string{"x", "y", "z"}, name)
	if axis >= 0 && axis != len(r.open[len(r.open)-1].fields) {
		return errors.New("the coordinates of a cell must come in the order x, y, z")
	}
	r.ignoreNext = axis < 0
	return nil
}

// nameField makes the last field the key of the next.
func (r *listReader) nameField() error {
	if len(r.open) > 0 {
		if g := &r.open[len(r.open)-1]; g.closer == '}' && len(g.fields) == len(g.keys)+1 {
			g.keys, g.fields = append(g.keys, g.fields[len(g.keys)]), g.fields[:len(g.keys)]
			return nil
		}
	}
	return errors.New("expected only cells in the list, found a colon; of a dictionary with cells as its keys, print list(dictionary)")
}

// addDictionary reads a row whose keys are the header.
func (r *listReader) addDictionary(g *group) error {
	if r.header == nil || !slices.Equal(r.header.names, g.keys) {
		if r.header = parseHeader(strings.Join(g.keys, ";")); r.header == nil {
			return errors.New(`a dictionary needs the keys "x" and "y"`)
		}
		if err := r.header.check(r.notices); err != nil {
			return err
		}
	}
	return r.addNamed(g.fields, r.line, whiteSpace)
}

func (r *listReader) openGroup(opener rune) error {
	g := group{closer: rune(")]}"[strings.IndexRune("([{", opener)]), call: string(r.word)}
	g.ignored = r.ignoreNext || len(r.open) > 0 && r.open[len(r.open)-1].ignored
	if len(r.open) < cap(r.open) && len(r.columns) == 0 {
		g.fields = r.open[:len(r.open)+1][len(r.open)].fields[:0] // the memory of the row before
	}
	r.open, r.word, r.ignoreNext = append(r.open, g), r.word[:0], false
	return limit.Check(len(r.open), limit.Nesting, "brackets within one another")
}

func (r *listReader) closeGroup(closer rune) error {
	last := len(r.open) - 1
	if last < 0 || r.open[last].closer != closer {
		return fmt.Errorf("the bracket %c closes nothing", closer)
	}
	g := &r.open[last]
	defer func() { r.open = r.open[:last] }()
	switch {
	case g.ignored || len(g.fields) == 0:
		return nil
	case g.hasRows:
		return fmt.Errorf("expected only cells in the list, found %s beside them", report.Excerpt(g.fields[0]))
	case last > 0 && (g.call != "" && len(g.fields) == 1 || len(r.open[last-1].keys) > 0):
		// A number with its type, as in np.int64(3), or the colour in a dictionary.
		r.open[last-1].fields = append(r.open[last-1].fields, strings.Join(g.fields, " "))
		return nil
	case last == 2 && r.open[0].closer == ')' && r.open[0].call == "" && r.open[1].call != "":
		r.columns = append(r.columns, g.fields)
		return limit.Check(len(r.columns), 3, "arrays of coordinates")
	}
	lists := 0
	for i := range r.open[:last] {
		if r.open[i].hasRows = true; r.open[i].call == "" {
			lists++
		}
	}
	if lists > 1 {
		return errors.New("the lists are nested too deeply for a list of cells; " + gridAdvice)
	}
	return r.addRow(g)
}

const gridAdvice = "for a grid of ones and zeros, print numpy.argwhere(grid).tolist()"

func (r *listReader) addRow(g *group) error {
	if len(g.keys) > 0 {
		return r.addDictionary(g)
	}
	err, isTruth := r.addUnnamed(g.fields, r.line, whiteSpace), g.fields[0] == "True" || g.fields[0] == "False"
	if g.fields = g.fields[:0]; errors.Is(err, errTooManyFields) || isTruth {
		return fmt.Errorf("%w; %s", err, gridAdvice)
	}
	return err
}

func (r *listReader) addColumns() error {
	if len(r.columns) == 0 {
		return nil
	}
	if slices.ContainsFunc(r.columns, func(column []string) bool { return len(column) != len(r.columns[0]) }) {
		return errors.New("the arrays of the tuple differ in length")
	}
	r.notices.Addf(0, "the tuple was read as numpy.nonzero gives it, with one array for each axis")
	for i := range r.columns[0] {
		var g group
		for _, column := range r.columns {
			g.fields = append(g.fields, column[i])
		}
		if err := r.addRow(&g); err != nil {
			return err
		}
	}
	return nil
}
