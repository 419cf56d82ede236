package typeset

import (
	"bytes"
	"io"
	"log"
	"os"
	"path/filepath"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"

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
	system *fontscan.FontMap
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

// systemFace returns an installed font with an outline for a letter, or nil.
func (f *fonts) systemFace(letter rune) *font.Face {
	if f.system == nil {
		f.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		f.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
		folder, err := os.UserCacheDir()
		if err != nil {
			folder = os.TempDir()
		}
		// If this fails the map stays empty, and the letter is reported as missing.
		_ = f.system.UseSystemFonts(filepath.Join(folder, "cubeflow"))
	}
	f.system.SetScript(language.LookupScript(letter))
	face := f.system.ResolveFace(letter)
	if face == nil {
		return nil
	}
	// The map answers with any font if none has the letter, and emoji may be bitmaps.
	id, ok := face.NominalGlyph(letter)
	if outline, _ := face.GlyphDataOutline(id); !ok || len(outline.Segments) == 0 {
		return nil
	}
	return face
}
