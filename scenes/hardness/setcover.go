package hardness

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"cubeflow/scenes"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

const (
	// clearance parts any two paths that one module must not be able to join.
	clearance   = 3
	spikeLength = 3
)

// The paper's colours, with a tint for the number gadgets.
var (
	setColor      = color.RGBA{140, 146, 158, 255}
	numberColor   = color.RGBA{196, 186, 166, 255}
	selectorColor = color.RGBA{30, 90, 200, 255}
	layerColor    = color.RGBA{120, 200, 245, 255}
	coverColor    = color.RGBA{160, 100, 210, 255}
	spikeColor    = color.RGBA{40, 170, 115, 255}
	mobileColor   = color.RGBA{240, 150, 0, 255}
	walkerColor   = color.RGBA{230, 60, 50, 255}
)

// Lengths are the distances in a [SetCover], in cells. A zero stands for a
// default that is small enough to draw, yet makes every smaller cover give a
// shorter schedule.
type Lengths struct {
	// SelectorGap, the paper's B, parts the selectors on a set's path.
	SelectorGap int
	// SetGap, the paper's C, parts the sets' paths.
	SetGap int
	// Climb, the paper's A, leads from the base to a set's first selector.
	Climb int
	// Far leads from the selectors to the number gadgets, from there to the
	// cover gadgets, and on to the comb that joins them. The paper has 100·k·A.
	Far int
}

// PaperLengths returns the lengths for which the paper proves the reduction.
func (s Sets) PaperLengths() Lengths {
	const selectorGap = 30
	k, n := len(s), s.Numbers()
	setGap := 2 * selectorGap * k
	climb := k*setGap + 2*k*(n-1)*selectorGap + n
	return Lengths{selectorGap, setGap, climb, 100 * k * climb}
}

// resolve fills in the defaults and checks the rest.
func (l Lengths) resolve(sets, numbers int) (Lengths, error) {
	narrowest := clearance * (numbers + 1)
	l.SelectorGap = cmp.Or(l.SelectorGap, clearance+1)
	l.SetGap = cmp.Or(l.SetGap, narrowest)
	// One more set must cost more than all the walking among selectors can save.
	l.Climb = cmp.Or(l.Climb, max((sets-1)*(numbers-1)*l.SelectorGap+1, clearance))
	l.Far = cmp.Or(l.Far, l.Climb)
	switch {
	case min(l.SelectorGap, l.Climb, l.Far) < clearance:
		return l, fmt.Errorf("every length must be at least %d", clearance)
	case l.SetGap < narrowest:
		return l, fmt.Errorf("the gap between sets must be at least %d for %s", narrowest, report.Count(numbers, "number"))
	case max(l.SelectorGap, l.SetGap, l.Climb, l.Far) > maxModules || max(l.SelectorGap*(numbers-1), l.SetGap*(sets-1)) > maxModules:
		return l, errTooLong
	}
	return l, nil
}

var errTooLong = fmt.Errorf("%w; choose smaller lengths", errTooLarge)

// A SetCover is the Immobile variant of the paper's construction from Set
// Cover. Its modules form a tree, and all are fixed but a walker and one cover
// module for each number. A cover module must rise by one cell, which it can do
// only while the walker closes a cycle through it, by bridging a selector of a
// set that holds the number. The way to each set's selectors is long.
type SetCover struct {
	sets    Sets
	numbers int
	lengths Lengths
	drawing drawing
	// covers holds the start cell of each number's cover module.
	covers []sim.Cell
}

// NewSetCover builds the construction.
func NewSetCover(sets Sets, lengths Lengths) (*SetCover, error) {
	if err := sets.check(); err != nil {
		return nil, err
	}
	s := &SetCover{numbers: sets.Numbers()}
	for _, set := range sets {
		s.sets = append(s.sets, slices.Compact(slices.Sorted(slices.Values(set))))
	}
	var err error
	if s.lengths, err = lengths.resolve(len(sets), s.numbers); err != nil {
		return nil, err
	}
	s.draw()
	if s.drawing.full {
		return nil, errTooLong
	}
	return s, nil
}

// Lengths returns the lengths in use, with the defaults filled in.
func (s *SetCover) Lengths() Lengths { return s.lengths }

// Sets are counted from 0 here, and numbers from 1. The base runs east along
// y = 0 and the sets' paths run north from it. Beyond them each number has a rail
// that runs east; the smaller the number, the farther north and the higher it is,
// so that its branches pass over the rails of the larger ones.

func (s *SetCover) foot(set int) sim.Cell { return sim.At(set*s.lengths.SetGap, 0, 0) }

