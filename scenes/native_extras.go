package scenes

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// A furtherValue belongs to a key outside the contract. Another program may use the same key
// in its own way, so a value that we cannot read is kept as unknown and is never an error.
type furtherValue struct {
	key     string
	line    int
	raw     json.RawMessage
	notices *report.Notices
}

// interpret reads the value, and reports whether all of it was understood.
func interpret[T any](value furtherValue, read func(*jsonscan.Scanner) T) (result T, ok bool) {
	s := jsonscan.NewSized(bytes.NewReader(value.raw), len(value.raw), value.notices)
	if s.Null() {
		return result, true
	}
	parsed := read(s)
	if err := s.Finish(); err != nil {
		// The position is left out: it counts in the copy, not in the file.
		value.notices.Addf(value.line, "%q is kept but not used: %v", value.key, cmp.Or(errors.Unwrap(err), err))
		return result, false
	}
	return parsed, true
}

func refuseKey(s *jsonscan.Scanner, key string, at report.Position) {
	s.Failf(at, "its key %s is unknown", report.Excerpt(key))
}

func readCount(s *jsonscan.Scanner, what string) int {
	at := s.Position()
	count := s.Int(what)
	if count < 0 || count > math.MaxInt {
		s.Failf(at, "expected %s, found %d", what, count)
	}
	return int(count)
}

func readSize(s *jsonscan.Scanner) float64 {
	at := s.Position()
	size := s.Float("a number")
	if size < 0 {
		s.Failf(at, "expected a number that is not negative, found %v", size)
	}
	return size
}

func readText(s *jsonscan.Scanner) string { return s.String("text in quotes") }

func readPhases(s *jsonscan.Scanner) []Phase {
	var phases []Phase
	line := s.Position().Line
	s.List("a list of phases")
	for s.More(len(phases)) {
		s.Check(s.Position(), limit.Check(len(phases)+1, limit.Entries, "phases"))
		phases = append(phases, readPhase(s))
	}
	if byStep := func(a, b Phase) int { return cmp.Compare(a.Step, b.Step) }; !slices.IsSortedFunc(phases, byStep) {
		s.Notices.Addf(line, "the phases were put in the order of their steps")
		slices.SortStableFunc(phases, byStep)
	}
	return phases
}

func readPhase(s *jsonscan.Scanner) (phase Phase) {
	line := s.Position().Line
	seen := map[string]bool{}
	for key, at := range s.Members(`a phase such as {"name": "lift", "step": 1}`) {
		if lower := strings.ToLower(key); lower == "name" || lower == "step" {
			key = lower
		}
		if seen[key] {
			s.Repeated(key, at)
		}
		seen[key] = true
		s.Check(at, limit.Check(len(seen), limit.Entries, "keys"))
		switch {
		case key == "name" && s.Null():
		case key == "name":
			phase.Name = readText(s)
		case key == "step":
			phase.Step = readCount(s, "the first step of the phase, counted from 1")
		default:
			phase.readFurtherKey(furtherValue{key: key, line: at.Line, raw: s.Raw(), notices: s.Notices})
		}
	}
	if phase.Step == 0 {
		s.Notices.Addf(line, `the phase %s needs a "step", counted from 1; it now begins at step 1`, report.Excerpt(phase.Name))
		phase.Step = 1
	}
	return phase
}

func (p *Phase) readFurtherKey(value furtherValue) {
	understood := false
	switch value.key {
	case "caption":
		p.Caption, understood = interpret(value, readText)
	case "camera":
		p.Camera, understood = interpret(value, readCamera)
	case "view":
		p.View, understood = interpret(value, readView)
	case "speed":
		p.Speed, understood = interpret(value, readSize)
	}
	if !understood {
		keep(&p.Unknown, value.key, value.raw)
	}
}

func readColors(s *jsonscan.Scanner) []color.RGBA {
	var colors []color.RGBA
	s.List("a list of colours")
	for s.More(len(colors)) {
		at := s.Position()
		s.Check(at, limit.Check(len(colors)+1, limit.Modules, "colours"))
		if s.Null() {
			colors = append(colors, color.RGBA{})
			continue
		}
		text := s.String(`a colour "#rrggbb" or null`)
		paint, ok := exchange.HexColor(text)
		if !ok {
			s.Failf(at, `expected a colour "#rrggbb" or null, found %s`, report.Excerpt(text))
		}
		colors = append(colors, paint)
	}
	return colors
}

func readCamera(s *jsonscan.Scanner) *Camera {
	var camera Camera
	for key, at := range s.Members("a camera: an object in { }") {
		switch key {
		case "yaw":
			camera.Yaw = s.Float("an angle")
		case "pitch":
			camera.Pitch = s.Float("an angle")
		case "span":
			camera.Span = readSize(s)
		case "center":
			var center []float64
			s.List("a point [x, y, z]")
			for len(center) <= len(camera.Center) && s.More(len(center)) {
				center = append(center, s.Float("a coordinate"))
			}
			if len(center) != len(camera.Center) {
				s.Failf(at, "its centre needs three numbers")
			}
			copy(camera.Center[:], center)
		default:
			refuseKey(s, key, at)
		}
	}
	return &camera
}

func readPlanNote(s *jsonscan.Scanner) *PlanNote {
	var note PlanNote
	for key, at := range s.Members("a planner's note: an object in { }") {
		switch key {
		case "planner":
			note.Planner = readText(s)
		case "seed":
			note.Seed = readSeed(s)
		case "lower_bound":
			note.LowerBound = readCount(s, "a number of steps")
		case "optimal":
			note.Optimal = s.Bool()
		default:
			refuseKey(s, key, at)
		}
	}
	return &note
}

// readSeed reads all 64 bits, one more than Scanner.Int gives.
func readSeed(s *jsonscan.Scanner) uint64 {
	at := s.Position()
	raw := s.Raw()
	if seed, err := strconv.ParseUint(string(raw), 10, 64); err == nil {
		return seed
	}
	respelled := jsonscan.NewSized(bytes.NewReader(raw), len(raw), s.Notices)
	seed := readCount(respelled, "a seed")
	s.Check(at, errors.Unwrap(respelled.Err()))
	return uint64(seed)
}

func readRoles(s *jsonscan.Scanner) []sim.RoleMark {
	var marks []sim.RoleMark
	s.List("a list of role marks")
	for s.More(len(marks)) {
		var mark sim.RoleMark
		for key, at := range s.Members("a role mark: an object in { }") {
			switch key {
			case "after":
				mark.After = readCount(s, "a number of steps")
			case "role":
				mark.Role = readText(s)
			case "cells":
				s.List("a list of cells")
				for i := 0; s.More(i); i++ {
					mark.Cells = append(mark.Cells, readCell(s))
					s.Check(at, limit.Check(len(mark.Cells), limit.Modules, "cells"))
				}
			default:
				refuseKey(s, key, at)
			}
		}
		marks = append(marks, mark)
		s.Check(s.Position(), limit.Check(len(marks), limit.Steps, "role marks"))
	}
	return marks
}
