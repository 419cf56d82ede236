package compact

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"cubeflow/internal/base/lattice"
	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/route"
	"cubeflow/sim"
)

// stepsPerUnit is the most steps that Towers may take for each meta-column and
// each layer of its input.
const stepsPerUnit = 500

// Is reports whether modules are compact: with each, they hold the whole box
// between it and the lowest corner of their bounding box.
func Is(cells []sim.Cell) bool {
	modules, box := sim.NewSet(cells), sim.Bounds(cells)
	for _, c := range cells {
		for _, d := range [...]sim.Direction{sim.MinusX, sim.MinusY, sim.MinusZ} {
			if under := c.Neighbor(d); box.Contains(under) && !modules.Has(under) {
				return false
			}
		}
	}
	return true
}

// A plot is a 5×5 column: the modules that it has, and the tower that it is to
// have, which may be empty.
type plot struct {
	modules []sim.Cell
	tower   brick.Pile
}

// Towers turns a compact shape into towers of at least a brick each, as a sweep
// would, but in place. The paper assumes whole meta-modules and needs no such step.
//
// A row through a sheet or a pole cannot shift, so the modules walk, one close
// behind the other. First each tower levels itself, and then the thin fringe of
// the shape comes in.
func Towers(ctx context.Context, cells []sim.Cell) ([]brick.Pile, sim.Schedule, error) {
	rows := divide(cells)
	fringes := gatherFringes(rows)
	var towers []brick.Pile
	plots := map[sim.Cell]*plot{}
	for _, p := range slices.Concat(rows...) {
		if plots[p.tower.Corner] = p; p.tower.Count > 0 {
			towers = append(towers, p.tower)
		}
	}
	w := &walkers{modules: sim.NewSet(cells), limit: stepsPerUnit * (len(plots) + int(sim.Bounds(cells).Size().Z))}
	for _, tower := range brick.InCheckerOrder(towers) {
		surplus := sim.NewSet(tower.Cells()).Without(plots[tower.Corner].modules)
		if err := w.send(ctx, lastFirst(surplus, sim.AxisZ), tower.Cells()); err != nil {
			return nil, nil, err
		}
	}
	for _, f := range fringes {
		var surplus, wanted []sim.Cell
		for _, p := range f.plots {
			if wanted = append(wanted, p.tower.Cells()...); p.tower.Count == 0 {
				surplus = append(surplus, p.modules...)
			}
		}
		if err := w.send(ctx, lastFirst(surplus, f.axis), wanted); err != nil {
			return nil, nil, err
		}
	}
	return towers, w.pipeline.Steps, nil
}

// divide returns the plots of a compact shape, in rows along x. Each is to have a
// tower of its own modules.
func divide(cells []sim.Cell) (rows [][]*plot) {
	origin := sim.Bounds(cells).Min
	// In this order, each plot appears after those that are nearer to the origin.
	for _, c := range slices.SortedFunc(slices.Values(cells), sim.Cell.Compare) {
		x, y := int(c.X-origin.X)/brick.Side, int(c.Y-origin.Y)/brick.Side
		if y == len(rows) {
			rows = append(rows, nil)
		}
		if x == len(rows[y]) {
			rows[y] = append(rows[y], &plot{tower: brick.Pile{Corner: origin.Add(sim.At(x, y, 0).Scale(brick.Side))}})
		}
		p := rows[y][x]
		p.modules = append(p.modules, c)
		p.tower.Count++
	}
	return rows
}

// A fringe is plots along an axis, whose last ones give up their modules.
type fringe struct {
	axis  sim.Axis
	plots []*plot
}

// gatherFringes moves the counts of the towers that are less than a brick, along
// their rows. Rows that are less than a brick together make one fringe along y.
// Fringes that do not touch come first, so that they can share their steps.
func gatherFringes(rows [][]*plot) []fringe {
	var parities [2][]fringe
	thick := 0
	for ; thick < len(rows) && count(rows[thick]) >= brick.Volume; thick++ {
		row := rows[thick]
		if thin := slices.IndexFunc(row, func(p *plot) bool { return p.tower.Count < brick.Volume }); thin >= 0 {
			row = row[max(thin-1, 0):]
			redistribute(row, row)
			parities[thick%2] = append(parities[thick%2], fringe{sim.AxisX, row})
		}
	}
	fringes := slices.Concat(parities[:]...)
	if thick == len(rows) {
		return fringes
	}
	var firsts []*plot
	for _, row := range rows[max(thick-1, 0):] {
		firsts = append(firsts, row[0])
	}
	arm := slices.Concat(firsts[:min(thick, 1)], slices.Concat(rows[thick:]...))
	redistribute(arm, firsts)
	return append(fringes, fringe{sim.AxisY, arm})
}

func count(plots []*plot) (modules int) {
	for _, p := range plots {
		modules += p.tower.Count
	}
	return modules
}

// redistribute empties the towers that are less than a brick, and makes a brick
// of as many takers as it can. The last tower that stays takes what is left.
func redistribute(plots, takers []*plot) {
	loose := 0
	for _, p := range plots {
		if p.tower.Count < brick.Volume {
			loose, p.tower.Count = loose+p.tower.Count, 0
		}
	}
	var last *plot
	for _, p := range takers {
		if p.tower.Count == 0 && loose >= brick.Volume {
			loose, p.tower.Count = loose-brick.Volume, brick.Volume
		}
		if p.tower.Count > 0 {
			last = p
		}
	}
	last.tower.Count += loose
}

// lastFirst sorts modules so that nothing hangs on each when its turn comes.
func lastFirst(modules []sim.Cell, axis sim.Axis) []sim.Cell {
	slices.SortFunc(modules, func(a, b sim.Cell) int {
		return cmp.Or(cmp.Compare(b.Along(axis), a.Along(axis)), b.Compare(a))
	})
	return modules
}

type walkers struct {
	modules  *sim.Set
	router   route.Router
	pipeline route.Pipeline
	// limit is the most steps that all walks may take together.
	limit int
}

// send walks each module to the first of the wanted cells that is still empty.
func (w *walkers) send(ctx context.Context, modules, wanted []sim.Cell) error {
	region, holes := lattice.Widen(sim.Bounds(modules, wanted), 1), w.modules.Without(wanted)
	for i, from := range modules {
		if err := ctx.Err(); err != nil {
			return err
		}
		to := holes[i]
		w.modules.Remove(from)
		way, found := w.router.Find(w.modules, route.Query{
			From:     from,
			Goal:     func(c sim.Cell) bool { return c == to },
			Estimate: func(c sim.Cell) int { return 2 * c.Distance(to) },
			Walkable: region.Contains,
			Afoot:    true,
			Budget:   math.MaxInt,
		})
		if !found {
			return fmt.Errorf("no walk leads from %v to %v", from, to)
		}
		w.pipeline.Add(way.Walk, w.modules)
		w.modules.Add(to)
		if len(w.pipeline.Steps) > w.limit {
			return fmt.Errorf("making towers takes more than the %d steps that its bound allows", w.limit)
		}
	}
	return nil
}
