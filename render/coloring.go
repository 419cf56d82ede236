package render

import (
	"cmp"
	"image/color"

	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

// A Coloring says what the colour of a module tells.
type Coloring uint8

// The colourings.
const (
	// ColorAuto is ColorOwn if the target's colours are goals, and ColorMorph
	// if it has others. Failing that it is ColorRole if the scene has roles,
	// else ColorOwn if it has colours, else ColorMotion.
	ColorAuto      Coloring = iota
	ColorOwn                // the colour that travels with the module
	ColorMotion             // moving or still in the coming step
	ColorPlacement          // on a cell of the target that accepts its colour, or not
	ColorFreedom            // free, or a cut module that holds the rest together
	ColorRole               // the role of its cell in the algorithm
	ColorMorph              // its own at the start, blending into that of the cell where it ends
)

// Colorings returns every colouring.
func Colorings() []Coloring {
	return []Coloring{ColorAuto, ColorOwn, ColorMotion, ColorPlacement, ColorFreedom, ColorRole, ColorMorph}
}

func (c Coloring) String() string {
	names := [...]string{"auto", "own", "motion", "placement", "freedom", "role", "morph"}
	if int(c) >= len(names) {
		return "unknown"
	}
	return names[c]
}

// A LegendEntry says what one colour means.
type LegendEntry struct {
	Label string
	Color color.RGBA
}

// Legend explains the colours that a view gives the current instant.
func (s *Stage) Legend(view View) []LegendEntry {
	theme, problem := view.Theme, s.content.Problem
	var entries []LegendEntry
	add := func(wanted bool, label string, c color.RGBA) {
		if wanted {
			entries = append(entries, LegendEntry{label, c})
		}
	}
	faint := func(c color.RGBA) color.RGBA { return raster.Pack(theme.Background).Mix(raster.Pack(c), 90).Unpack() }
	scheduled := s.steps() > 0
	switch s.painter.resolve(view.Coloring) {
	case ColorMotion:
		add(scheduled, "moving", theme.Mover)
		add(scheduled, "still", theme.Module)
	case ColorPlacement:
		add(true, "in place", theme.Placed)
		add(true, "misplaced", theme.Misplaced)
	case ColorFreedom:
		add(true, "free", theme.Placed)
		add(true, "cut module", theme.Misplaced)
	case ColorRole:
		roles := &s.painter.roles
		roles.seek(s.done())
		for i, name := range roles.names {
			add(roles.counts[i] > 0, cmp.Or(spokenRoles[name], name), roles.colors[i])
		}
		others, name := s.hasModulesWithoutRole(), "other modules"
		if roles.byCell.Len() == 0 && scheduled {
			name = "still"
		}
		add(others && scheduled, "moving", theme.Mover) // a role's colour comes first
		add(others, name, theme.Neutral)
	}
	add(len(problem.Fixed) > 0, "fixed", theme.Fixed)
	add(len(problem.Obstacles) > 0, "obstacle", theme.Obstacle)
	add(view.Ghost && len(problem.Target) > 0, "target", faint(ghostColor(s.painter.onlyWanted, &theme)))
	add(view.Ghost && s.painter.hasGoals(), "inner square: the colour wanted", s.painter.firstWanted)
	add(!view.HideBounds && s.limits() != sim.Limits{}, boundsName(s.limits()), faint(theme.Grid))
	if fault := s.fault(&view); fault != nil {
		add(true, "breaks the rule: "+string(fault.Rule), theme.Violation)
		add(fault.Rule == sim.RuleBackbone, "cut off", theme.CutOff)
	}
	return entries
}

// hasModulesWithoutRole passes over the one or two that step outside their role's
// cells on their way, for which the legend would flicker.
func (s *Stage) hasModulesWithoutRole() bool {
	roles, cells := &s.painter.roles.byCell, s.cells()
	allowance := len(cells) / 200
	for _, c := range cells {
		if !roles.Has(c) {
			if allowance--; allowance < 0 {
				return true
			}
		}
	}
	return false
}
