package draft

import (
	"os"
	"strconv"
)

// Tune is temporary.
func Tune(name string, value float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return value
}

var debug = int(Tune("DBG", 0))
var count int

func dbg(r *router, goal int32, work, clashes, overruns int) {
	if count++; debug == 0 || count%debug != 0 && goal >= 0 {
		return
	}
	g := node{}
	if goal >= 0 {
		g = r.nodes[goal]
	}
	println(count, "T", r.draft.Steps(), "src", r.draft.cells[r.source].String(), "dep", r.nodes[r.starts-1].step, "to", r.draft.cells[g.site].String(), "arr", g.step, "ready", r.guide.ready/stepCost, "dist", r.guide.beyond-4, "mv", g.cost/4, "work", work, "clash", clashes, "over", overruns, "greed", r.greed)
}

var histN = int(Tune("HIST", 0))
var histC int

func hist(r *router) {
	if histC++; histN == 0 || histC%histN != 0 {
		return
	}
	type b struct{ n, lo, hi int32 }
	m := map[int32]b{}
	for _, n := range r.nodes[r.starts:] {
		d, ok := r.guide.distances.get(n.site)
		if !ok { d = -5 }
		x := m[d/5]
		if x.n == 0 { x.lo = 1e9 }
		m[d/5] = b{x.n + 1, min(x.lo, n.step), max(x.hi, n.step)}
	}
	print(count, " T ", r.draft.Steps(), " dist ", r.guide.beyond, " dep ", r.nodes[r.starts-1].step, " ready ", r.guide.ready/16, " g ", r.guide.greed, " pace ", r.guide.pace, " nodes ", len(r.nodes), ":")
	low := int32(-9)
	for d := int32(-1); d < 300; d++ {
		if x := m[d]; x.n > 0 && low < 0 && d >= 0 { low = d; print(" min ", d*5) }
		if x := m[d]; int(x.n) > len(r.nodes)/12 { print(" [", d*5, ": ", x.n, " t", x.lo, "-", x.hi, "]") }
	}
	println()
	if Tune("DUMP", 0) > 0 && count >= int(Tune("DUMP", 0)) {
		d := r.draft
		best, bd := r.source, int32(1e9)
		for _, n := range r.nodes {
			if x, ok := r.guide.distances.get(n.site); ok && x < bd { best, bd = n.site, x }
		}
		for range 14 {
			print(bd, " ", d.cells[best].String(), d.wanted[best], " ")
			was := false
			for t, l := range d.layers { if (l[best] == still) != was { was = !was; print(t, was, " ") } }
			println()
			for _, n := range d.sides[best] { if x, ok := r.guide.distances.get(n); ok && x < bd && (d.Last()[n] == still || d.layers[0][n] == still || x > 0 && d.blocks[n][13] != 0 && false) { best = n } }
			bd--
		}
		os.Exit(0)
	}
}

var clashN = int(Tune("CLASH", 0))
var clashC int

func clash(r *router, i int) {
	if clashC++; clashN == 0 || clashC%clashN != 0 { return }
	d := r.draft
	c := r.edits[i]
	print("clash ", len(r.bans), ": ")
	for j, e := range r.edits {
		if e.step == c.step && d.cells[e.site].Distance(d.cells[c.site]) < 4 {
			if j == i { print("*") }
			print(j-i, d.cells[e.site].Sub(d.cells[c.site]).String(), " old ", d.Layer(int(e.step))[e.site].Out(), " new ", e.action, paths[e.action].first.String(), paths[e.action].second.String(), "; ")
		}
	}
	println()
}
