package hardness

import (
	"io"
	"regexp"
	"strings"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
)

// spreadsheetError matches what follows the # of #N/A or #DIV/0!, which must not pass for a comment.
var spreadsheetError = regexp.MustCompile(`^(N/A|[A-Z/0]+[!?])`)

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
		text, comment, _ := strings.Cut(text, "#")
		if failure := spreadsheetError.FindString(comment); failure != "" {
			return report.Line(line).Errorf("#%s is a spreadsheet's error, not a number", failure)
		}
		return visit(line, plain.Replace(text))
	})
	return notices.Strings(), err
}
