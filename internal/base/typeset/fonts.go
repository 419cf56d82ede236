package typeset

import (
	"bytes"
	"sync"

	"github.com/go-text/typesetting/font"

	"cubeflow/assets"
)

// A BuiltIn is a font that is part of the program.
type BuiltIn struct {
	Name   string
	TTF    []byte
	parsed func() *font.Font
}

var (
	regular  = newBuiltIn("GoRegular", assets.RegularFont())
	bold     = newBuiltIn("GoBold", assets.BoldFont())
	fallback = newBuiltIn("DejaVuSans", assets.FallbackFont())
)

func newBuiltIn(name string, ttf []byte) *BuiltIn {
	return &BuiltIn{name, ttf, sync.OnceValue(func() *font.Font {
		face, err := font.ParseTTF(bytes.NewReader(ttf))
		if err != nil {
			panic("typeset: a built-in font is damaged: " + err.Error())
		}
		return face.Font
	})}
}

// fonts finds the font for each letter, and loads none before it is needed.
type fonts struct {
	bold   bool
	faces  map[*BuiltIn]*font.Face
	system *systemFonts
}

// ResolveFace implements shaping.Fontmap.
func (f *fonts) ResolveFace(letter rune) *font.Face {
	first := regular
	if f.bold {
		first = bold
	}
	for _, builtIn := range []*BuiltIn{first, fallback} {
		if _, ok := f.face(builtIn).NominalGlyph(letter); ok {
			return f.face(builtIn)
		}
	}
	if face := f.systemFace(letter); face != nil {
		return face
	}
	return f.face(first) // which draws a box
}

func (f *fonts) face(builtIn *BuiltIn) *font.Face {
	if f.faces == nil {
		f.faces = map[*BuiltIn]*font.Face{}
	}
	if f.faces[builtIn] == nil {
		f.faces[builtIn] = font.NewFace(builtIn.parsed())
	}
	return f.faces[builtIn]
}

func (f *fonts) builtInOf(face *font.Face) *BuiltIn {
	for builtIn, loaded := range f.faces {
		if loaded == face {
			return builtIn
		}
	}
	return nil
}
