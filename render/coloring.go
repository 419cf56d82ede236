package render

import (
	"cmp"
	"image/color"
	"slices"

	"cubeflow/assets"
	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/voxel"
	"cubeflow/sim"
)

// A Coloring says what the colour of a module tells.
type Coloring uint8

// The colourings.
const (
	// ColorAuto is ColorRole if the scene has roles, else ColorOwn if it has
	// colours, else ColorMotion.
	ColorAuto      Coloring = iota
	ColorOwn                // the colour that travels with the module
	ColorMotion             // moving or still in the coming step
	ColorPlacement          // on a cell of the target or not
	ColorFreedom            // free, or a cut module that holds the rest together
	ColorRole               // the role of its cell in the algorithm
)

// Colorings returns every colouring.
func Colorings() []Coloring {
	return []Coloring{ColorAuto, ColorOwn, ColorMotion, ColorPlacement, ColorFreedom, ColorRole}
}

func (c Coloring) String() string {
	names := [...]string{"auto", "own", "motion", "placement", "freedom", "role"}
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
	scheduled := s.content.Timeline != nil && len(s.content.Timeline.Steps()) > 0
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
			add(roles.counts[i] > 0, name, roles.colors[i])
		}
		add(scheduled, "moving, no role", theme.Mover)
		add(true, "no role", theme.Neutral)
	}
	add(len(problem.Fixed) > 0, "fixed", theme.Fixed)
	add(len(problem.Obstacles) > 0, "obstacle", theme.Obstacle)
	add(view.Ghost && len(problem.Target) > 0, "target", raster.Pack(theme.Background).Mix(raster.Pack(theme.Ghost), 90).Unpack())
	if fault := s.fault(&view); fault != nil {
		add(true, "breaks the rule: "+string(fault.Rule), theme.Violation)
	}
	return entries
}

// A painter chooses the look of each module.
type painter struct {
	stage   *Stage
	colored bool // whether any module has a colour of its own
	fixed   *sim.Set
	target  *sim.Set // made when first needed
	roles   roleBook

	scheme     scheme
	offenders  *sim.Set
	cutModules []bool
}

// A scheme is all on which looks depend, apart from the module and its cell.
type scheme struct {
	theme     assets.Theme
	coloring  Coloring
	violation *sim.Violation
	epoch     int // changes when the facts behind the colouring do
}

func newPainter(s *Stage) *painter {
	return &painter{
		stage:   s,
		colored: slices.ContainsFunc(s.content.Colors, func(c color.RGBA) bool { return c != color.RGBA{} }),
		fixed:   sim.NewSet(s.content.Problem.Fixed),
		roles:   newRoleBook(s.content.Roles),
	}
}

func (p *painter) resolve(coloring Coloring) Coloring {
	switch {
	case coloring != ColorAuto:
		return coloring
	case len(p.roles.names) > 0:
		return ColorRole
	case p.colored:
		return ColorOwn
	default:
		return ColorMotion
	}
}

// update adopts a view, and reports whether earlier looks are out of date.
func (p *painter) update(view *View) bool {
	s := p.stage
	next := scheme{theme: view.Theme, coloring: p.resolve(view.Coloring), violation: s.fault(view)}
	switch next.coloring {
	case ColorFreedom:
		next.epoch = s.done()
	case ColorRole:
		p.roles.seek(s.done())
		next.epoch = p.roles.applied
	}
	if next == p.scheme && p.offenders != nil {
		return false
	}
	if next.coloring == ColorFreedom {
		p.cutModules = cutModules(s.cells(), s.moduleAt)
	}
	if next.coloring == ColorPlacement && p.target == nil {
		p.target = sim.NewSet(s.content.Problem.Target)
	}
	p.scheme, p.offenders = next, &sim.Set{}
	if next.violation != nil {
		p.offenders = sim.NewSet(next.violation.Cells)
	}
	return true
}

func (p *painter) still(c sim.Cell) voxel.Look {
	module, _ := p.stage.moduleAt(c)
	return p.look(module, c, false)
}