// selector returns the empty cell between a set's path and a number's branch.
func (s *SetCover) selector(set, number int) sim.Cell {
	return s.foot(set).Add(sim.At(1, s.lengths.Climb+(number-1)*s.lengths.SelectorGap, 0))
}

// offset is how far east a number's branches turn, and how far north and up its
// rail lies, beyond those of the largest number.
func (s *SetCover) offset(number int) int { return clearance * (s.numbers - number) }

func (s *SetCover) branchX(set, number int) int {
	return int(s.foot(set).X) + clearance + s.offset(number)
}

// layerY is where the branches rise to their rails' height.
func (s *SetCover) layerY() int { return int(s.selector(0, s.numbers).Y) + clearance }

func (s *SetCover) rail(number, x int) sim.Cell {
	return sim.At(x, s.layerY()+s.lengths.Far+s.offset(number), s.offset(number))
}

func (s *SetCover) draw() {
	d := &s.drawing
	// Far is measured to the spikes on either side of a cover module.
	coverX := s.branchX(len(s.sets)-1, 1) + s.lengths.Far + 1
	combX := coverX + 1 + s.lengths.Far
	corner := d.line(setColor, sim.At(-1, 0, 0), sim.At(combX, 0, 0))
	for set := range s.sets {
		s.drawSet(set)
	}
	s.covers = make([]sim.Cell, s.numbers)
	for number := s.numbers; number >= 1; number-- {
		joint := s.rail(number, combX)
		if number < s.numbers {
			corner = d.line(layerColor, corner, corner.Neighbor(sim.PlusY))
			corner = d.line(layerColor, corner, corner.With(sim.AxisZ, joint.Z))
		}
		corner = d.line(setColor, corner, joint)
		s.drawNumber(number, coverX, combX)
	}
}

// drawSet draws a set's path, its selectors, and their branches up to the rails.
func (s *SetCover) drawSet(set int) {
	d, path := &s.drawing, s.foot(set)
	for _, number := range s.sets[set] {
		gap := s.selector(set, number)
		path = d.line(setColor, path, gap.Add(sim.At(-1, -1, 0)))
		path = d.line(selectorColor, path, gap.Neighbor(sim.MinusX))

		x := s.branchX(set, number)
		branch := d.line(selectorColor, gap, gap.Neighbor(sim.PlusX))
		branch = d.line(numberColor, branch, sim.At(x, int(gap.Y), 0))
		branch = d.line(numberColor, branch, sim.At(x, s.layerY(), 0))
		branch = d.line(layerColor, branch, sim.At(x, s.layerY(), s.offset(number)))
		d.line(numberColor, branch, s.rail(number, x).Neighbor(sim.MinusY))
	}
	if len(s.sets[set]) == 0 {
		d.line(setColor, path, path.With(sim.AxisY, int32(s.lengths.Climb)))
	}
}

// drawNumber draws a number's rail, with a gap between two spikes for its cover module.
func (s *SetCover) drawNumber(number, coverX, combX int) {
	d := &s.drawing
	firstSet := slices.IndexFunc(s.sets, func(set []int) bool { return slices.Contains(set, number) })
	d.line(numberColor, s.rail(number, s.branchX(firstSet, number)-1), s.rail(number, coverX-2))
	d.line(numberColor, s.rail(number, coverX+1), s.rail(number, combX-1))
	for _, x := range []int{coverX - 1, coverX + 1} {
		post := s.rail(number, x)
		d.put(coverColor, post)
		d.line(spikeColor, post, post.Add(sim.At(0, 0, spikeLength)))
		d.line(spikeColor, post, post.Add(sim.At(0, 0, -spikeLength)))
	}
	s.covers[number-1] = s.rail(number, coverX)
}

// Scene returns the start and the target, in the gadgets' colours and with their labels.
func (s *SetCover) Scene() scenes.Scene {
	travelers := []traveler{{s.foot(0).Neighbor(sim.PlusZ), s.foot(len(s.sets) - 1).Neighbor(sim.PlusZ), walkerColor}}
	for _, c := range s.covers {
		travelers = append(travelers, traveler{c, c.Neighbor(sim.PlusZ), mobileColor})
	}
	scene := s.drawing.scene(travelers...)
	scene.Fixed = slices.Clone(s.drawing.cells)
	scene.Name, scene.Labels = "The Set Cover construction", s.labels()
	scene.Description = fmt.Sprintf("The makespan shows how many of %s it takes to cover %s.",
		report.Count(len(s.sets), "set"), report.Count(s.numbers, "number"))
	return scene
}
