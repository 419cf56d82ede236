package scenes

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"image/color"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// Long lists are wrapped, so that a text editor can open the file and a line number means something.
const entriesPerLine = 8

// nativeWriter writes the scene file. It refuses what the reader would refuse, so that a save
// never replaces a good file with one that cannot be opened.
type nativeWriter struct {
	*exchange.Printer
	notices *report.Notices
}

func writeNative(out io.Writer, scene Scene, notices *report.Notices) error {
	w := nativeWriter{exchange.NewPrinter(out), notices}
	w.Text("{")
	file := object{nativeWriter: w, lead: "\n  ", separator: ",\n  "}
	file.value("format", Native)
	if rules := encodeRules(scene.Rules); rules != (rulesJSON{}) {
		w.Fail(checkBounds(scene.Rules.Bounds))
		file.value("version", rulesVersion)
		file.value("rules", rules)
	} else {
		file.value("version", 1)
	}
	if scene.Name != "" {
		file.value("name", scene.Name)
	}
	if scene.Description != "" {
		file.value("description", scene.Description)
	}
	file.key("start")
	w.cells(scene.Start)
	file.cellsIfAny("target", scene.Target)
	file.cellsIfAny("fixed", scene.Fixed)
	file.cellsIfAny("obstacles", scene.Obstacles)
	file.colorsIfAny("colors", scene.Colors)
	file.colorsIfAny("target_colors", scene.TargetColors)
	if scene.Rules.MatchColors { // a kept value of another form would be taken for goals
		file.written = append(file.written, "colors", "target_colors")
	}
	file.cameraIfAny(scene.Camera)
	if cut := scene.Cut; cut != nil {
		file.value("cut", cutJSON{cut.Mode, cut.Axis.String(), cut.Layer})
	}
	if scene.Plan != nil {
		file.value("plan", planNoteJSON(*scene.Plan))
	}
	if len(scene.Phases) > 0 {
		file.key("phases")
		writeLines(w, scene.Phases, w.phase)
	}
	if len(scene.Labels) > 0 {
		file.key("labels")
		writeLines(w, scene.Labels, w.label)
	}
	if scene.Steps != nil {
		file.key("steps")
		w.steps(scene.Steps)
	}
	if len(scene.Roles) > 0 {
		file.key("roles")
		writeLines(w, scene.Roles, w.roleMark)
	}
	file.unknown(scene.Unknown)
	w.Text("\n}\n")
	return w.Close()
}

type planNoteJSON struct {
	Planner    string `json:"planner"`
	Seed       uint64 `json:"seed"`
	LowerBound int    `json:"lower_bound"`
	Optimal    bool   `json:"optimal"`
}

type cameraJSON struct {
	Yaw    float64    `json:"yaw"`
	Pitch  float64    `json:"pitch"`
	Center [3]float64 `json:"center"`
	Span   float64    `json:"span"`
}

// object writes the members of a JSON object, between braces that the caller writes.
type object struct {
	nativeWriter
	lead, separator string
	written         []string
}

func (o *object) key(name string) {
	o.Text(o.lead)
	o.JSON(name)
	o.Text(": ")
	o.lead, o.written = o.separator, append(o.written, name)
}

func (o *object) value(name string, value any) {
	o.key(name)
	o.JSON(value)
}

func (o *object) cellsIfAny(name string, cells []sim.Cell) {
	if len(cells) > 0 {
		o.key(name)
		o.cells(cells)
	}
}

func (o *object) colorsIfAny(name string, colors []color.RGBA) {
	if len(colors) > 0 {
		o.key(name)
		writeWrapped(o.nativeWriter, colors, o.color)
	}
}

func (o *object) cameraIfAny(camera *Camera) {
	if camera != nil {
		o.value("camera", cameraJSON(*camera))
	}
}