func (p *painter) moving(m sim.Mover) voxel.Look { return p.look(m.Module, m.Move.From, true) }

func (p *painter) obstacle(sim.Cell) voxel.Look {
	return voxel.Look{Color: raster.Pack(p.scheme.theme.Obstacle), Tag: -1, Pattern: raster.Hatch}
}

func (p *painter) ghost(sim.Cell) voxel.Look {
	return voxel.Look{Color: raster.Pack(p.scheme.theme.Ghost)}
}

func (p *painter) look(module int, c sim.Cell, moving bool) voxel.Look {
	theme := &p.scheme.theme
	look := voxel.Look{Tag: int32(module)}
	plain := theme.Module
	if p.fixed.Len() > 0 && p.fixed.Has(p.stage.content.Problem.Start[module]) {
		look.Pattern, plain = raster.Stud, theme.Fixed
	}
	look.Color = raster.Pack(p.color(module, c, moving, plain))
	if p.offenders.Has(c) {
		look.Color = raster.Pack(theme.Violation)
	}
	return look
}

// color returns what the colouring gives a module, or plain if nothing special.
func (p *painter) color(module int, c sim.Cell, moving bool, plain color.RGBA) color.RGBA {
	theme := &p.scheme.theme
	switch p.scheme.coloring {
	case ColorOwn:
		if colors := p.stage.content.Colors; module < len(colors) {
			return opaqueOr(colors[module], plain)
		}
		return plain
	case ColorPlacement:
		if !p.target.Has(c) {
			return theme.Misplaced
		}
		return theme.Placed
	case ColorFreedom:
		if p.cutModules[module] {
			return theme.Misplaced
		}
		return theme.Placed
	case ColorRole:
		if role, ok := p.roles.byCell.Get(c); ok {
			return p.roles.colors[role]
		}
		if plain == theme.Module {
			plain = theme.Neutral
		}
	}
	if moving {
		return theme.Mover
	}
	return plain
}

// A roleBook knows the role of each cell after some number of steps.
type roleBook struct {
	marks   []sim.RoleMark // in the order in which they take effect
	names   []string
	indices map[string]int32
	colors  []color.RGBA

	applied int // marks
	byCell  sim.Grid[int32]
	counts  []int // of the cells with each role
}

func newRoleBook(marks []sim.RoleMark) roleBook {
	book := roleBook{marks: slices.Clone(marks), indices: map[string]int32{}}
	slices.SortStableFunc(book.marks, func(a, b sim.RoleMark) int { return cmp.Compare(a.After, b.After) })
	// The palette's orange would pass for a mover.
	palette := slices.Delete(assets.Palette(), 1, 2)
	for _, mark := range book.marks {
		if _, known := book.indices[mark.Role]; known || mark.Role == "" {
			continue
		}
		index := len(book.names)
		// Once the palette is used up it comes round again, paler each time.
		pallor := uint32(index / len(palette) % 3 * 100)
		book.indices[mark.Role] = int32(index)
		book.names = append(book.names, mark.Role)
		book.colors = append(book.colors, raster.Pack(palette[index%len(palette)]).Mix(raster.Pack(white), pallor).Unpack())
	}
	book.counts = make([]int, len(book.names))
	return book
}

var white = color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}

func (b *roleBook) seek(done int) {
	if b.applied > 0 && b.marks[b.applied-1].After > done {
		b.applied = 0
		b.byCell.Clear()
		clear(b.counts)
	}
	for ; b.applied < len(b.marks) && b.marks[b.applied].After <= done; b.applied++ {
		mark := b.marks[b.applied]
		role, named := b.indices[mark.Role]
		for _, c := range mark.Cells {
			if old, ok := b.byCell.Get(c); ok {
				b.counts[old]--
				b.byCell.Delete(c)
			}
			if named {
				b.counts[role]++
				b.byCell.Put(c, role)
			}
		}
	}
}
