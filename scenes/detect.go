package scenes

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"strings"
	"unicode/utf8"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/foreign"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
)

// detect finds the format of a file from its content.
func detect(source input.Source) (*exchange.Format, error) {
	if err := source.CheckPacking(); err != nil {
		return nil, err
	}
	content, err := source.Bytes()
	if err != nil {
		return nil, err
	}
	head, err := input.Head(content)
	if err := cmp.Or(err, foreign.ByContent(head)); err != nil {
		return nil, err
	}
	if format := findFormat(func(f *exchange.Format) bool { return f.Magic != nil && f.Magic(head) }); format != nil {
		return format, nil
	}
	text, err := source.Text()
	if err != nil {
		return nil, err
	}
	head, err = significantHead(text)
	if err := cmp.Or(err, foreign.ByContent(head)); err != nil {
		return nil, err
	}
	if format := findFormat(func(f *exchange.Format) bool { return f.Marked != nil && f.Marked(head) }); format != nil {
		return format, nil
	}
	if jsonscan.BeginsObject(head) {
		survey := surveyJSON(jsonscan.Open(source, new(report.Notices)))
		return survey.format()
	}
	return guess(head)
}

// significantHead returns the beginning of a text, from where it stops being blank.
func significantHead(text *bufio.Reader) ([]byte, error) {
	for {
		head, err := input.Head(text)
		if err != nil || len(head) < input.HeadSize || len(bytes.TrimSpace(head[:len(head)/2])) > 0 {
			return head, err
		}
		if _, err := text.Discard(len(head) / 2); err != nil {
			return nil, err
		}
	}
}

// guess finds the format of a text that has no mark of one.
func guess(head []byte) (*exchange.Format, error) {
	trimmed := bytes.TrimSpace(head)
	switch {
	case len(trimmed) == 0:
		return nil, errors.New("the file is empty")
	case input.IsBinary(head):
		return nil, errBinary
	}
	if format := findFormat(func(f *exchange.Format) bool { return f.Resembles != nil && f.Resembles(head) }); format != nil {
		return format, nil
	}
	firstLine, _, _ := bytes.Cut(trimmed, []byte("\n"))
	// Bytes that were decoded as text by mistake give letters of every script, or none.
	if !bytes.ContainsFunc(trimmed, func(r rune) bool { return r > ' ' && r < utf8.RuneSelf }) || len(firstLine) > 2*len(bytes.ToValidUTF8(firstLine, nil)) {
		return nil, errBinary
	}
	blank, _, _ := bytes.Cut(head, firstLine)
	line := 1 + bytes.Count(blank, []byte("\n"))
	return nil, report.Line(line).Errorf(`%s begins no known format: expected lines of "x y z", layers drawn with # and ., or one of %s`,
		report.Excerpt(string(input.ToUTF8(firstLine, 0, new(report.Notices)))), strings.Join(Endings(), ", "))
}

var errBinary = errors.New("the file is binary, in a format that is not known; export it as CSV, MagicaVoxel's .vox, STL, OBJ or PLY")
