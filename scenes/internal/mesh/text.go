package mesh

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
)

// eachRecord calls visit with the words of every line that has any, and puts the line's number
// before its error. A backslash joins a line to the next. The slice is used again.
func eachRecord(text io.Reader, visit func(line int, words []string) error) error {
	const mostWords = 1 << 22
	var words []string
	// No name is shown, so its encoding deserves no notice.
	return input.EachLine(text, new(report.Notices), func(line int, content string) error {
		content, continued := strings.CutSuffix(content, `\`)
		for word := range strings.FieldsSeq(content) {
			words = append(words, word)
		}
		if len(words) == 0 || continued && len(words) < mostWords {
			return nil
		}
		err := visit(line, words)
		if words = words[:0]; err != nil {
			return report.Line(line).Errorf("%w", err)
		}
		return nil
	})
}

// number parses a coordinate as exporters write it: also with a decimal comma, and as the
// words of C libraries for what is not finite.
func number(word string) (float64, error) {
	if value, err := strconv.ParseFloat(word, 64); err == nil {
		return value, nil
	}
	if lower := strings.ToLower(word); strings.Contains(lower, ".#") || strings.HasPrefix(strings.TrimLeft(lower, "+-"), "nan") {
		return math.NaN(), nil
	}
	value, err := input.Decimal(strings.Replace(word, ",", ".", 1))
	if err != nil {
		return 0, fmt.Errorf("%s %w", report.Excerpt(word), err)
	}
	return value, nil
}

// numbers parses words into values, of which there must be as many.
func numbers(words []string, values []float64) (err error) {
	if len(words) < len(values) {
		return fmt.Errorf("expected %s, but found %d", report.Count(len(values), "number"), len(words))
	}
	for i := 0; i < len(values) && err == nil; i++ {
		values[i], err = number(words[i])
	}
	return err
}