// unknown writes the keys that were kept, except those for which the scene now has a value.
func (o *object) unknown(values map[string]json.RawMessage) {
	known := o.written
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if slices.Contains(known, name) || slices.Contains(known, "rules") && strings.EqualFold(name, "rules") {
			o.notices.Addf(0, "the scene's own %q replaces the one that was kept from the file it came from", name)
			continue
		}
		var compact bytes.Buffer
		if err := json.Compact(&compact, values[name]); err != nil {
			o.Fail(fmt.Errorf("the value of the key %q is not JSON: %w", name, err))
		}
		o.key(name)
		o.Text(compact.String())
	}
}

// writeLines writes a list with one entry on each line.
func writeLines[T any](w nativeWriter, list []T, write func(T)) {
	w.Text("[")
	lead := "\n    "
	for _, entry := range list {
		w.Text(lead)
		write(entry)
		lead = ",\n    "
	}
	if len(list) > 0 {
		w.Text("\n  ")
	}
	w.Text("]")
}

// writeWrapped writes a list of short entries, several on each line.
func writeWrapped[T any](w nativeWriter, list []T, write func(T)) {
	w.Fail(limit.Check(len(list), limit.Modules, "entries in one list"))
	w.Text("[")
	for i, entry := range list {
		switch {
		case i == 0:
		case i%entriesPerLine == 0:
			w.Text(",\n     ")
		default:
			w.Text(",")
		}
		write(entry)
	}
	w.Text("]")
}

func (w nativeWriter) cells(cells []sim.Cell) {
	writeWrapped(w, cells, func(c sim.Cell) {
		w.openCell(c)
		w.Text("]")
	})
}

func (w nativeWriter) openCell(c sim.Cell) {
	_, err := limit.Cell(int64(c.X), int64(c.Y), int64(c.Z))
	w.Fail(err)
	w.Text("[")
	w.Cell(",", c)
}

func (w nativeWriter) color(c color.RGBA) {
	if c.A == 0 {
		w.Text("null")
		return
	}
	w.Text(`"#`)
	w.Text(hex.EncodeToString([]byte{c.R, c.G, c.B}))
	w.Text(`"`)
}

func (w nativeWriter) steps(steps sim.Schedule) {
	w.Fail(limit.Check(len(steps), limit.Steps, "steps"))
	moves := 0
	writeLines(w, steps, func(step sim.Step) {
		moves += len(step)
		writeWrapped(w, step, w.move)
	})
	w.Fail(limit.Check(moves, limit.Moves, "moves"))
}

func (w nativeWriter) move(m sim.Move) {
	first, second := m.First.String(), m.Second.String()
	if first == "" || m.Ahead < 0 || m.Ahead >= limit.Modules ||
		m.IsConvex() && (m.Ahead > 0 || m.First.Axis() == m.Second.Axis()) {
		w.Fail(fmt.Errorf("the move %v is not a slide, a run or a convex transition", m))
	}
	w.openCell(m.From)
	w.Text(`,"`)
	w.Text(first)
	w.Text(second)
	w.Text(`"`)
	if m.Count() > 1 {
		w.Text("," + strconv.Itoa(m.Count()))
	}
	w.Text("]")
}

func (w nativeWriter) phase(p Phase) {
	phase := object{nativeWriter: w, lead: "{", separator: ", "}
	phase.value("name", p.Name)
	phase.value("step", max(p.Step, 1))
	if p.Caption != "" {
		phase.value("caption", p.Caption)
	}
	phase.cameraIfAny(p.Camera)
	if p.View != nil {
		phase.value("view", p.View.forJSON())
	}
	if p.Speed > 0 {
		phase.value("speed", p.Speed)
	}
	phase.unknown(p.Unknown)
	w.Text("}")
}

func (w nativeWriter) roleMark(m sim.RoleMark) {
	mark := object{nativeWriter: w, lead: "{", separator: ", "}
	mark.value("after", m.After)
	mark.value("role", m.Role)
	mark.cellsIfAny("cells", m.Cells)
	w.Text("}")
}
