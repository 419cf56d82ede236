package render

import (
	"slices"

	"cubeflow/render/internal/voxel"
	"cubeflow/sim"
)

// A body is the stage's cubes, sorted into those that stand and those that move.
type body struct {
	stage            *Stage
	still            *voxel.Volume
	ghost, obstacles *voxel.Volume

	pose   pose       // for which still is arranged
	cells  []sim.Cell // of the modules in that pose
	lifted []sim.Mover

	clip   sim.Box
	movers []movingCube // those that may be seen; nil when out of date

	bounds     sim.Box
	boundsDone int // the steps done when bounds was found, or -1
}

// A pose is all on which the cells of the still modules depend.
type pose struct {
	done        int
	underWay    bool
	solidMovers bool
	solidBody   bool
}

// A movingCube is a mover with what is needed to draw it during its step.
type movingCube struct {
	sim.Mover
	look          voxel.Look
	before, after voxel.Neighborhood // round the two ends of its move
	hiddenBy      voxel.Neighborhood // the neighbours that cover its faces throughout
}

func newBody(s *Stage) *body {
	p := s.content.Problem
	b := &body{stage: s, still: voxel.Of(p.Start), obstacles: voxel.Of(p.Obstacles), ghost: voxel.Of(p.Target), boundsDone: -1}
	b.pose.done = -1
	if s.player != nil {
		b.cells = slices.Clone(p.Start)
	}
	return b
}

// update brings the body to the stage's instant, and returns the surface of the
// still modules.
func (b *body) update(view *View) []*voxel.Chunk {
	s := b.stage
	next := pose{s.done(), s.fraction > 0, view.XRay || !view.Backbone, !view.XRay}
	if next != b.pose {
		b.pose, b.movers = next, nil
		b.catchUp()
		b.lift()
	}
	if s.painter.update(view) {
		b.still.Repaint()
		b.obstacles.Repaint()
		b.ghost.Repaint()
		b.movers = nil
	}
	if clip := view.Cut.kept(); clip != b.clip {
		b.clip, b.movers = clip, nil
	}
	surface := b.still.Surface(b.clip, s.painter.still)
	if b.movers == nil {
		b.findMovers()
	}
	return surface
}

// catchUp makes the volume hold every module where the player has it.
func (b *body) catchUp() {
	s := b.stage
	if s.player == nil {
		return
	}
	cells := s.cells()
	var moved []int
	for module, c := range cells {
		if c != b.cells[module] {
			moved = append(moved, module)
		}
	}
	// A fresh volume also sheds the chunks that a travelling shape has left.
	if len(moved) > len(cells)/2 {
		b.still = voxel.Of(cells)
		copy(b.cells, cells)
		return
	}
	restore := func(c sim.Cell) {
		content := voxel.Empty
		if _, ok := s.moduleAt(c); ok {
			content = voxel.Filled
		}
		b.still.Set(c, content)
	}
	for _, mover := range b.lifted {
		restore(mover.Move.From)
	}
	for _, module := range moved {
		restore(b.cells[module])
		restore(cells[module])
		b.cells[module] = cells[module]
	}
}

// lift takes the movers out of the volume. A cell that they fill throughout,
// as they do along a run, keeps hiding its neighbours. That spares drawing the
// tunnels through the inside, in which most of the motion happens.
func (b *body) lift() {
	b.lifted = b.stage.movers
	var arrivals sim.Grid[sim.Direction]
	for _, mover := range b.lifted {
		if b.pose.underWay && slides(mover) {
			arrivals.Put(mover.Move.To(), mover.Move.First)
		}
	}
	for _, mover := range b.lifted {
		content := voxel.Empty
		arrival, _ := arrivals.Get(mover.Move.From)
		if b.pose.solidMovers && (!b.pose.underWay || slides(mover) && arrival == mover.Move.First) {
			content = voxel.Covered
		}
		b.still.Set(mover.Move.From, content)
		b.still.Reserve(mover.Move.To())
	}
}

func slides(m sim.Mover) bool { return !m.Move.IsConvex() && !m.TurnsBack }

func (b *body) findMovers() {
	var faces voxel.Neighborhood
	for _, d := range sim.Directions {
		faces |= voxel.At(d.Offset())
	}
	b.movers = []movingCube{}
	for _, mover := range b.lifted {
		from, to := mover.Move.From, mover.Move.To()
		if !b.clip.Contains(from) && (!b.pose.underWay || !b.clip.Contains(to)) {
			continue
		}
		cube := movingCube{Mover: mover, before: b.still.Around(from), after: b.still.Around(to)}
		cube.hiddenBy = b.cover(&cube)
		if cube.hiddenBy&faces == faces {
			continue
		}
		if !b.pose.solidBody {
			cube.before, cube.after = 0, 0 // glass casts no shade
		}
		cube.look = b.stage.painter.moving(mover)
		b.movers = append(b.movers, cube)
	}
}

// cover returns the neighbours that hide a face of a mover in the current pose.
func (b *body) cover(cube *movingCube) voxel.Neighborhood {
	var cover voxel.Neighborhood
	if !b.pose.underWay {
		if b.pose.solidBody {
			cover = cube.before
		}
		return cover
	}
	if !slides(cube.Mover) {
		return 0
	}
	ahead, behind := voxel.At(cube.Move.First.Offset()), voxel.At(cube.Move.First.Opposite().Offset())
	if b.pose.solidBody {
		cover = cube.before & cube.after &^ (ahead | behind)
	}
	if b.stage.violation != nil {
		// What lies ahead of an illegal move may be glass rather than a leader.
		return cover
	}
	return cover | cube.before&ahead | cube.after&behind
}

// currentBounds returns the box round the modules before the coming step.
func (b *body) currentBounds() sim.Box {
	if done := b.stage.done(); done != b.boundsDone {
		b.bounds, b.boundsDone = sim.Bounds(b.stage.cells()), done
	}
	return b.bounds
}
