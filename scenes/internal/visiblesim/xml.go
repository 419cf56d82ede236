package visiblesim

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// An element is an opening tag. Names are in lower case.
type element struct {
	// path names the element with those around it, such as "world/blocklist/block".
	path       string
	name       string
	line       int
	attributes []xml.Attr
}

func (e element) attribute(name string) (value string, ok bool) {
	for _, a := range e.attributes {
		if strings.EqualFold(a.Name.Local, name) {
			return a.Value, true
		}
	}
	return "", false
}

// eachElement calls visit with every opening tag. It is as lenient as the parser of VisibleSim,
// except that tags must match: one left open would swallow the blocks after it.
func eachElement(text *bufio.Reader, visit func(element) error) error {
	decoder := xml.NewDecoder(&markupFilter{text: text})
	decoder.Strict = false
	var open []element
	for {
		line, column := decoder.InputPos()
		at := report.Position{Line: line, Column: column}
		token, err := decoder.RawToken()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return at.Errorf("the XML is not well formed: %s", syntax.Msg)
		} else if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return at.Errorf("%w", err)
		}
		switch tag := token.(type) {
		case xml.StartElement:
			e := child(open, tag, line)
			if open = append(open, e); len(open) > limit.Nesting {
				return at.Errorf("elements are nested deeper than the limit of %d", limit.Nesting)
			}
			if err := visit(e); err != nil {
				return at.Errorf("%w", err)
			}
		case xml.EndElement:
			if len(open) == 0 {
				return at.Errorf("the closing tag %s closes nothing", report.Excerpt(tag.Name.Local))
			}
			if last := open[len(open)-1]; !strings.EqualFold(last.name, tag.Name.Local) {
				return at.Errorf("found the closing tag %s, but %s of line %d is still open",
					report.Excerpt(tag.Name.Local), report.Excerpt(last.name), last.line)
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		last := open[len(open)-1]
		return report.Line(last.line).Errorf("the element %s is never closed: the file is cut short", report.Excerpt(last.name))
	}
	return nil
}

func child(open []element, tag xml.StartElement, line int) element {
	e := element{name: strings.ToLower(tag.Name.Local), line: line, attributes: tag.Attr}
	const longestPath = 100 // longer than any that means something
	switch {
	case len(open) == 0, len(open) == 1 && open[0].name == "vs":
		e.path = e.name
	case len(open[len(open)-1].path) > longestPath:
		e.path = open[len(open)-1].path
	default:
		e.path = open[len(open)-1].path + "/" + e.name
	}
	return e
}

// markupFilter blanks what real files get wrong and nothing here needs: comments, which may
// hold "--"; declarations, which may name an encoding that the file no longer has; and every
// character outside ASCII. Lines and columns stay as they are.
type markupFilter struct {
	text *bufio.Reader
	// closer ends the comment or declaration being blanked, after which blanks more bytes follow.
	closer string
	blanks int
	// sinceTag counts the bytes since a tag began, which the decoder holds in memory.
	sinceTag int
}

// Read is never called: the decoder prefers ReadByte.
func (f *markupFilter) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

func (f *markupFilter) ReadByte() (byte, error) {
	b, err := f.text.ReadByte()
	if err != nil {
		return 0, err
	}
	if f.sinceTag++; f.sinceTag > limit.Text {
		return 0, fmt.Errorf("a tag or a text is longer than the limit of %d MiB", limit.Text>>20)
	}
	switch {
	case f.blanks > 0:
		f.blanks--
	case f.closer != "":
		if b == f.closer[0] && f.follows(f.closer[1:]) {
			f.closer, f.blanks = "", len(f.closer)-1
		}
	case b == '<' && f.follows("!--"):
		f.closer, f.blanks = "-->", len("!--")
	case b == '<' && f.follows("?"):
		f.closer = ">"
	case b == '<':
		f.sinceTag = 0
		return b, nil
	case b >= utf8.RuneSelf:
		return '_', nil
	case b >= ' ':
		return b, nil
	}
	if b == '\n' {
		return b, nil
	}
	return ' ', nil
}

func (f *markupFilter) follows(text string) bool {
	next, _ := f.text.Peek(len(text))
	return bytes.Equal(next, []byte(text))
}
