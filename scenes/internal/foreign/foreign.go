// Package foreign names the formats that people try to open and that cannot be read, and says
// what to do instead.
package foreign

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"cubeflow/scenes/internal/input"
)

// A kind is a format that is not read.
type kind struct {
	name, advice string
	// endings is a list with spaces between its entries.
	endings string
	// matches is nil for a format that has no signature.
	matches func(head []byte) bool
}

// ByContent returns the refusal for a file that begins with head, or nil if it has no known signature.
func ByContent(head []byte) error {
	return refusal(func(k kind) bool { return k.matches != nil && k.matches(head) })
}

// ByName is [ByContent] for the ending of a file that could not be read.
func ByName(path string) error {
	ending := filepath.Ext(input.BareName(path))
	return refusal(func(k kind) bool { return slices.Contains(strings.Fields(k.endings), ending) })
}

func refusal(test func(kind) bool) error {
	if i := slices.IndexFunc(kinds, test); i >= 0 {
		return fmt.Errorf("the file is %s, which cannot be read; %s", kinds[i].name, kinds[i].advice)
	}
	return nil
}

// magic matches a binary file that has one of the marks at an offset. A text that happens to
// begin with the same letters is none.
func magic(offset int, marks ...string) func([]byte) bool {
	return func(head []byte) bool {
		return len(head) > offset && slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(head[offset:], []byte(mark)) }) &&
			input.IsBinary(head)
	}
}

// zipWith matches a zip archive that has a name among its first entries.
func zipWith(name string) func([]byte) bool {
	return func(head []byte) bool { return magic(0, "PK\x03\x04")(head) && bytes.Contains(head, []byte(name)) }
}

// text matches a pattern at the beginning of a file.
func text(pattern string) func([]byte) bool {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\A\s*(?:` + pattern + `)`) })
	const searched = 4 << 10
	return func(head []byte) bool { return compiled().Match(head[:min(len(head), searched)]) }
}

// xml matches a document by the name of its root.
func xml(root string) func([]byte) bool {
	return text(`(?is:(?:<\?.*?>\s*|<!--.*?-->\s*|<!DOCTYPE[^>]*>\s*)*<(?:` + root + `)[\s>])`)
}
