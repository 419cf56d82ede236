package hardness

import (
	"strconv"
	"strings"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// Labels names each clause, both sides of each variable, and the module that has
// to cross. Given an assignment, it names only the sides that stay.
func (s *SAT) Labels(assignment []bool) []scenes.Label {
	labels := []scenes.Label{{Text: "start", Cell: sim.At(-1, 0, 0)}, {Text: "goal", Cell: sim.At(s.end()+1, 0, 0)}}
	for v, gadget := range s.variables {
		side := func(sign int, suffix string) scenes.Label {
			return scenes.Label{Text: literalName(sign*(v+1)) + suffix, Cell: sim.At((gadget.first+gadget.last)/2, sign, 0)}
		}
		switch {
		case assignment == nil:
			labels = append(labels, side(+1, ""), side(-1, ""))
		case assignment[v]:
			labels = append(labels, side(+1, " is true"))
		default:
			labels = append(labels, side(-1, " is true"))
		}
	}
	return append(labels, s.clauses...)
}

func (side *combs) labels() (labels []scenes.Label) {
	for _, c := range side.all {
		labels = append(labels, scenes.Label{
			Text: listed(c.variables, " ∨ ", func(v int) string { return literalName(side.sign * (v + 1)) }),
			Cell: c.spine((c.teeth[0]+c.teeth[len(c.teeth)-1])/2, side.sign),
		})
	}
	return labels
}

// labels names the walker, each set, each number's cover module, and the selectors.
func (s *SetCover) labels() []scenes.Label {
	labels := []scenes.Label{{Text: "walker", Cell: s.foot(0).Neighbor(sim.PlusZ), Follow: true}}
	for i, set := range s.sets {
		labels = append(labels, scenes.Label{
			Text: "S" + subscript(i+1) + " = {" + listed(set, ", ", strconv.Itoa) + "}",
			Cell: s.foot(i).Add(sim.At(0, s.lengths.Climb/2, 0)),
		})
	}
	for i, c := range s.covers {
		labels = append(labels, scenes.Label{Text: "cover " + strconv.Itoa(i+1), Cell: c, Follow: true})
	}
	for i, set := range s.sets {
		for _, number := range set {
			labels = append(labels, scenes.Label{Text: strconv.Itoa(number), Cell: s.selector(i, number).Neighbor(sim.MinusX)})
		}
	}
	return labels
}

func literalName(literal int) string {
	if literal < 0 {
		return "¬x" + subscript(-literal)
	}
	return "x" + subscript(literal)
}

func subscript(n int) string {
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(n))
}

// listed joins the names of as many items as a label has room for.
func listed(items []int, separator string, name func(int) string) string {
	const most = 6
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, name(item))
	}
	if len(items) > most {
		names = append(names, "…")
	}
	return strings.Join(names, separator)
}
