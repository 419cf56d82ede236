package assets

import (
	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// RegularFont returns the TrueType font for running text. Do not modify it.
func RegularFont() []byte { return goregular.TTF }

// BoldFont returns the TrueType font for titles. Do not modify it.
func BoldFont() []byte { return gobold.TTF }

// FallbackFont returns the TrueType font for what the other two lack, above all
// mathematical symbols. Do not modify it.
func FallbackFont() []byte { return dejavusans.TTF }
