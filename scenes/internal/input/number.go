package input

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// The ways in which a text fails to be an integer. Each completes a sentence about the text.
var (
	ErrNotNumber = errors.New("is not a number")
	ErrFraction  = errors.New("is not a whole number")
	ErrHuge      = errors.New("is beyond every limit")
)

// Integer parses a whole number however it is spelled: 3, +3, 03, 3.0, 3e0, or with the minus
// sign of a word processor.
func Integer(text string) (int64, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, nil
	}
	value, err := Decimal(text)
	switch {
	case err != nil:
		return 0, err
	case math.Abs(value) >= 1<<53: // from here on a float64 skips integers
		return 0, ErrHuge
	case value != math.Trunc(value):
		return 0, ErrFraction
	}
	return int64(value), nil
}

// Decimal parses a finite number in decimal notation.
func Decimal(text string) (float64, error) {
	text = strings.Replace(text, "\u2212", "-", 1)
	// ParseFloat would also take "inf", "nan" and hexadecimal.
	if strings.Trim(text, "0123456789+-.eE") != "" || strings.ContainsAny(text, "xX_") {
		return 0, ErrNotNumber
	}
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, ErrHuge
	case err != nil:
		return 0, ErrNotNumber
	}
	return value, nil
}
