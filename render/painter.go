package render

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"cubeflow/assets"
	"cubeflow/internal/base/lattice"
	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/voxel"
	"cubeflow/sim"
)

// blendLevels is the number of shades through which a morph passes. Each costs
// a repaint of the whole surface.
const blendLevels = 64

// A painter chooses the look of each module.
type painter struct {
	stage   *Stage
	colored bool // whether any module has a colour of its own
	fixed   *sim.Set
	roles   roleBook

	wanted      sim.Grid[color.RGBA] // in the cells of the target that have a colour
	firstWanted color.RGBA
	onlyWanted  color.RGBA // zero unless the whole target has one colour

	// These are made when first needed.
	target *sim.Set
	ends   []sim.Cell // of the modules, after the last step

	scheme     scheme
	offenders  *sim.Set
	cutOff     []sim.Cell // by a step that breaks the backbone
	cutOffSet  *sim.Set
	cutModules []bool
}

// A scheme is all on which looks depend, apart from the module and its cell.
type scheme struct {
	theme     assets.Theme
	coloring  Coloring
	violation *sim.Violation
	swatches  bool // whether a module shows the colour that its cell wants
	epoch     int  // changes when the facts behind the colouring do
}

func newPainter(s *Stage) *painter {
	problem := s.content.Problem
	p := &painter{
		stage:   s,
		colored: slices.ContainsFunc(s.content.Colors, func(c color.RGBA) bool { return c != color.RGBA{} }),
		fixed:   sim.NewSet(problem.Fixed),
		roles:   newRoleBook(s.content.Roles),
	}
	for i, c := range s.content.TargetColors[:min(len(s.content.TargetColors), len(problem.Target))] {
		if c = opaqueOr(c, c); c.A != 0 {
			p.wanted.Put(problem.Target[i], c)
			p.firstWanted = cmp.Or(p.firstWanted, c)
		}
	}
	if colors := s.content.TargetColors; p.wanted.Len() == len(problem.Target) && !slices.ContainsFunc(colors, func(c color.RGBA) bool { return c != colors[0] }) {
		p.onlyWanted = p.firstWanted
	}
	return p
}

func (p *painter) hasGoals() bool {
	return p.stage.content.Problem.Rules.MatchColors && p.wanted.Len() > 0
}

