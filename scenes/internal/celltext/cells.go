package celltext

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"regexp"
	"slices"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// A row holds the field of each meaning, or "".
type row struct {
	values    [meanings]string
	line      int
	delimiter rune
}

// A cellReader makes a shape of the rows of a table or a list.
type cellReader struct {
	notices     *report.Notices
	shape       *exchange.Builder
	coordinates exchange.Coordinates
	// The first lines with two and with three coordinates, and with an empty cell.
	flatLine, spatialLine, emptyLine int
	// Channels run from 0 to 1 until one is larger. inUnits lists the cells coloured until then.
	inUnits  []int32
	unitLine int
	inBytes  bool
	// The first line whose colour, in a column without a name, has only digits, and whether any has more.
	digitsLine int
	hasLetters bool
}

func newCellReader(notices *report.Notices) *cellReader {
	return &cellReader{notices: notices, shape: exchange.NewBuilder(notices)}
}

var errTooManyFields = errors.New("it is not clear which are x, y and z")

// addUnnamed adds a row whose fields have no names: a cell, and perhaps its colour.
func (r *cellReader) addUnnamed(fields []string, line int, delimiter rune) error {
	entry := row{line: line, delimiter: delimiter}
	if last := len(fields) - 1; last == 3 || last == 2 && !isNumber(fields[2]) {
		if _, isColor := parseColor(fields[last]); isColor {
			digits := strings.Trim(fields[last], "0123456789") == ""
			if r.hasLetters = r.hasLetters || !digits; digits && r.digitsLine == 0 {
				r.digitsLine = line
			}
			entry.values[columnColor], fields = fields[last], fields[:last]
		}
	}
	switch {
	case len(fields) < 2:
		return fmt.Errorf(`expected a cell "x y z" or "x y", found %s`, report.Excerpt(strings.Join(fields, " ")))
	case len(fields) > 3:
		return fmt.Errorf("the row has %d fields, and %w", len(fields), errTooManyFields)
	}
	copy(entry.values[:], fields)
	return r.add(&entry)
}

func (r *cellReader) add(entry *row) error {
	cell, err := r.cell(entry)
	if err != nil {
		return err
	}
	if empty, err := r.isEmpty(entry); empty || err != nil {
		return err
	}
	paint, err := r.color(entry)
	if err != nil {
		return err
	}
	return r.shape.Add(cell, paint, entry.line)
}

func (r *cellReader) cell(entry *row) (sim.Cell, error) {
	var xyz [3]int64
	for axis := range sim.Axis(3) {
		text := entry.values[axis]
		switch {
		case text == "" && axis == sim.AxisZ:
			r.flatLine = cmp.Or(r.flatLine, entry.line)
			continue
		case text == "":
			return sim.Cell{}, fmt.Errorf("%v is missing", axis)
		case axis == sim.AxisZ:
			r.spatialLine = cmp.Or(r.spatialLine, entry.line)
		}
		value, err := parseNumber(text, entry.delimiter)
		if err == nil {
			xyz[axis], err = r.coordinates.Along(axis, value, entry.line, r.notices)
		}
		if err != nil {
			return sim.Cell{}, fmt.Errorf("%v, %s, %w", axis, report.Excerpt(text), err)
		}
	}
	return limit.Cell(xyz[0], xyz[1], xyz[2])
}

// The words for true and false that programs and spreadsheets write.
var (
	yesWords = []string{"true", "t", "yes", "y", "x", "on", "wahr", "vrai", "verdadero", "vero", "waar", "ja", "oui", "occupied", "filled"}
	noWords  = []string{"false", "f", "no", "n", "-", "off", "falsch", "faux", "falso", "onwaar", "nein", "non", "empty", "none", "na", "nan", blank}
)

// blank stands for a field that is empty although the header names its column.
const blank = " "

// isEmpty reports whether a row says that its cell holds no module.
func (r *cellReader) isEmpty(entry *row) (bool, error) {
	for m := columnAlpha; m < meanings; m++ {
		text := entry.values[m]
		if text == "" || text == blank && m == columnAlpha {
			continue
		}
		value, err := parseNumber(text, entry.delimiter)
		yes := value != 0
		switch word := strings.ToLower(text); {
		case err == nil && (m == columnOccupied || m == columnEmpty):
			yes = value >= 0.5 // it may be a probability
		case err == nil, slices.Contains(noWords, word):
		case slices.Contains(yesWords, word), m == columnValue, m == columnAlpha:
			yes = true
		default:
			return false, fmt.Errorf("%s does not say whether the cell is occupied; write 1 or 0", report.Excerpt(text))
		}
		if yes == (m == columnEmpty) {
			r.emptyLine = cmp.Or(r.emptyLine, entry.line)
			r.notices.Addf(entry.line, "a row marks its cell as not occupied, by %s, and was left out", report.Excerpt(strings.TrimSpace(text)))
			return true, nil
		}
	}
	if text := entry.values[columnColor]; len(text) == len("#rrggbbaa") && text[0] == '#' && strings.HasSuffix(text, "00") {
		r.notices.Addf(entry.line, "a row has a wholly transparent colour, and was left out")
		return true, nil
	}
	return false, nil
}

