package sim

import (
	"fmt"
	"slices"
)

// A gauge gives each cell a value that a move changes only a little.
type gauge struct {
	value func(Cell) int
	// speed is the most by which one move changes the value. That of a
	// neighbouring cell differs by at most 1.
	speed int
	// way completes "a module must go 5 ...".
	way    string
	isAxis bool
}

// projections are the gauges of the 13 axes, face diagonals and space diagonals.
var projections = func() (gauges []gauge) {
	for i := range 13 {
		line := At(1-i/9, 1-i/3%3, 1-i%3)
		g := gauge{value: line.Dot, speed: 2, way: fmt.Sprintf("along the diagonal %v", line)}
		if d := DirectionOf(line); d != NoDirection {
			g.speed, g.way, g.isAxis = 1, "along "+d.Axis().String(), true
		}
		gauges = append(gauges, g)
	}
	// Among equal reasons the first stands, and that of an axis is the plainest.
	slices.SortStableFunc(gauges, func(a, b gauge) int { return a.speed - b.speed })
	return gauges
}()

// A transport must fill cells with some of the modules.
type transport struct{ from, to []Cell }

// byDistance matches modules and target cells in the order of each gauge, which
// is the best matching both for the longest way and for the sum of all ways.
func (b *bounder) byDistance(gauges []gauge) {
	moves := len(b.filled) + len(b.recolored)
	from, to := make([]int, len(b.Start)), make([]int, len(b.Start))
	for kind, transports := range [...][]transport{{{b.Start, b.Target}}, b.colors} {
		alongAxes := 0
		for _, g := range gauges {
			total := 0
			for _, t := range transports {
				total += b.match(t, g, from[:len(t.from)], to[:len(t.to)], kind > 0)
			}
			if moves = max(moves, ceilDiv(total, g.speed)); g.isAxis {
				alongAxes += total
			}
		}
		moves = max(moves, ceilDiv(alongAxes, 2))
	}
	movers := b.mostMovers()
	if steps := ceilDiv(moves, movers); b.improves(steps) {
		b.raise(steps, slices.Concat(b.filled, b.recolored), "the target takes at least %s, and a step holds at most %d", count(moves, "move"), movers)
	}
}

// match raises the bound by the longest way, and returns the sum of all.
func (b *bounder) match(t transport, g gauge, from, to []int, byColor bool) (total int) {
	g.sort(from, t.from)
	g.sort(to, t.to)
	spare, most, source, goal := len(from)-len(to), 0, 0, 0
	for k, value := range to {
		// With modules to spare, the k-th cell takes one of the next few.
		nearest := min(max(value, from[k]), from[k+spare])
		steps := max(nearest-value, value-nearest)
		if total += steps; byColor || k > 0 && k < len(to)-1 {
			steps = ceilDiv(steps, g.speed)
		}
		if steps > most {
			most, source, goal = steps, nearest, value
		}
	}
	if b.improves(most) {
		c, d := g.find(t.from, source), g.find(t.to, goal)
		who := "a module"
		if byColor {
			who = "to bring a colour to its place, a module"
		} else if most > ceilDiv(max(goal-source, source-goal), g.speed) {
			who = "the edge of the shape"
		}
		b.raise(most, []Cell{c, d}, "%s must go %d %s, as from %v to %v", who, max(goal-source, source-goal), g.way, c, d)
	}
	return total
}

// mostMovers returns how many modules can move in one step. Each lies beside
// the backbone, and s connected cells have at most 4s+2 neighbours, or 2s+2
// within a plane.
func (b *bounder) mostMovers() int {
	n, perStill := len(b.Start), 4
	around := Box{b.Start[0].Sub(At(1, 1, 1)), b.Start[0].Add(At(1, 1, 1))}
	if size := b.Rules.Bounds.Clip(around).Size(); min(size.X, size.Y, size.Z) == 1 {
		perStill = 2
	}
	movers := n - max(ceilDiv(n-2, perStill+1), NewSet(b.Fixed).Len(), 1)
	if b.Rules.MaxMovers > 0 {
		movers = min(movers, b.Rules.MaxMovers)
	}
	return max(movers, 1)
}

func (g gauge) find(cells []Cell, value int) Cell {
	return cells[slices.IndexFunc(cells, func(c Cell) bool { return g.value(c) == value })]
}

func (g gauge) sort(into []int, cells []Cell) {
	for i, c := range cells {
		into[i] = g.value(c)
	}
	low, high := slices.Min(into), slices.Max(into)
	if len(into) < 16 || high-low > 3*len(into) {
		slices.Sort(into)
		return
	}
	// The range of a connected shape is small enough to sort by counting.
	counts := make([]int32, high-low+1)
	for _, value := range into {
		counts[value-low]++
	}
	into = into[:0]
	for value, count := range counts {
		for range count {
			into = append(into, low+value)
		}
	}
}

// detours returns gauges that count moves round obstacles and fixed modules,
// from the cells at the two far ends of the journey.
func (a *arena) detours(vacated, filled []Cell) (gauges []gauge) {
	if len(vacated) == 0 || len(filled) == 0 {
		return nil
	}
	for _, ends := range [...][2][]Cell{{vacated, filled}, {filled, vacated}} {
		middle := Bounds(ends[1]).Center()
		landmark := slices.MaxFunc(ends[0], func(c, d Cell) int { return c.Distance(middle) - d.Distance(middle) })
		gauges = append(gauges, gauge{value: a.movesFrom(landmark, ends[1]), speed: 1, way: "moves round what is in the way"})
	}
	return gauges
}

// movesFrom measures how many moves each cell is from one, if support were no
// concern, until it has the goals. All that it has not got to lie one move farther.
func (a *arena) movesFrom(c Cell, goals []Cell) func(Cell) int {
	moves, level := make([]int32, len(a.kinds)), int32(1)
	sources, next := []int32{a.index(c)}, []int32{}
	moves[sources[0]] = level
	for work := a.work; work > 0 && len(sources) > 0 && len(goals) > 0; work -= len(sources) {
		level++
		sources, next = a.spread(next[:0], sources, moves, level, nil), sources
		for len(goals) > 0 && moves[a.index(goals[0])] != 0 {
			goals = goals[1:]
		}
	}
	return func(c Cell) int {
		if known := moves[a.index(c)]; known > 0 {
			return int(known)
		}
		return int(level) + 1
	}
}
