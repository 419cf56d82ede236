package edit

import (
	"image/color"
	"reflect"
	"slices"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// An entry rebuilds one scene from its neighbour in the history. It keeps only
// the stretch of each long list that differs, so a click on a large shape costs
// a few bytes and the history needs no limit.
type entry struct {
	label   string
	version uint64

	rest                            scenes.Scene // without the lists below
	start, target, fixed, obstacles splice[sim.Cell]
	colors, targetColors            splice[color.RGBA]
	steps                           splice[sim.Step]
}

// newEntry returns the entry that rebuilds wanted from shown.
func newEntry(label string, version uint64, wanted, shown scenes.Scene) entry {
	return entry{
		label:        label,
		version:      version,
		rest:         withoutLists(wanted),
		start:        newSplice(wanted.Start, shown.Start, equal),
		target:       newSplice(wanted.Target, shown.Target, equal),
		fixed:        newSplice(wanted.Fixed, shown.Fixed, equal),
		obstacles:    newSplice(wanted.Obstacles, shown.Obstacles, equal),
		colors:       newSplice(wanted.Colors, shown.Colors, equal),
		targetColors: newSplice(wanted.TargetColors, shown.TargetColors, equal),
		steps: newSplice(wanted.Steps, shown.Steps, func(a, b sim.Step) bool {
			return Same(a, b) || slices.Equal(a, b)
		}),
	}
}

func withoutLists(s scenes.Scene) scenes.Scene {
	s.Problem, s.Colors, s.TargetColors, s.Steps = sim.Problem{Rules: s.Rules}, nil, nil, nil
	return s
}

func (e entry) restore(shown scenes.Scene) scenes.Scene {
	s := e.rest
	s.Start = e.start.apply(shown.Start)
	s.Target = e.target.apply(shown.Target)
	s.Fixed = e.fixed.apply(shown.Fixed)
	s.Obstacles = e.obstacles.apply(shown.Obstacles)
	s.Colors = e.colors.apply(shown.Colors)
	s.TargetColors = e.targetColors.apply(shown.TargetColors)
	s.Steps = e.steps.apply(shown.Steps)
	return s
}

func (e entry) changesNothing(shown scenes.Scene) bool {
	return e.start.identity && e.target.identity && e.fixed.identity && e.obstacles.identity &&
		e.colors.identity && e.targetColors.identity && e.steps.identity &&
		reflect.DeepEqual(e.rest, withoutLists(shown))
}

// A splice keeps the head and the tail of a list, and replaces what is between.
type splice[T any] struct {
	identity   bool
	head, tail int
	between    []T
}

func equal[T comparable](a, b T) bool { return a == b }

func newSplice[T any](wanted, shown []T, equal func(a, b T) bool) splice[T] {
	if Same(wanted, shown) {
		return splice[T]{identity: true}
	}
	common := min(len(wanted), len(shown))
	head, tail := 0, 0
	for head < common && equal(wanted[head], shown[head]) {
		head++
	}
	for head+tail < common && equal(wanted[len(wanted)-1-tail], shown[len(shown)-1-tail]) {
		tail++
	}
	switch {
	case head == len(wanted) && head == len(shown):
		return splice[T]{identity: true}
	case head+tail == 0:
		return splice[T]{between: wanted}
	default:
		return splice[T]{head: head, tail: tail, between: slices.Clone(wanted[head : len(wanted)-tail])}
	}
}

func (s splice[T]) apply(shown []T) []T {
	switch {
	case s.identity:
		return shown
	case s.head+s.tail == 0:
		return s.between
	default:
		return slices.Concat(shown[:s.head], s.between, shown[len(shown)-s.tail:])
	}
}
