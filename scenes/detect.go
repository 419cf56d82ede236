package scenes

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"strings"

	"cubeflow/scenes/internal/exchange"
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
	if format := findFormat(func(f *exchange.Format) bool { return f.Magic != nil && f.Magic(head) }); format != nil || err != nil {
		return format, err
	}
	text, err := source.Text()
	if err != nil {
		return nil, err
	}
	if head, err = significantHead(text); err != nil {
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
	case bytes.IndexByte(head, 0) >= 0:
		return nil, fmt.Errorf("the file is %s", describeBinary(head))
	}
	if format := findFormat(func(f *exchange.Format) bool { return f.Resembles != nil && f.Resembles(head) }); format != nil {
		return format, nil
	}
	firstLine, _, _ := bytes.Cut(trimmed, []byte("\n"))
	blank, _, _ := bytes.Cut(head, firstLine)
	line := 1 + bytes.Count(blank, []byte("\n"))
	return nil, report.Line(line).Errorf(`%s begins no known format: expected lines of "x y z", layers drawn with # and ., or one of %s`,
		report.Excerpt(string(firstLine)), strings.Join(Endings(), ", "))
}

func describeBinary(head []byte) string {
	switch begins := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }; {
	case begins("PK\x03\x04"), begins("\xd0\xcf\x11\xe0"):
		return "an archive or a spreadsheet; unpack it, or save it as CSV"
	case begins("\x1f\x8b"):
		return "gzipped twice; unpack it once"
	case begins("\x89PNG"), begins("GIF8"), begins("\xff\xd8\xff"):
		return "a picture, not a scene"
	}
	return "binary, and in no format that can be read"
}
