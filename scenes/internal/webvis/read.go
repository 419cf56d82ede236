package webvis

import (
	"bufio"
	"errors"
	"fmt"
	"image/color"
	"strings"

	"cubeflow/scenes/internal/celltext"
	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// Format is the .scen file.
var Format = exchange.Format{
	Name: "webvis", Endings: []string{".scen"},
	Summary:   "the start and the steps",
	Marked:    hasHeader,
	Resembles: func(head []byte) bool { return hasBody(head) && !celltext.HasHeader(head) },
	Read:      exchange.FromText(read),
	Write:     write, Holds: exchange.Steps | exchange.Colors | exchange.Texts,
}

// The blocks of a file, in their order.
type block int

const (
	groupBlock block = iota
	moduleBlock
	moveBlock
)

type reader struct {
	notices *report.Notices
	line    int
	block   block
	// blockEnd is the line of the separator that ended the block before.
	blockEnd int

	groups    map[int64]color.RGBA
	groupSize int64
	shape     *exchange.Builder // in the file's frame
	schedule  *scheduleReader
}

// read reads a .scen file with or without a header.
func read(text *bufio.Reader, notices *report.Notices) (exchange.Content, error) {
	var content exchange.Content
	head, err := input.Head(text)
	if err != nil {
		return content, err
	}
	h, _ := findHeader(head)
	for i, line := range h {
		// The notice about a legacy code page comes below, when these lines pass again.
		h[i] = string(input.ToUTF8([]byte(line), 0, new(report.Notices)))
	}
	headed, statesCubes, err := h.interpret(&content, notices)
	if err != nil {
		return content, err
	}
	r := reader{
		notices:  notices,
		groups:   map[int64]color.RGBA{},
		shape:    exchange.NewBuilder(notices),
		schedule: &scheduleReader{notices: notices, parallel: headed, statesCubes: statesCubes, indexOf: map[int64]int32{}},
	}
	err = input.EachLine(text, notices, func(number int, line string) error {
		if r.line = number; number <= len(h) {
			return nil
		}
		if err := r.readLine(line); err != nil {
			return report.Line(number).Errorf("%w", err)
		}
		return nil
	})
	switch {
	case err != nil:
	case len(r.groups) == 0:
		err = errors.New(`the file has no group: after the header comes a line such as "0, 255, 255, 255, 90"`)
	case len(r.shape.Cells) == 0:
		err = errors.New("the file has no module: the modules come after the groups and an empty line")
	case !statesCubes:
		err = exchange.CheckUnnamedLattice(r.shape.Cells)
	}
	exchange.StandUp(r.shape.Cells)
	content.Start, content.Steps = r.shape.Shape, r.schedule.finish()
	return content, err
}

func (r *reader) readLine(line string) error {
	if isStrayComment(line) {
		return nil
	}
	if isSeparator(line) {
		r.separate()
		return nil
	}
	if strings.HasPrefix(strings.TrimLeft(line, " \t*"), "#") {
		r.notices.Addf(r.line, "a line that begins with # restyles a group during play, and was left out")
		return nil
	}
	entry, err := parseRecord(line)
	if err != nil {
		return err
	}
	if entry.junk != "" {
		r.notices.Addf(r.line, "as in WebVis, the text %s after a number was passed over", report.Excerpt(entry.junk))
	}
	if entry.count < 4 || r.block == groupBlock && entry.count < 5 {
		form := [...]string{"a group: id, red, green, blue, size", "a module: id, group, x, y, z", "a move: module, code, dx, dy, dz"}
		return fmt.Errorf("expected %s; found %s", form[r.block], report.Count(entry.count, "number"))
	}
	switch {
	case r.block == groupBlock:
		return r.addGroup(entry)
	case r.block == moduleBlock:
		return r.addModule(entry)
	case r.continuesModules(entry):
		r.notices.Addf(r.line, "the list of modules goes on after an empty line or a comment, which WebVis does not allow")
		return r.addModule(entry)
	}
	return r.schedule.addMove(entry, r.line)
}

// separate ends a block or a set of moves. Unlike in WebVis, a second empty line does no harm.
func (r *reader) separate() {
	switch {
	case r.block == groupBlock && len(r.groups) > 0, r.block == moduleBlock && len(r.shape.Cells) > 0:
		r.block++
		r.blockEnd = r.line
	case r.block == moveBlock:
		r.schedule.endSet()
	}
}

// continuesModules reports whether a line that stands where the moves begin can only be a module.
func (r *reader) continuesModules(entry record) bool {
	_, knownGroup := r.groups[entry.fields[1]]
	return !r.schedule.begun && !entry.starred && knownGroup && !r.schedule.knows(entry.fields[0])
}

func (r *reader) addGroup(entry record) error {
	id, size := entry.fields[0], entry.fields[4]
	if _, defined := r.groups[id]; defined {
		r.notices.Addf(r.line, "group %d is defined again; the later colour holds", id)
	}
	if len(r.groups) == 0 {
		r.groupSize = size
	} else if size != r.groupSize {
		r.notices.Addf(r.line, "the groups differ in their drawn size; here all modules are drawn alike")
	}
	r.groups[id] = exchange.RGB(entry.fields[1], entry.fields[2], entry.fields[3])
	return limit.Check(len(r.groups), limit.Modules, "groups")
}

func (r *reader) addModule(entry record) error {
	id, group := entry.fields[0], entry.fields[1]
	paint, defined := r.groups[group]
	switch {
	case entry.starred:
		return errors.New("a move stands among the modules: an empty line must come before the moves")
	case !defined:
		return fmt.Errorf("module %d is in group %d, which is not defined (the groups end at line %d)", id, group, r.blockEnd)
	case r.schedule.knows(id):
		r.notices.Addf(r.line, "module %d is defined again; both were kept, and its moves go to the later one. "+
			"If this line is a move, an empty line must come before it", id)
	}
	cell, err := limit.Cell(entry.fields[2], entry.fields[3], entry.fields[4])
	if err != nil {
		return err
	}
	r.schedule.addModule(id, exchange.FromYUp(cell))
	return r.shape.Add(cell, paint, r.line)
}

// supportOf returns where a pivot's code puts the supporting cube: 1 to 3 at +x, +y, +z of the
// file, and 4 to 6 opposite.
func supportOf(code int64) sim.Direction {
	d := fileAxis(code)
	if code > 3 {
		return d.Opposite()
	}
	return d
}

// fileAxis returns our direction for the file's axis x (1 or 4), y (2 or 5) or z (3 or 6).
func fileAxis(number int64) sim.Direction {
	return sim.DirectionOf(exchange.FromYUp(sim.Axis((number - 1) % 3).Positive().Offset()))
}
