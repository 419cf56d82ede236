package scenes

import (
	"slices"

	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/limit"
	"cubeflow/sim"
)

// A Label is a text that points at a place in the scene.
type Label struct {
	Text string
	Cell sim.Cell
	// Follow ties the label to the module that has Cell in the start, wherever it goes.
	Follow bool
	// From and To are the first and the last step during which the label shows,
	// counted from 1. Zero leaves that end open.
	From, To int
}

// During reports whether the label shows during a step.
func (l Label) During(step int) bool { return l.From <= step && (l.To == 0 || step <= l.To) }

// LabelsFor returns the scene's labels, timed for another schedule of its problem.
// Each keeps its share of every phase that next has under the same name, and
// otherwise of the whole.
func (s Scene) LabelsFor(next Scene) []Label {
	if len(s.Steps) == 0 || len(next.Steps) == 0 {
		return s.Labels
	}
	// The instants, in steps done, that answer to each other in the two schedules.
	old, now := []int{0}, []int{0}
	rest := next.Phases
	for _, phase := range s.Phases {
		i := slices.IndexFunc(rest, func(p Phase) bool { return p.Name == phase.Name })
		if i >= 0 && phase.Step-1 > old[len(old)-1] && phase.Step <= len(s.Steps) && rest[i].Step <= len(next.Steps) {
			old, now = append(old, phase.Step-1), append(now, rest[i].Step-1)
		}
		rest = rest[i+1:]
	}
	old, now = append(old, len(s.Steps)), append(now, len(next.Steps))
	retime := func(done int) int {
		done = min(done, len(s.Steps))
		i, exact := slices.BinarySearch(old, done)
		if exact {
			return now[i]
		}
		return now[i-1] + (done-old[i-1])*(now[i]-now[i-1])/(old[i]-old[i-1])
	}
	labels := slices.Clone(s.Labels)
	for i := range labels {
		l := &labels[i]
		if l.From > 0 {
			l.From = min(retime(l.From-1)+1, len(next.Steps))
		}
		if l.To > 0 {
			l.To = max(retime(l.To), l.From, 1)
		}
	}
	return labels
}

func readLabels(s *jsonscan.Scanner) []Label {
	var labels []Label
	s.List("a list of labels")
	for s.More(len(labels)) {
		at := s.Position()
		s.Check(at, limit.Check(len(labels)+1, limit.Modules, "labels"))
		var label Label
		anchors := 0
		for key, at := range s.Members(`a label such as {"text": "head", "cell": [0, 0, 1]}`) {
			switch key {
			case "text":
				label.Text = readText(s)
			case "cell", "module":
				label.Cell, label.Follow = readCell(s), key == "module"
				anchors++
			case "from":
				label.From = readCount(s, "a step")
			case "to":
				label.To = readCount(s, "a step")
			default:
				refuseKey(s, key, at)
			}
		}
		if anchors != 1 {
			s.Failf(at, `label %d needs either a "cell" or a "module"`, len(labels)+1)
		}
		labels = append(labels, label)
	}
	return labels
}

func (w nativeWriter) label(l Label) {
	label := object{nativeWriter: w, lead: "{", separator: ", "}
	label.value("text", l.Text)
	if l.Follow {
		label.key("module")
	} else {
		label.key("cell")
	}
	w.openCell(l.Cell)
	w.Text("]")
	if l.From > 0 {
		label.value("from", l.From)
	}
	if l.To > 0 {
		label.value("to", l.To)
	}
	w.Text("}")
}
