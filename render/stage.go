package render

import (
	"image"
	"image/color"
	"slices"

	"cubeflow/assets"
	"cubeflow/internal/base/typeset"
	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

// Content is what a [Stage] shows. Its slices must not change afterwards.
type Content struct {
	// Problem has the modules in Start, and the ghost in Target.
	Problem sim.Problem
	// Colors may give each module of Start a colour. A zero or missing entry
	// stands for the theme's.
	// TargetColors does the same for Target.
	Colors, TargetColors []color.RGBA
	// Timeline, if not nil, is a schedule that begins at Problem.Start.
	Timeline *sim.Timeline
	Roles    []sim.RoleMark
	// Labels that come first have the first choice of a place.
	Labels []Label
}

// A Stage is a scene at one instant, ready to be drawn. It keeps the work that
// one picture can hand on to the next, and belongs to one goroutine at a time.
type Stage struct {
	content    Content
	bounds     sim.Box
	metaCorner sim.Cell        // the lowest cell of some meta-cell
	player     *sim.Player     // nil without a timeline
	indices    sim.Grid[int32] // of the modules, only without a timeline

	// The instant.
	fraction  float64 // of the coming step
	movers    []sim.Mover
	violation *sim.Violation

	body    *body
	painter *painter
	trails  map[int][]sim.Cell
	marks   []markCache

	picture    raster.Picture
	rasterizer raster.Rasterizer
	faceLists  [][]raster.Face // spare memory for the picture's glass

	setter      typeset.Setter
	followed    []int       // the module of each label, or -1
	labelPlaces map[int]int // by label, in the last picture
	missing     []rune      // letters that no font has
	crowdedOut  int         // the most labels that a picture had no room for
}

// NewStage returns a stage at the start of the schedule.
func NewStage(content Content) *Stage {
	p := content.Problem
	start := sim.Bounds(p.Start)
	s := &Stage{content: content, metaCorner: start.Min.With(sim.AxisZ, start.Max.Z+1)}
	var startCorners []sim.Cell
	if len(p.Start) > 0 {
		startCorners = []sim.Cell{start.Min, start.Max}
	}
	s.bounds = sim.Bounds(startCorners, p.Target, p.Obstacles)
	if content.Timeline != nil {
		s.player = content.Timeline.NewPlayer()
		s.arrive()
	} else {
		for module, c := range p.Start {
			s.indices.Put(c, int32(module))
		}
	}
	s.body, s.painter = newBody(s), newPainter(s)
	s.SetLabels(content.Labels)
	return s
}

// Player returns the stage's place in the timeline, or nil if it has none. It
// is only to be read: use [Stage.Seek] to move it.
func (s *Stage) Player() *sim.Player { return s.player }

// Seek goes to the instant at which a number of steps are done, such as 2.5 for
// halfway through the third. It stops at the ends of the schedule.
func (s *Stage) Seek(time float64) {
	if s.player == nil {
		return
	}
	if !(time > 0) { // or is not a number
		time = 0
	}
	time = min(time, float64(s.steps()))
	done := int(time)
	s.fraction = time - float64(done)
	if done != s.player.Done() {
		s.player.Seek(done)
		s.arrive()
	}
}

// arrive takes note of the step before which the player now stands.
func (s *Stage) arrive() {
	timeline, done := s.content.Timeline, s.player.Done()
	s.movers = s.player.Movers()
	s.violation = timeline.ViolationAt(done + 1)
	all := timeline.Violations()
	if s.violation != nil || len(all) == 0 {
		return
	}
	// A scene that is yet to be planned misses its target, but is not at fault.
	if last := &all[len(all)-1]; missesTarget(last) && done > 0 && done == len(timeline.Steps()) {
		s.violation = last
	} else if all[0].Rule == sim.RuleStart && done == 0 {
		s.violation = &all[0]
	}
}

func missesTarget(v *sim.Violation) bool { return v.Rule == sim.RuleTarget || v.Rule == sim.RuleColor }

// fault returns the violation that a view highlights now, or nil.
func (s *Stage) fault(view *View) *sim.Violation {
	if view.Unfinished && s.violation != nil && missesTarget(s.violation) {
		return nil
	}
	return s.violation
}

func (s *Stage) done() int {
	if s.player == nil {
		return 0
	}
	return s.player.Done()
}

func (s *Stage) time() float64 { return float64(s.done()) + s.fraction }

func (s *Stage) steps() int {
	if s.player == nil {
		return 0
	}
	return len(s.content.Timeline.Steps())
}

// cells returns the cell of each module before the coming step.
func (s *Stage) cells() []sim.Cell {
	if s.player == nil {
		return s.content.Problem.Start
	}
	return s.player.Cells()
}

func (s *Stage) moduleAt(c sim.Cell) (module int, ok bool) {
	if s.player != nil {
		return s.player.ModuleAt(c)
	}
	index, ok := s.indices.Get(c)
	return int(index), ok
}

// Bounds returns the box round the start, the target and the obstacles.
func (s *Stage) Bounds() sim.Box { return s.bounds }

// ActionBounds returns the box round the moves of the coming step, if it has any.
func (s *Stage) ActionBounds() (box sim.Box, ok bool) {
	for i, mover := range s.movers {
		if i == 0 {
			box = sim.Box{Min: mover.Move.From, Max: mover.Move.From}
		}
		box = box.Including(mover.Move.From).Including(mover.Move.To())
	}
	return box, len(s.movers) > 0
}

// Trail returns the cells through which a module passes in the whole schedule,
// those at the corners of convex transitions included. It is only to be read.
func (s *Stage) Trail(module int) []sim.Cell {
	if module < 0 || module >= len(s.content.Problem.Start) {
		return nil
	}
	if trail, ok := s.trails[module]; ok {
		return trail
	}
	const trailsKept = 64
	if s.trails == nil || len(s.trails) >= trailsKept {
		s.trails = map[int][]sim.Cell{}
	}
	s.trails[module] = s.follow(module)
	return s.trails[module]
}

func (s *Stage) follow(module int) []sim.Cell {
	at := s.content.Problem.Start[module]
	trail := []sim.Cell{at}
	timeline := s.content.Timeline
	if timeline == nil {
		return trail
	}
	var player *sim.Player // only it knows what becomes of an illegal step
	for i, step := range timeline.Steps() {
		index := slices.IndexFunc(step, func(m sim.Move) bool { return carries(m, at) })
		if index < 0 {
			continue
		}
		corner := at.Neighbor(step[index].First)
		next := corner.Neighbor(step[index].Second)
		if timeline.ViolationAt(i+1) != nil {
			if player == nil {
				player = timeline.NewPlayer()
			}
			player.Seek(i + 1)
			if next = player.Cells()[module]; next == at {
				continue
			}
		}
		if corner != next {
			trail = append(trail, corner)
		}
		at, trail = next, append(trail, next)
	}
	return trail
}

// carries reports whether the module in a cell takes part in a move.
func carries(m sim.Move, c sim.Cell) bool {
	if m.Ahead == 0 {
		return m.From == c
	}
	return sim.Box{Min: m.From, Max: m.From}.Including(m.Head()).Contains(c)
}

// Draw fills dst with the picture, in premultiplied colours.
func (s *Stage) Draw(dst *image.RGBA, view View) {
	if dst.Rect.Empty() {
		return
	}
	c := s.compose(dst.Rect.Size(), &view)
	s.rasterizer.Draw(dst, c.picture)
	text := s.annotate(c, dst.Rect)
	text.draw(dst)
	s.noteMissing(text)
}

// Thumbnail returns a small picture of the current instant.
func (s *Stage) Thumbnail(size image.Point, theme assets.Theme) *image.RGBA {
	view := DefaultView(theme)
	view.Camera, view.Axes, view.Samples, view.Scale = s.Fit(view.Camera.Facing(HomeView(s.content.Problem)), size), false, 2, 0.6
	view.HideLabels = true
	thumbnail := image.NewRGBA(image.Rectangle{Max: size})
	s.Draw(thumbnail, view)
	return thumbnail
}
