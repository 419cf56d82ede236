package hardness

import (
	"cmp"
	"slices"

	"cubeflow/sim"
)

const (
	// riserY is how far from the axis a tooth climbs to its layer.
	riserY = 3
	// Combs keep these distances, across which nothing can slide or turn.
	nestingPitch = 2
	layerPitch   = 3
)

// A comb is a clause gadget: a spine along x with a tooth for each variable.
type comb struct {
	// variables are counted from 0, and ascend. teeth holds the x of each one's tooth.
	variables, teeth []int
	// depth is 1 for a comb with no other between its teeth.
	layer, depth int
}

// combs are the clause gadgets on one side of the variables.
type combs struct {
	sign int
	// all lists each comb after those that can lie between its teeth.
	all []*comb
	// contacts lists, for each variable, the combs that touch it from west to east.
	contacts [][]*comb
}

func newCombs(f Formula, sign int) *combs {
	side := &combs{sign: sign, contacts: make([][]*comb, f.Variables)}
	for _, clause := range f.Clauses {
		if clause.Literals[0]*sign < 0 {
			continue
		}
		c := new(comb)
		for _, lit := range clause.Literals {
			c.variables = append(c.variables, lit*sign-1)
		}
		slices.Sort(c.variables)
		c.variables = slices.Compact(c.variables)
		side.all = append(side.all, c)
	}
	slices.SortStableFunc(side.all, func(a, b *comb) int {
		return cmp.Or(a.last()-a.variables[0]-(b.last()-b.variables[0]), len(b.variables)-len(a.variables))
	})
	// This order has no crossing that could be avoided: first the combs that end
	// at the variable, inner ones first; last those that begin, outer ones first.
	for _, c := range side.all {
		side.contacts[c.last()] = append(side.contacts[c.last()], c)
	}
	for _, c := range side.all {
		for i := 1; i < len(c.variables)-1; i++ {
			side.contacts[c.variables[i]] = append(side.contacts[c.variables[i]], c)
		}
	}
	for _, c := range slices.Backward(side.all) {
		if first := c.variables[0]; first != c.last() {
			side.contacts[first] = append(side.contacts[first], c)
		}
	}
	return side
}

func (c *comb) last() int { return c.variables[len(c.variables)-1] }

// draw puts each comb in the lowest layer in which it crosses no other, and
// returns the number of layers.
func (side *combs) draw(d *drawing, variables []span) int {
	for v, touching := range side.contacts {
		for i, c := range touching {
			c.teeth = append(c.teeth, variables[v].first+contactPitch*i+1)
		}
	}
	var layers [][]*comb
	for _, c := range side.all {
		for c.layer < len(layers) && !c.nestOver(layers[c.layer]) {
			c.layer++
		}
		if c.layer == len(layers) {
			layers, c.depth = append(layers, nil), 1
		}
		layers[c.layer] = append(layers[c.layer], c)
		c.draw(d, side.sign)
	}
	return len(layers)
}

// nestOver reports whether c crosses none of the earlier combs, and if so sets
// its depth to clear those between its teeth.
func (c *comb) nestOver(earlier []*comb) bool {
	c.depth = 1
	for _, other := range earlier {
		from, _ := slices.BinarySearch(c.teeth, other.teeth[0])
		to, _ := slices.BinarySearch(c.teeth, other.teeth[len(other.teeth)-1])
		if from != to {
			return false
		}
		if from > 0 && from < len(c.teeth) {
			c.depth = max(c.depth, other.depth+1)
		}
	}
	return true
}

// spine returns the cell of the comb's spine at x.
func (c *comb) spine(x, sign int) sim.Cell {
	return sim.At(x, sign*(riserY+nestingPitch*c.depth), layerPitch*c.layer)
}

func (c *comb) draw(d *drawing, sign int) {
	for _, x := range c.teeth {
		foot := d.line(clauseColor, sim.At(x, sign, 0), sim.At(x, sign*riserY, 0))
		top := d.line(clauseColor, foot, foot.With(sim.AxisZ, c.spine(x, sign).Z))
		d.line(clauseColor, top, c.spine(x, sign).Sub(sim.At(0, sign, 0)))
	}
	d.line(clauseColor, c.spine(c.teeth[0]-1, sign), c.spine(c.teeth[len(c.teeth)-1], sign))
}