// parseColor also reads the #rgb and #rrggbbaa of CSS.
func parseColor(text string) (color.RGBA, bool) {
	switch {
	case len(text) == len("#rgb") && text[0] == '#':
		text = string([]byte{text[1], text[1], text[2], text[2], text[3], text[3]})
	case len(text) == len("#rrggbbaa") && text[0] == '#':
		text = text[:len("#rrggbb")]
	}
	return exchange.ParseColor(text)
}

// channelList matches a colour such as "(1.0, 0.5, 0.0)", "[255 128 0]" or "rgb(255, 128, 0)".
var channelList = regexp.MustCompile(`^(?:rgba?)?[(\[]?\s*([\d.]+)[,\s]+([\d.]+)[,\s]+([\d.]+)(?:[,\s]+[\d.]+)?\s*[)\]]?$`)

func (r *cellReader) color(entry *row) (color.RGBA, error) {
	channels, text := entry.values[columnRed:columnColor], entry.values[columnColor]
	if slices.Contains(channels, "") {
		if cmp.Or(channels...) != "" {
			r.notices.Addf(entry.line, "a colour lacks one of red, green and blue, and was left out")
		}
		if text == "" {
			return color.RGBA{}, nil
		}
		paint, known := parseColor(text)
		if known {
			return paint, nil
		}
		match := channelList.FindStringSubmatch(text)
		if match == nil {
			r.notices.Addf(entry.line, "%s is not a colour such as #ff8800, and was left out", report.Excerpt(text))
			return paint, nil
		}
		channels = match[1:]
	}
	var rgb [3]float64
	for i, name := range [...]string{"red", "green", "blue"} {
		var err error
		if rgb[i], err = parseDecimal(channels[i]); err != nil {
			return color.RGBA{}, fmt.Errorf("%s, %s, %w", name, report.Excerpt(channels[i]), err)
		}
	}
	return r.fromChannels(rgb, entry.line), nil
}

func (r *cellReader) fromChannels(rgb [3]float64, line int) color.RGBA {
	brightest := slices.Max(rgb[:])
	if brightest > 255 || slices.Min(rgb[:]) < 0 {
		r.notices.Addf(line, "a colour has a channel outside 0 to 255, which was cut to that range")
	}
	if brightest > 1 && !r.inBytes {
		r.inBytes, r.unitLine = true, 0
		for _, i := range r.inUnits {
			if int(i) < len(r.shape.Colors) {
				c := r.shape.Colors[i]
				if c.R%255 != 0 || c.G%255 != 0 || c.B%255 != 0 {
					r.notices.Addf(line, "this colour runs to 255, so the fractions before it were read as nearly black")
				}
				r.shape.Colors[i] = color.RGBA{R: c.R >> 7, G: c.G >> 7, B: c.B >> 7, A: c.A}
			}
		}
	}
	if r.inBytes {
		return exchange.Channels(rgb, 255)
	}
	// A repeated cell is not added, and leaves its index to the next.
	if next := int32(len(r.shape.Cells)); len(r.inUnits) == 0 || r.inUnits[len(r.inUnits)-1] != next {
		r.inUnits = append(r.inUnits, next)
	}
	if brightest > 0 {
		r.unitLine = cmp.Or(r.unitLine, line)
	}
	return exchange.Channels(rgb, 1)
}

func (r *cellReader) finish() (exchange.Content, error) {
	switch {
	case len(r.shape.Cells) > 0:
	case r.emptyLine != 0:
		return exchange.Content{}, report.Line(r.emptyLine).Errorf("every row marks its cell as not occupied; if that column means something else, rename it")
	default:
		return exchange.Content{}, errors.New("the table has no rows of cells")
	}
	if r.flatLine != 0 && r.spatialLine != 0 {
		r.notices.Addf(r.flatLine, "a row has no z although others have; it was taken as 0")
	}
	if r.unitLine != 0 {
		r.notices.Addf(r.unitLine, "no channel of a colour is above 1, so they were read as running from 0 to 1")
	}
	if r.digitsLine != 0 && !r.hasLetters {
		r.notices.Addf(r.digitsLine, "the fourth field has six digits, and was read as a colour rrggbb")
	}
	return exchange.Content{Start: r.shape.Shape}, nil
}
