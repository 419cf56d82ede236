// Package words writes numbers and sentences as the window shows them.
package words

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"cubeflow/sim"
)

// Count writes a number with commas between its thousands.
func Count(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Plural writes a number of things: "1 step", "1,024 steps".
func Plural(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return Count(n) + " " + thing
}

// Sentence begins text with a capital, as errors do not. A first word such as a
// file's name or a variable is the user's, and stays as it is.
func Sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	word = strings.TrimRight(word, ".,:;")
	first, size := utf8.DecodeRuneInString(word)
	if len(word) == size && first != 'a' || strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) && r != '-' && r != '\'' }) {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// ViolationTitle names the rule that is broken, and the step.
func ViolationTitle(v sim.Violation) string {
	if v.Step == 0 {
		return fmt.Sprintf("The %s rule is broken", v.Rule)
	}
	return fmt.Sprintf("Step %s breaks the %s rule", Count(v.Step), v.Rule)
}
