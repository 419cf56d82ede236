package celltext

import (
	"encoding/csv"
	"errors"
	"regexp"
	"strings"
	"unicode"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
)

// whiteSpace is the delimiter that stands for any run of spaces and tabs.
const whiteSpace = ' '

// delimiterOf picks the delimiter of a line. A comma comes last, since beside any other
// delimiter it is a decimal comma.
func delimiterOf(line string) rune {
	switch line = strings.TrimRightFunc(line, isPadding); {
	case strings.Contains(line, ";"):
		return ';'
	case strings.Contains(line, "|"):
		return '|'
	case strings.Contains(line, "\t") && !strings.Contains(line, ",\t") && !strings.Contains(line, ", "):
		return '\t'
	case strings.Contains(line, ","):
		return ','
	}
	return whiteSpace
}

func isPadding(r rune) bool { return r == ',' || r == ';' || r == '|' || isBlank(r) }

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func isEmptyRow(line string) bool {
	return strings.TrimFunc(line, func(r rune) bool { return isPadding(r) || r == '"' }) == ""
}

// spreadsheetError matches what a spreadsheet puts in place of a number: #DIV/0!, #N/A, or ###
// in a column that is too narrow. Taken for a comment, it would hide its row.
var spreadsheetError = regexp.MustCompile(`^#(N/?[ADV]\b|¡?[\p{Lu}/0]{3,}[!?]|#+[,;\t]-?\d)`)

// cutComment splits a line at //, or at a # that begins neither a colour nor an error.
func cutComment(line string) (before, comment string) {
	quoted := false
	for i := range len(line) {
		switch rest := line[i:]; {
		case line[i] == '"':
			quoted = !quoted
		case quoted || i > 0 && line[i-1] != ' ' && line[i-1] != '\t':
		case strings.HasPrefix(rest, "//"), line[i] == '#' && !beginsWithColor(rest) && !spreadsheetError.MatchString(rest):
			return line[:i], strings.TrimLeft(rest, "#/")
		}
	}
	return line, ""
}

func beginsWithColor(text string) bool {
	if end := strings.IndexFunc(text[:min(len(text), len("#rrggbb,"))], isPadding); end >= 0 {
		text = text[:end]
	}
	_, ok := exchange.HexColor(text)
	return ok
}

// split returns the trimmed fields of a line, without the empty ones at its end. It takes the
// brackets off a line such as "(1, 2, 3),".
func split(line string, delimiter rune) []string {
	line = strings.TrimRightFunc(line, isPadding)
	if inner := strings.TrimLeftFunc(line, isBlank); len(inner) > 1 {
		if ends := inner[:1] + inner[len(inner)-1:]; ends == "()" || ends == "[]" {
			line = inner[1 : len(inner)-1]
		}
	}
	var fields []string
	switch {
	case delimiter == whiteSpace:
		fields = strings.FieldsFunc(line, isBlank)
	case strings.Contains(line, `"`):
		quoted := csv.NewReader(strings.NewReader(line))
		quoted.Comma, quoted.LazyQuotes = delimiter, true
		fields, _ = quoted.Read() // with lazy quotes, a single line cannot fail
	default:
		fields = strings.Split(line, string(delimiter))
	}
	for i, field := range fields {
		fields[i] = strings.TrimFunc(field, func(r rune) bool { return isBlank(r) || r == '"' || r == '\'' })
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// splitPlain splits a line of a table without a header. There tabs only line the numbers up,
// and empty fields before three numbers are the empty columns of a spreadsheet.
func splitPlain(line string) (fields []string, delimiter rune) {
	if delimiter = delimiterOf(line); delimiter == '\t' {
		return split(line, whiteSpace), delimiter
	}
	fields = split(line, delimiter)
	for len(fields) > 3 && fields[0] == "" {
		fields = fields[1:]
	}
	return fields, delimiter
}

var maybeThousands = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)

// parseInteger reads a number, which may have a decimal comma.
func parseInteger(field string, delimiter rune) (int64, error) {
	hasComma := strings.Contains(field, ",")
	// Semicolons come from the languages in which a point groups thousands.
	if (hasComma || delimiter == ';' && strings.Contains(field, ".")) && maybeThousands.MatchString(field) {
		return 0, errors.New("could have decimals or grouped thousands; write it with digits only")
	}
	if hasComma {
		field = strings.Replace(field, ",", ".", 1)
	}
	return input.Integer(field)
}

func isNumber(field string) bool {
	_, err := parseInteger(field, whiteSpace)
	return !errors.Is(err, input.ErrNotNumber)
}

func countNumbers(fields []string) (count int) {
	for _, field := range fields {
		if isNumber(field) {
			count++
		}
	}
	return count
}
