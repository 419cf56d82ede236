package assets

import (
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// RegularFont returns the TrueType font for running text. Do not modify it.
func RegularFont() []byte { return goregular.TTF }

// BoldFont returns the TrueType font for titles. Do not modify it.
func BoldFont() []byte { return gobold.TTF }
