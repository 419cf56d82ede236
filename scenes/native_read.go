package scenes

import (
	"encoding/json"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// fileVersion is the newest version of the scene file.
const fileVersion = rulesVersion

// contractKeys lists the keys that every program reading a scene file knows.
func contractKeys() []string {
	return []string{"format", "version", "name", "description", "start", "target", "fixed", "obstacles", "steps", "phases"}
}

// nativeReader reads the scene file. Its version has been checked by then: see [surveyJSON].
type nativeReader struct {
	*jsonscan.Scanner
	scene   Scene
	version int64
	// found holds the line of each key that was read.
	found map[string]int
	// The entries of "start" and "target" that were merged away, whose colours must go too.
	startRepeats, targetRepeats []int
}

func readNative(scanner *jsonscan.Scanner, version int64) (Scene, error) {
	r := nativeReader{Scanner: scanner, version: version, found: map[string]int{}}
	for key, at := range r.Members("a scene: an object in { }") {
		// Other readers of the format match these keys in any case; we must see the same scene.
		if lower := strings.ToLower(key); r.inContract(lower) {
			key = lower
		}
		if r.found[key] != 0 {
			r.Repeated(key, at)
		}
		r.found[key] = at.Line
		r.Check(at, limit.Check(len(r.found), limit.Entries, "keys"))
		if !r.inContract(key) {
			r.readFurtherKey(key, at)
		} else if !r.Null() {
			r.readContractKey(key)
		}
	}
	if err := r.Finish(); err != nil {
		return Scene{}, err
	}
	if r.found["start"] == 0 {
		return Scene{}, errors.New(`the key "start" is missing: a scene file lists its modules there`)
	}
	r.scene.Colors = r.matchColors("colors", r.scene.Colors, r.scene.Start, r.startRepeats)
	r.scene.TargetColors = r.matchColors("target_colors", r.scene.TargetColors, r.scene.Target, r.targetRepeats)
	// Colours that cannot be read would turn a goal into none.
	for _, key := range []string{"colors", "target_colors"} {
		if r.scene.Rules.MatchColors && r.scene.Unknown[key] != nil {
			return Scene{}, fmt.Errorf(`line %d: colours must match, so %q must be a list of "#rrggbb" or null`, r.found[key], key)
		}
	}
	return r.scene, nil
}

func (r *nativeReader) inContract(key string) bool {
	return slices.Contains(contractKeys(), key) || key == "rules" && r.version >= rulesVersion
}

func (r *nativeReader) readContractKey(key string) {
	scene := &r.scene
	switch key {
	case "name":
		scene.Name = r.String("the name, as text in quotes")
	case "description":
		scene.Description = r.String("the description, as text in quotes")
	case "start":
		scene.Start, r.startRepeats = r.readShape()
	case "target":
		scene.Target, r.targetRepeats = r.readShape()
	case "fixed":
		scene.Fixed, _ = r.readShape()
	case "obstacles":
		scene.Obstacles, _ = r.readShape()
	case "rules":
		scene.Rules = readRules(r.Scanner)
	case "steps":
		scene.Steps = readSteps(r.Scanner)
	case "phases":
		scene.Phases = readPhases(r.Scanner)
	default:
		r.Skip()
	}
}

func (r *nativeReader) readFurtherKey(key string, at report.Position) {
	scene := &r.scene
	value := furtherValue{key: key, line: at.Line, raw: r.Raw(), notices: r.Notices}
	understood := false
	switch key {
	case "colors":
		scene.Colors, understood = interpret(value, readColors)
	case "target_colors":
		scene.TargetColors, understood = interpret(value, readColors)
	case "cut":
		scene.Cut, understood = interpret(value, readCut)
	case "camera":
		scene.Camera, understood = interpret(value, readCamera)
	case "plan":
		scene.Plan, understood = interpret(value, readPlanNote)
	case "labels":
		scene.Labels, understood = interpret(value, readLabels)
	case "roles":
		scene.Roles, understood = interpret(value, readRoles)
	case "rules":
		r.Notices.Addf(at.Line, `"rules" is kept but means nothing in version %d; write "version": %d for the rules to count`, r.version, rulesVersion)
	default:
		r.warnOfMisspelling(key, at)
	}
	if !understood {
		keep(&scene.Unknown, key, value.raw)
	}
}

// warnOfMisspelling catches "obstacle" and "targets", which would silently change the problem.
func (r *nativeReader) warnOfMisspelling(key string, at report.Position) {
	stem := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(key)), "s")
	for _, known := range append(contractKeys(), "rules") {
		if stem == strings.TrimSuffix(known, "s") {
			r.Notices.Addf(at.Line, "the key %q is kept but means nothing; did you mean %q?", key, known)
		}
	}
}

func keep(unknown *map[string]json.RawMessage, key string, value json.RawMessage) {
	if *unknown == nil {
		*unknown = map[string]json.RawMessage{}
	}
	(*unknown)[key] = value
}

