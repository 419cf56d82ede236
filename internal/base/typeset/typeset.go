// Package typeset sets lines of text in any script, for the window and for
// exports. Each letter comes from the first font that has it: Go, then DejaVu
// Sans, both built in, then those of the system.
package typeset

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"
)

const (
	// shapingSize is the size at which all text is shaped before it is scaled,
	// since the shaper rounds sizes to whole pixels.
	shapingSize = 2048
	// linesKept is the number of lines in each generation of the cache.
	linesKept = 512
	// longestLine bounds, in bytes, what Wrap measures to find one line.
	longestLine = 2048
)

// A Style says how to set text.
type Style struct {
	Size float64 // in pixels
	Bold bool
}

// CapHeight returns the height of a capital letter.
func (s Style) CapHeight() float64 { return s.Size * 1480 / 2048 }

// A Setter sets lines and remembers the recent ones. The zero value is ready
// for use by one goroutine at a time.
type Setter struct {
	fonts        fonts
	segmenter    shaping.Segmenter
	shaper       shaping.HarfbuzzShaper
	recent, past map[lineKey]*Line
}

type lineKey struct {
	text  string
	style Style
}

// Line sets text on one line. Control characters become spaces.
func (s *Setter) Line(text string, style Style) *Line {
	key := lineKey{text, style}
	if line, ok := s.recent[key]; ok {
		return line
	}
	line, ok := s.past[key]
	if !ok {
		line = s.set(text, style)
	}
	if s.recent == nil || len(s.recent) >= linesKept {
		s.past, s.recent = s.recent, map[lineKey]*Line{}
	}
	s.recent[key] = line
	return line
}

// Wrap breaks text into lines no wider than width, at spaces where it can. Each
// line keeps the space or line break that ends it, so they join to give text again.
func (s *Setter) Wrap(text string, style Style, width float64) []string {
	var lines []string
	for paragraph := range strings.Lines(text) {
		for paragraph != "" {
			end := min(len(paragraph), longestLine)
			for end < len(paragraph) && !utf8.RuneStart(paragraph[end]) {
				end++
			}
			if end = s.Line(paragraph[:end], style).Fitting(width); end < len(paragraph) {
				if space := strings.LastIndexAny(paragraph[:end+1], " \n"); space >= 0 {
					end = beforeCell(paragraph, space+1)
				} else if end == 0 {
					_, end = utf8.DecodeRuneInString(paragraph)
				}
			}
			lines, paragraph = append(lines, paragraph[:end]), paragraph[end:]
		}
	}
	return lines
}

// unfinishedCell matches the first one or two coordinates of a cell, at the end of a line.
var unfinishedCell = regexp.MustCompile(` (\((?:-?\d+, ){1,2})$`)

// beforeCell moves the end of a line out of a cell such as "(1, -2, 3)".
func beforeCell(text string, end int) int {
	if !strings.HasSuffix(text[:end], ", ") {
		return end
	}
	if match := unfinishedCell.FindStringSubmatchIndex(text[:end]); match != nil {
		return match[2]
	}
	return end
}

// Printable replaces with a space each character that no font draws and XML forbids.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}

func (s *Setter) set(text string, style Style) *Line {
	letters := []rune(Printable(text))
	line := &Line{text: text, advances: make([]float64, len(letters))}
	if len(letters) == 0 {
		return line
	}
	s.fonts.bold = style.Bold
	whole := shaping.Input{Text: letters, RunEnd: len(letters), Direction: directionOf(letters), Size: fixed.I(shapingSize)}
	pixels := func(length fixed.Int26_6) float64 { return float64(length) / 64 * style.Size / shapingSize }
	for _, input := range leftToRight(s.segmenter.Split(whole, &s.fonts), whole.Direction) {
		run := Run{X: line.Width, Text: string(letters[input.RunStart:input.RunEnd]), face: input.Face}
		run.scale = style.Size / float64(input.Face.Upem())
		glyphs := s.shaper.Shape(input).Glyphs
		plain := input.Direction == di.DirectionLTR && len(glyphs) == input.RunEnd-input.RunStart
		for _, g := range glyphs {
			letter := letters[g.TextIndex()]
			if g.GlyphID == 0 && !slices.Contains(line.Missing, letter) {
				line.Missing = append(line.Missing, letter)
			}
			plain = plain && g.GlyphID != 0 && g.XOffset == 0 && g.YOffset == 0
			run.glyphs = append(run.glyphs, glyph{g.GlyphID, Point{line.Width + pixels(g.XOffset), -pixels(g.YOffset)}})
			line.advances[g.TextIndex()] += pixels(g.Advance)
			line.Width += pixels(g.Advance)
		}
		if plain {
			run.Font = s.fonts.builtInOf(input.Face)
		}
		line.Runs = append(line.Runs, run)
	}
	return line
}

// directionOf returns the direction of the first letter that has one.
func directionOf(letters []rune) di.Direction {
	for _, letter := range letters {
		switch properties, _ := bidi.LookupRune(letter); properties.Class() {
		case bidi.L:
			return di.DirectionLTR
		case bidi.R, bidi.AL:
			return di.DirectionRTL
		}
	}
	return di.DirectionLTR
}

// leftToRight puts runs, given in the order of reading, in that of the page.
func leftToRight(runs []shaping.Input, paragraph di.Direction) []shaping.Input {
	for start := 0; start < len(runs); start++ {
		end := start
		for end < len(runs) && runs[end].Direction != paragraph {
			end++
		}
		slices.Reverse(runs[start:end])
		start = end
	}
	if paragraph == di.DirectionRTL {
		slices.Reverse(runs)
	}
	return runs
}
