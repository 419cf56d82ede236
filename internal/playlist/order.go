//go:build !js

package playlist

import (
	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

func naturalOrder() func(a, b string) int {
	return collate.New(language.Und, collate.Loose, collate.Numeric).CompareString
}
