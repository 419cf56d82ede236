package hardness

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cubeflow/scenes/internal/report"
)

// maxNumber bounds the numbers, and the count of sets.
const maxNumber = 10_000

// Sets is an instance of Set Cover: sets of the numbers from 1 up to the
// largest that occurs, each of which must be in some set.
type Sets [][]int

// ExampleSets returns the instance of the paper's figure.
func ExampleSets() Sets { return Sets{{1, 2, 3}, {2, 3}, {1, 3}} }

// Numbers returns how many numbers there are to cover.
func (s Sets) Numbers() int {
	largest := 0
	for _, set := range s {
		for _, number := range set {
			largest = max(largest, number)
		}
	}
	return largest
}

// missing returns the smallest number from 1 to count that is in none of the sets, or 0.
func (s Sets) missing(count int) int {
	found := make([]bool, count+1)
	for _, number := range slices.Concat(s...) {
		found[number] = true
	}
	return slices.Index(found[1:], false) + 1
}

func (s Sets) check() error {
	if len(s) > maxNumber || slices.ContainsFunc(slices.Concat(s...), func(number int) bool { return number < 1 || number > maxNumber }) {
		return fmt.Errorf("there may be up to %d sets, of numbers from 1 to %d", maxNumber, maxNumber)
	}
	if s.Numbers() == 0 {
		return errors.New("there is nothing to cover; write one set on each line, such as \"1 2 3\"")
	}
	if number := s.missing(s.Numbers()); number > 0 {
		return fmt.Errorf("no set holds %d, so the numbers from 1 to %d have no cover", number, s.Numbers())
	}
	return nil
}

// ReadSets reads one set from each line, in any common text encoding. Spaces,
// commas or semicolons part the numbers, and # begins a comment. A set may have
// a label, as in "s1: 1 2", or stand in brackets, as in "s1 = {1, 2}"; a line
// may hold several in brackets.
func ReadSets(r io.Reader) (sets Sets, notices []string, err error) {
	var reader setsReader
	if notices, err = eachLine(r, reader.read); err == nil {
		err = reader.sets.check()
	}
	if err != nil {
		return nil, nil, err
	}
	return reader.sets, notices, nil
}

var (
	// A label ends in a colon or stands before a bracket, so "n = 3" has none.
	labelPattern     = regexp.MustCompile(`[\pL\pN_]+\s*:|\pL[\pL\pN_]*\s*=\s*[{\[(]`)
	bracketedPattern = regexp.MustCompile(`[{\[(][^{}\[\]()]*[}\])]`)
)

type setsReader struct {
	sets Sets
	// depth counts the open brackets of a list of sets that goes on over lines.
	depth int
}

func (r *setsReader) read(line int, text string) error {
	// Excel may name its separator first.
	if line == 1 && strings.HasPrefix(text, "sep=") {
		return nil
	}
	labels := 0
	text = labelPattern.ReplaceAllStringFunc(text, func(label string) string {
		labels++
		return strings.TrimSuffix(label[len(label)-1:], ":")
	})
	lists := bracketedPattern.FindAllString(text, -1)
	loose := splitNumbers(bracketedPattern.ReplaceAllString(text, " "))
	plain := r.depth == 0 && !strings.ContainsAny(text, brackets)
	for i, bracket := range brackets {
		r.depth += strings.Count(text, string(bracket)) * (1 - i%2*2)
	}
	switch {
	case plain && labels > 1:
		return report.Line(line).Errorf("several sets on one line need brackets, as in \"{1, 2}, {3}\"")
	case plain && len(loose)+labels > 0:
		lists = []string{text}
	case len(loose) > 0:
		return report.Line(line).Errorf("%s is not inside a pair of brackets; a set may not go on to another line", report.Excerpt(loose[0]))
	}
	for _, list := range lists {
		set, err := parseSet(list)
		if err != nil {
			return report.Line(line).Errorf("%w", err)
		}
		r.sets = append(r.sets, set)
	}
	return nil
}

// brackets alternate between opening and closing.
const brackets = "{}[]()"

// splitNumbers drops quotation marks too, which spreadsheets add.
func splitNumbers(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;"`+brackets, r) })
}

func parseSet(list string) ([]int, error) {
	var set []int
	seen := map[int]bool{}
	for _, word := range splitNumbers(list) {
		// Tables with rows of unequal length are often saved with a point.
		number, err := strconv.Atoi(strings.TrimSuffix(word, ".0"))
		switch {
		case err != nil && !errors.Is(err, strconv.ErrRange):
			return nil, fmt.Errorf("%s is not a whole number; each line is a set, such as \"1 2 3\", and a comment begins with #", report.Excerpt(word))
		case number < 1 || number > maxNumber:
			return nil, fmt.Errorf("%s is out of range: the numbers run from 1 to at most %d", report.Excerpt(word), maxNumber)
		case seen[number]:
			return nil, fmt.Errorf("the set has %d twice; if this line gives counts, remove it", number)
		}
		set, seen[number] = append(set, number), true
	}
	slices.Sort(set)
	return set, nil
}
