package demos

import (
	"cmp"
	"slices"

	"cubeflow/scenes"
	"cubeflow/sim"
)

// A slide is one phase of a script, to be labelled and framed. If a plan has no
// such phase, the slide has no steps and its methods do nothing.
type slide struct {
	*script
	index       int
	first, last int // steps
}

// slide returns the phase of that name.
func (s *script) slide(name string) slide {
	phases := s.scene.Phases
	i := slices.IndexFunc(phases, func(p scenes.Phase) bool { return p.Name == name })
	switch {
	case i < 0:
		return slide{s, i, 1, 0}
	case i+1 < len(phases):
		return slide{s, i, phases[i].Step, phases[i+1].Step - 1}
	}
	return slide{s, i, phases[i].Step, len(s.scene.Steps)}
}

// still puts a phase in which nothing moves before another. It must come before any label.
func (s *script) still(before, name, caption string) {
	const secondsToRead = 5
	scene, next := &s.scene, s.slide(before)
	scene.Steps = slices.Insert(scene.Steps, next.first-1, sim.Step{})
	for i := range scene.Phases[next.index:] {
		scene.Phases[next.index+i].Step++
	}
	for i := range scene.Roles {
		if mark := &scene.Roles[i]; mark.After >= next.first {
			mark.After++
		}
	}
	added := scenes.Phase{Phase: sim.Phase{Name: name, Step: next.first}, Caption: caption, Speed: 1.0 / secondsToRead}
	scene.Phases = slices.Insert(scene.Phases, next.index, added)
}

// add shows labels for as long as the slide lasts.
func (s slide) add(labels ...scenes.Label) slide {
	for _, l := range labels {
		if l.From, l.To = s.first, s.last; s.first <= s.last {
			s.scene.Labels = append(s.scene.Labels, l)
		}
	}
	return s
}

// label points at a cell.
func (s slide) label(text string, c sim.Cell) slide { return s.add(scenes.Label{Text: text, Cell: c}) }

// follow points at the module that has a cell in the start.
func (s slide) follow(text string, start sim.Cell) slide {
	return s.add(scenes.Label{Text: text, Cell: start, Follow: true})
}

// unlabel takes the labels with those texts off the slide, and leaves them on the others.
func (s slide) unlabel(texts ...string) {
	var kept []scenes.Label
	for _, l := range s.scene.Labels {
		if s.index < 0 || !slices.Contains(texts, l.Text) {
			kept = append(kept, l)
			continue
		}
		before, after, last := l, l, cmp.Or(l.To, len(s.scene.Steps))
		if before.To = min(last, s.first-1); before.To >= max(l.From, 1) {
			kept = append(kept, before)
		}
		if after.From = max(l.From, s.last+1); after.From <= last {
			kept = append(kept, after)
		}
	}
	s.scene.Labels = kept
}

// tint gives cells a role, and so a colour, from the slide on.
func (s slide) tint(role string, cells []sim.Cell) slide {
	if s.index >= 0 {
		s.scene.Roles = append(s.scene.Roles, sim.RoleMark{After: s.first - 1, Role: role, Cells: cells})
		slices.SortStableFunc(s.scene.Roles, func(a, b sim.RoleMark) int { return a.After - b.After })
	}
	return s
}

func (s slide) view(view scenes.View) slide {
	if s.index >= 0 {
		s.scene.Phases[s.index].View = &view
	}
	return s
}

func (s slide) camera(camera *scenes.Camera) slide {
	if s.index >= 0 {
		s.scene.Phases[s.index].Camera = camera
	}
	return s
}

// near returns a camera with the angles of another that shows span cells about c.
func near(angles *scenes.Camera, c sim.Cell, span float64) *scenes.Camera {
	return &scenes.Camera{Yaw: angles.Yaw, Pitch: angles.Pitch, Center: [3]float64{float64(c.X), float64(c.Y), float64(c.Z)}, Span: span}
}

// labelRole labels the one cell that has a role, wherever the role goes.
func (s *script) labelRole(role string) {
	labels := &s.scene.Labels
	previous := -1
	for _, mark := range s.scene.Roles {
		if mark.Role != role || len(mark.Cells) == 0 {
			continue
		}
		// A mark at the very end still has to show, and the last step stands for the end too.
		from := min(mark.After+1, len(s.scene.Steps))
		if previous >= 0 && (*labels)[previous].From == from {
			(*labels)[previous].Cell = mark.Cells[0]
			continue
		}
		if previous >= 0 {
			(*labels)[previous].To = from - 1
		}
		previous, *labels = len(*labels), append(*labels, scenes.Label{Text: role, Cell: mark.Cells[0], From: from})
	}
}
