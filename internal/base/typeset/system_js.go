package typeset

import "github.com/go-text/typesetting/font"

// A page cannot read the system's fonts.
type systemFonts struct{}

func (*fonts) systemFace(rune) *font.Face { return nil }
