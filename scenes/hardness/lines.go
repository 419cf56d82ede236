package hardness

import (
	"io"
	"strings"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
)

// eachLine visits the lines of a text without their # comments, and without
// what word processors and web pages put in the place of plain characters.
func eachLine(r io.Reader, visit func(line int, text string) error) ([]string, error) {
	content, err := input.NewSource(r).Text()
	if err != nil {
		return nil, err
	}
	plain := strings.NewReplacer("\u2212", "-", "\u2013", "-", "\u200b", "", "\ufeff", "")
	var notices report.Notices
	err = input.EachLine(content, &notices, func(line int, text string) error {
		text, _, _ = strings.Cut(text, "#")
		return visit(line, plain.Replace(text))
	})
	return notices.Strings(), err
}
