package teleport

import (
	"context"
	"fmt"
	"math"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/internal/memory"
	"cubeflow/planner/internal/motion"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// The bytes at the peak for each move, and for each cell of a long way, which takes
// two steps and a trip. Both were measured on squares that lie 10⁶ cells apart.
const (
	bytesPerMove = memory.MoveBytes + 5
	bytesPerCell = 140
)

// A trip is the walk of one module while all the others stay.
type trip []sim.Move

func (t trip) origin() sim.Cell      { return t[0].From }
func (t trip) destination() sim.Cell { return t[len(t)-1].To() }

// A builder changes a configuration trip by trip, and records the schedule.
// Once err is set its searches find nothing, so every loop comes to an end.
type builder struct {
	space   *motion.Space
	modules *sim.Set
	ctx     context.Context
	options task.Options
	err     error

	pipeline pipeline
	phases   []sim.Phase
	named    int // the steps that belong to a phase
	walker   walkSearch
	flood    lattice.Flood
	beside   []sim.Cell
	lastWay  sim.Set // the cells of the latest trip
	// winding asks for shortest walks. On limbs a sense of direction saves no
	// time, and walkers on ways of unequal length hold each other up.
	winding bool
	// ringed says that local tests of connectivity have let growth down.
	ringed bool
	// outward leads from the shape into the open.
	outward sim.Direction
	// expansions counts the nodes of all searches.
	expansions int
	// granted is the number of moves that are known to fit in memory.
	granted int
}

func newBuilder(ctx context.Context, problem sim.Problem, options task.Options) *builder {
	return &builder{
		space: motion.NewSpace(problem), modules: sim.NewSet(problem.Start), outward: sim.PlusX, ctx: ctx, options: options,
		pipeline: pipeline{timetable: motion.Timetable{MaxMovers: problem.Rules.MaxMovers}},
		winding:  isWinding(problem.Start) || isWinding(problem.Target),
	}
}

// How many cells a search may look at.
const (
	nearbyDetour = 200
	anyDetour    = math.MaxInt
)

// neighbors returns the modules beside a cell.
func (b *builder) neighbors(c sim.Cell) []sim.Cell {
	b.beside = b.beside[:0]
	for _, d := range sim.Directions {
		if b.modules.Has(c.Neighbor(d)) {
			b.beside = append(b.beside, c.Neighbor(d))
		}
	}
	return b.beside
}

// canLift reports whether the module in c may move, as far as limit shows.
func (b *builder) canLift(c sim.Cell, limit int) bool {
	if b.space.Fixed().Has(c) {
		return false
	}
	b.modules.Remove(c)
	defer b.modules.Add(c)
	if limit == anyDetour {
		return b.flood.Linked(b.neighbors(c), b.modules.Neighbors)
	}
	_, free := b.flood.Link(nil, b.neighbors(c), b.modules.Neighbors, limit)
	return free
}

// reach turns the configuration into target, or names a cell it is stuck at.
func (b *builder) reach(target []sim.Cell) (unfilled sim.Cell, stuck bool) {
	if len(b.modules.Without(target)) == len(target) && !b.travelTo(target) {
		return target[0], true
	}
	return b.grow(target)
}

// expand accounts for one node of a search, and reports whether to go on.
func (b *builder) expand() bool {
	if b.expansions++; b.expansions%256 == 1 && b.err == nil {
		b.err = b.ctx.Err()
	}
	return b.err == nil
}

// perform carries out legal trips, in order.
func (b *builder) perform(trips ...trip) {
	for _, t := range trips {
		b.modules.Remove(t.origin())
		// The links prove that the module is free.
		links, _ := b.flood.Link(nil, b.neighbors(t.origin()), b.modules.Neighbors, anyDetour)
		b.pipeline.add(t, b.modules, links)
		b.modules.Add(t.destination())
		b.lastWay.Clear()
		for _, move := range t {
			b.lastWay.Add(move.From)
		}
	}
	b.limitMoves(len(b.pipeline.legs))
}

// limitMoves ends the work if a schedule of so many moves could not be held. It asks
// again only when they have grown by a tenth.
func (b *builder) limitMoves(moves int) {
	if moves > b.granted && b.err == nil {
		b.granted = moves + moves/10
		b.err = memory.Check(bytesPerMove*float64(b.granted), fmt.Sprintf("teleport needs at least %d moves", moves))
	}
}

// endPhase names the steps since the last call. Trips overlap, so the next
// phase is already under way in the last of them.
func (b *builder) endPhase(name string) {
	if b.pipeline.makespan > b.named {
		b.phases, b.named = append(b.phases, sim.Phase{Name: name, Step: b.named + 1}), b.pipeline.makespan
	}
}
