package jsonscan

import (
	"bytes"
	"regexp"
	"strings"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
)

// titledObject matches up to an object that comes after a title or a comment.
var titledObject = regexp.MustCompile(`^((?:[ \t]*(?:[^\s{\[<].*)?\n){1,20}?)\s*\{\s*"[^"\n]*"\s*:`)

// BeginsObject reports whether a text that begins with head is a JSON object.
func BeginsObject(head []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) || titledObject.Match(head)
}

// Open returns a scanner of a file's JSON. Lines of text before that count as empty ones.
func Open(source input.Source, notices *report.Notices) *Scanner {
	text, err := source.Text()
	s := New(text, notices)
	var head []byte
	if err == nil {
		head, err = input.Head(text)
	}
	if match := titledObject.FindSubmatch(head); match != nil && len(bytes.TrimSpace(match[1])) > 0 {
		title := string(match[1])
		notices.Addf(1, "the text %s before the JSON was left out", report.Excerpt(strings.TrimSpace(title)))
		s.line += strings.Count(title, "\n")
		_, err = text.Discard(len(title))
	}
	s.Fail(err)
	return s
}
