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
