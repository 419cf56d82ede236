//go:build !js

package typeset

import (
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
)

type systemFonts = fontscan.FontMap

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
