package celltext

import (
	"encoding/csv"
	"errors"
	"regexp"
	"strings"
	"unicode"

	"cubeflow/scenes/internal/input"
)

// whiteSpace is the delimiter that stands for any run of spaces and tabs.
const whiteSpace = ' '

var (
	quotedText = regexp.MustCompile(`"[^"]*"`)
	// decimalCommas matches a row such as "0,5 1,5 2,5".
	decimalCommas = regexp.MustCompile(`^\s*-?\d+,\d+( +-?\d+,\d+)+$`)
)

// delimiterOf picks the delimiter of a line. A comma comes last, since beside any other
// delimiter it is a decimal comma.
func delimiterOf(line string) rune {
	if strings.Contains(line, `"`) {
		line = quotedText.ReplaceAllString(line, "_")
	}
	switch line = strings.TrimRightFunc(line, isPadding); {
	case strings.Contains(line, ";"):
		return ';'
	case strings.Contains(line, "|"):
		return '|'
	case strings.Contains(line, "\t") && !strings.Contains(line, ",\t") && !strings.Contains(line, ", "):
		return '\t'
	case strings.Contains(line, ",") && (!strings.Contains(line, " ") || !decimalCommas.MatchString(line)):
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

// leadingColor matches a colour, which is no comment either.
var leadingColor = regexp.MustCompile(`^#([[:xdigit:]]{6}([[:xdigit:]]{2})?([,;|\s]|$)|[[:xdigit:]]{3}[,;]|[[:xdigit:]]{2}\d\s*$|\d[[:xdigit:]]{2}\s*$)`)

// beginsComment reports whether a comment begins at an index that is not within quotes: with //
// or #, or with % at the beginning of the line.
func beginsComment(line string, i int) bool {
	if i > 0 && line[i-1] != ' ' && line[i-1] != '\t' {
		return false
	}
	switch rest := line[i:]; line[i] {
	case '#':
		return !leadingColor.MatchString(rest) && !spreadsheetError.MatchString(rest)
	case '/':
		return strings.HasPrefix(rest, "//")
	}
	return line[i] == '%' && i == 0
}

func cutComment(line string) (before, comment string) {
	if !strings.ContainsAny(line, "#/%") {
		return line, ""
	}
	quoted := false
	for i := range len(line) {
		if line[i] == '"' {
			quoted = !quoted
		} else if !quoted && beginsComment(line, i) {
			return line[:i], strings.TrimLeft(line[i:], "#/%")
		}
	}
	return line, ""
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
	case strings.Contains(line, `"`):
		if delimiter == whiteSpace {
			line = strings.ReplaceAll(line, "\t", " ")
		}
		quoted := csv.NewReader(strings.NewReader(line))
		quoted.Comma, quoted.LazyQuotes, quoted.TrimLeadingSpace = delimiter, true, delimiter != '\t'
		fields, _ = quoted.Read() // with lazy quotes, a single record cannot fail
	case delimiter == whiteSpace:
		fields = strings.FieldsFunc(line, isBlank)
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
	if strings.Contains(line, ",]") {
		line = matrixRowLabel.ReplaceAllString(line, "")
	}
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

// matrixRowLabel matches what R prints before each row of a matrix.
var matrixRowLabel = regexp.MustCompile(`^\s*\[\d+,\]`)

// parseNumber reads a coordinate, and refuses one whose point or comma may group thousands.
func parseNumber(field string, delimiter rune) (float64, error) {
	if n, ok := parseDigits(field); ok {
		return n, nil
	}
	// Semicolons come from the languages in which a point groups thousands.
	if (strings.Contains(field, ",") || delimiter == ';') && maybeThousands.MatchString(field) {
		return 0, errors.New("could have decimals or grouped thousands; write it with digits only")
	}
	return parseDecimal(field)
}

// parseDecimal reads a number, which may have a decimal comma.
func parseDecimal(field string) (float64, error) {
	if n, ok := parseDigits(field); ok {
		return n, nil
	}

	return input.Decimal(strings.Replace(field, ",", ".", 1))
}

// parseDigits is the fast path for the usual number. Unlike strconv.Atoi it allocates no error.
func parseDigits(field string) (value float64, ok bool) {
	digits, negative := strings.CutPrefix(field, "-")
	n := 0
	for _, digit := range []byte(digits) {
		if digit-'0' > 9 {
			return 0, false
		}
		n = 10*n + int(digit-'0')
	}
	if negative {
		n = -n
	}
	return float64(n), len(digits) > 0 && len(digits) < 10
}

func isNumber(field string) bool {
	_, err := parseDecimal(field)
	return !errors.Is(err, input.ErrNotNumber)
}

var errAbridged = errors.New(`"..." stands for rows that were not printed; save the cells with numpy.savetxt or to_csv instead`)

func isEllipsis(field string) bool {
	return field == "..." || field == ".." || field == "…" || field == "⋮"
}

func countNumbers(fields []string) (count int) {
	for _, field := range fields {
		if isNumber(field) {
			count++
		}
	}
	return count
}