// readShape returns the distinct cells of a list, and the indices of the repeats.
func (r *nativeReader) readShape() (cells []sim.Cell, repeats []int) {
	shape := exchange.NewBuilder(r.Notices)
	r.List("a list of cells")
	for i := 0; r.More(i); i++ {
		at := r.Position()
		cell := readCell(r.Scanner)
		if r.Err() != nil {
			break
		}
		r.Check(at, shape.Add(cell, color.RGBA{}, at.Line))
		if len(shape.Cells)+len(repeats) == i {
			repeats = append(repeats, i)
		}
	}
	return shape.Cells, repeats
}

func readCell(s *jsonscan.Scanner) sim.Cell {
	cell, _ := s.Cell("a cell [x, y, z]", 3)
	return cell
}

// matchColors returns one colour for each cell.
func (r *nativeReader) matchColors(key string, colors []color.RGBA, cells []sim.Cell, repeats []int) []color.RGBA {
	if len(colors) == 0 {
		return nil
	}
	if listed := len(cells) + len(repeats); len(colors) != listed {
		r.Notices.Addf(r.found[key], "%q has %s for %s; they were matched from the beginning",
			key, report.Count(len(colors), "colour"), report.Count(listed, "cell"))
	}
	matched := make([]color.RGBA, 0, len(cells))
	for i, paint := range colors {
		if len(repeats) > 0 && repeats[0] == i {
			repeats = repeats[1:]
		} else if len(matched) < len(cells) {
			matched = append(matched, paint)
		}
	}
	return matched[:len(cells)]
}

func readSteps(s *jsonscan.Scanner) sim.Schedule {
	steps := sim.Schedule{}
	var step sim.Step
	moves := 0
	s.List("a list of steps")
	for s.More(len(steps)) {
		at := s.Position()
		step = step[:0]
		s.List("a step: a list of moves")
		for s.More(len(step)) {
			step = append(step, readMove(s))
			s.Check(at, limit.Check(len(step), limit.Modules, "moves in one step"))
		}
		moves += len(step)
		steps = append(steps, append(make(sim.Step, 0, len(step)), step...))
		s.Check(at, limit.Check(len(steps), limit.Steps, "steps"))
		s.Check(at, limit.Check(moves, limit.Moves, "moves"))
	}
	return steps
}

func readMove(s *jsonscan.Scanner) (move sim.Move) {
	const form = `a move such as [0, 0, 1, "+x"]`
	at := s.Position()
	var xyz [3]int64
	s.List(form + " (a step is a list of such lists)")
	count := 0
	for ; s.More(count); count++ {
		switch count {
		case 0, 1, 2:
			xyz[count] = s.Int("a coordinate")
		case 3:
			move.First, move.Second = readPath(s)
		case 4:
			move.Ahead = readRunLength(s, move) - 1
		default:
			s.Failf(at, "expected %s, but the list has more than five entries", form)
		}
	}
	if count < 4 {
		s.Failf(at, "expected %s, but the list ends before the path", form)
	}
	var err error
	move.From, err = limit.Cell(xyz[0], xyz[1], xyz[2])
	s.Check(at, err)
	return move
}

func readPath(s *jsonscan.Scanner) (first, second sim.Direction) {
	at := s.Position()
	path := s.Bytes(`a path such as "+x" or "+x-z"`)
	if len(path) == 2 || len(path) == 4 {
		first, second = parseLeg(path[:2]), parseLeg(path[2:])
	}
	switch {
	case first == sim.NoDirection || len(path) == 4 && second == sim.NoDirection:
		s.Failf(at, `%s is not a path: write one leg, such as "+x", or two, such as "+x-z"`, report.Excerpt(string(path)))
	case len(path) == 4 && first.Axis() == second.Axis():
		s.Failf(at, "the legs of the path %q are not at a right angle", path)
	}
	return first, second
}

func parseLeg(leg []byte) sim.Direction {
	if len(leg) != 2 {
		return sim.NoDirection
	}
	const lowerCase = 0x20
	switch axis := sim.Axis(leg[1] | lowerCase - 'x'); {
	case axis <= sim.AxisZ && leg[0] == '+':
		return axis.Positive()
	case axis <= sim.AxisZ && leg[0] == '-':
		return axis.Positive().Opposite()
	}
	return sim.NoDirection
}

func readRunLength(s *jsonscan.Scanner, move sim.Move) int32 {
	at := s.Position()
	length := s.Int("the length of the run")
	switch {
	case move.IsConvex():
		s.Failf(at, "only a slide can be a run, and the path %q has two legs", move.Path())
	case length < 1:
		s.Failf(at, "a run has at least 1 module, not %d", length)
	case length > limit.Modules:
		s.Failf(at, "a run of %d is longer than the limit of %d modules", length, limit.Modules)
	}
	return int32(length)
}
