package scenes

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"cubeflow/scenes/internal/celltext"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/slider"
	"cubeflow/scenes/internal/visiblesim"
	"cubeflow/scenes/internal/vox"
	"cubeflow/scenes/internal/webvis"
)

// Bare JSON lists have no name that a user could choose, and are reported as Cells or CubeSlider.
const (
	cellList Format = "list of cells"
	cubeList Format = "list of cubes"
)

var (
	cellListStart = regexp.MustCompile(`^\s*\[\s*\[`)
	cubeListStart = regexp.MustCompile(`^\s*\[\s*\{`)
	// titledJSON matches up to an object that comes after a title or a comment.
	titledJSON = regexp.MustCompile(`^((?:[ \t]*(?:[^\s{\[<].*)?\n){1,20}?)\s*\{\s*"[^"\n]*"\s*:`)
)

// detect finds the format of a file from its content.
func detect(source input.Source) (Format, error) {
	if err := source.CheckPacking(); err != nil {
		return "", err
	}
	content, err := source.Bytes()
	if err != nil {
		return "", err
	}
	if head, err := input.Head(content); err != nil || vox.Resembles(head) {
		return Vox, err
	}
	text, err := source.Text()
	if err != nil {
		return "", err
	}
	head, err := significantHead(text)
	if err != nil {
		return "", err
	}
	if format, err := detectText(head); format != Native {
		return format, err
	}
	object, err := openJSON(source, new(report.Notices))
	if err != nil {
		return "", err
	}
	survey := surveyJSON(object)
	return survey.format()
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

// detectText answers Native for every JSON object: it takes the keys to tell them apart.
func detectText(head []byte) (Format, error) {
	trimmed := bytes.TrimSpace(head)
	switch {
	case len(trimmed) == 0:
		return "", errors.New("the file is empty")
	case webvis.HasHeader(head):
		return WebVis, nil
	case slider.ResemblesMoves(head):
		return "", ErrMoveList
	case trimmed[0] == '{' || titledJSON.Match(head):
		return Native, nil
	case cellListStart.Match(head):
		return cellList, nil
	case cubeListStart.Match(head):
		return cubeList, nil
	case bytes.IndexByte(head, 0) >= 0:
		return "", fmt.Errorf("the file is %s", describeBinary(head))
	case visiblesim.Resembles(head):
		return VisibleSim, nil
	case webvis.Resembles(head) && !celltext.HasHeader(head):
		return WebVis, nil
	}
	switch table, delimited := celltext.ResemblesTable(head); {
	case delimited:
		return CSV, nil
	case table:
		return Cells, nil
	case celltext.ResemblesLayers(head):
		return Layers, nil
	}
	firstLine, _, _ := bytes.Cut(trimmed, []byte("\n"))
	blank, _, _ := bytes.Cut(head, firstLine)
	line := 1 + bytes.Count(blank, []byte("\n"))
	return "", report.Line(line).Errorf("%s begins no known format: expected JSON, .scen, .vox, VisibleSim XML, "+
		`lines of "x y z", or layers drawn with # and .`, report.Excerpt(string(firstLine)))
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
	return "binary, and not a MagicaVoxel file, which is the only binary format that can be read"
}

// openJSON opens a text at its JSON. Lines of text before that count as empty ones.
func openJSON(source input.Source, notices *report.Notices) (io.Reader, error) {
	text, err := source.Text()
	if err != nil {
		return nil, err
	}
	head, err := input.Head(text)
	if err != nil {
		return nil, err
	}
	var title string
	if match := titledJSON.FindSubmatch(head); match != nil {
		title = string(match[1])
	}
	if strings.TrimSpace(title) == "" {
		return text, nil
	}
	notices.Addf(1, "the text %s before the JSON was left out", report.Excerpt(strings.TrimSpace(title)))
	_, err = text.Discard(len(title))
	return io.MultiReader(strings.NewReader(strings.Repeat("\n", strings.Count(title, "\n"))), text), err
}