func (p *painter) resolve(coloring Coloring) Coloring {
	switch {
	case coloring != ColorAuto:
		return coloring
	case p.hasGoals():
		return ColorOwn
	case p.wanted.Len() > 0:
		return ColorMorph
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
	next := scheme{theme: view.Theme, coloring: p.resolve(view.Coloring), violation: s.fault(view), swatches: view.Ghost && p.hasGoals()}
	switch next.coloring {
	case ColorFreedom:
		next.epoch = s.done()
	case ColorRole:
		p.roles.seek(s.done())
		next.epoch = p.roles.applied
	case ColorMorph:
		next.epoch = int(math.Round(blendLevels * Ease(s.time()/float64(max(s.steps(), 1)))))
	}
	if next == p.scheme && p.offenders != nil {
		return false
	}
	if next.coloring == ColorFreedom {
		p.cutModules = lattice.CutModules(s.cells(), s.moduleAt)
	}
	if (next.coloring == ColorPlacement || next.coloring == ColorMorph && next.epoch > 0) && p.target == nil {
		p.target = sim.NewSet(s.content.Problem.Target)
	}
	if next.coloring == ColorMorph && next.epoch > 0 && p.ends == nil {
		player := s.content.Timeline.NewPlayer()
		player.Seek(s.steps())
		p.ends = player.Cells()
	}
	if next.violation != p.scheme.violation || p.offenders == nil {
		p.blame(next.violation)
	}
	p.scheme = next
	return true
}

// blame finds the cells that show a violation, which may be nil.
func (p *painter) blame(violation *sim.Violation) {
	var offenders []sim.Cell
	p.cutOff = nil
	if violation != nil {
		offenders = violation.Cells
	}
	if violation != nil && violation.Rule == sim.RuleBackbone {
		offenders, p.cutOff = offenders[:1], p.stage.cutOffBy(offenders[0])
	}
	p.offenders, p.cutOffSet = sim.NewSet(offenders), sim.NewSet(p.cutOff)
}

// cutOffBy returns the still modules that the coming step parts from the bulk
// of the piece in which a mover stands.
func (s *Stage) cutOffBy(mover sim.Cell) []sim.Cell {
	var moving sim.Set
	for _, m := range s.movers {
		moving.Add(m.Move.From)
	}
	for _, piece := range sim.Components(s.cells()) {
		if !slices.Contains(piece, mover) {
			continue
		}
		if parts := sim.Components(moving.Without(piece)); len(parts) > 1 {
			return slices.Concat(parts[1:]...)
		}
	}
	return nil
}

func (p *painter) still(c sim.Cell) voxel.Look {
	module, _ := p.stage.moduleAt(c)
	return p.look(module, c, false)
}

func (p *painter) moving(m sim.Mover) voxel.Look { return p.look(m.Module, m.Move.From, true) }

func (p *painter) obstacle(sim.Cell) voxel.Look {
	return voxel.Look{Color: raster.Pack(p.scheme.theme.Obstacle), Tag: -1, Pattern: raster.Hatch}
}

func (p *painter) ghost(c sim.Cell) voxel.Look {
	wanted, _ := p.wanted.Get(c)
	return voxel.Look{Color: raster.Pack(ghostColor(wanted, &p.scheme.theme))}
}

// ghostColor returns a cell's colour as glass. One that is as dark or as light as
// the background would vanish, and so moves toward the colour of the text.
func ghostColor(wanted color.RGBA, theme *assets.Theme) color.RGBA {
	if wanted.A == 0 {
		return theme.Ghost
	}
	const enough = 110                                                                            // levels of grey
	grey := func(c color.RGBA) int { return (299*int(c.R) + 587*int(c.G) + 114*int(c.B)) / 1000 } // ITU-R BT.601
	contrast := grey(wanted) - grey(theme.Background)
	return raster.Pack(wanted).Mix(raster.Pack(theme.Text), uint32(max(enough-max(contrast, -contrast), 0))).Unpack()
}

func (p *painter) look(module int, c sim.Cell, moving bool) voxel.Look {
	theme := &p.scheme.theme
	look := voxel.Look{Tag: int32(module)}
	plain := theme.Module
	if p.fixed.Len() > 0 && p.fixed.Has(p.stage.content.Problem.Start[module]) {
		look.Pattern, plain = raster.Stud, theme.Fixed
	}
	if p.scheme.swatches {
		if wanted, wrong := p.wantsOther(c, module); wrong {
			look.Pattern = raster.Swatch(raster.Pack(wanted))
		}
	}
	switch {
	case p.scheme.violation != nil && p.offenders.Has(c):
		look.Color = raster.Pack(theme.Violation)
	case p.scheme.violation != nil && p.cutOffSet.Has(c):
		look.Color = raster.Pack(theme.CutOff)
	default:
		look.Color = raster.Pack(p.color(module, c, moving, plain))
	}
	return look
}

// own returns the colour that travels with a module, or plain if it has none.
func (p *painter) own(module int, plain color.RGBA) color.RGBA {
	if colors := p.stage.content.Colors; module < len(colors) {
		return opaqueOr(colors[module], plain)
	}
	return plain
}

// wantsOther returns the colour that is a cell's goal, if a module lacks it.
func (p *painter) wantsOther(c sim.Cell, module int) (wanted color.RGBA, wrong bool) {
	wanted, ok := p.wanted.Get(c)
	return wanted, ok && p.hasGoals() && wanted != p.own(module, color.RGBA{})
}

// color returns what the colouring gives a module, or plain if nothing special.
func (p *painter) color(module int, c sim.Cell, moving bool, plain color.RGBA) color.RGBA {
	theme := &p.scheme.theme
	switch p.scheme.coloring {
	case ColorOwn:
		return p.own(module, plain)
	case ColorMorph:
		own := p.own(module, plain)
		if p.scheme.epoch == 0 || !p.target.Has(p.ends[module]) {
			return own
		}
		wanted, _ := p.wanted.Get(p.ends[module])
		return raster.Pack(own).Mix(raster.Pack(opaqueOr(wanted, plain)), uint32(p.scheme.epoch*256/blendLevels)).Unpack()
	case ColorPlacement:
		if _, wrong := p.wantsOther(c, module); wrong || !p.target.Has(c) {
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
