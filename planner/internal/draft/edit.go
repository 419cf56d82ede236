package draft

import "math"

// everywhere lets a search for links cover the whole backbone.
const everywhere = math.MaxInt

// An edit replaces the action of one site in one step. The step after the last
// stands for the last configuration.
type edit struct {
	site   Site
	step   int32
	action Action
}

// A change is an edit that was carried out; its action is the old one.
type change = edit

// apply carries out edits if all steps stay legal. If not, it changes nothing
// and returns the index of an edit that is to blame. The caller sees to it that
// every module that ends a step in a site has an action there in the next, and
// that all sites are open.
func (d *Draft) apply(edits []edit, reach int) (culprit int, ok bool) {
	d.journal = d.journal[:0]
	if culprit, ok = d.attempt(edits, reach); !ok {
		d.rollBack()
	}
	return culprit, ok
}

// attempt goes through the edits in an order that keeps every step legal all
// along: moves go, the backbone grows, the backbone shrinks, moves come.
func (d *Draft) attempt(edits []edit, reach int) (culprit int, ok bool) {
	d.Spend(len(edits) / 2)
	for _, e := range edits {
		if l := d.layers[e.step]; l[e.site].Out().Moves() {
			d.note(e)
			d.erase(l, e.site)
		}
	}
	for i, e := range edits {
		if l := d.layers[e.step]; e.action == Stay && l[e.site] != still {
			if l[e.site] != 0 || !d.touchesBackbone(l, e.site) {
				return i, false
			}
			d.note(e)
			l[e.site] = still
		}
	}
	for i, e := range edits {
		if l := d.layers[e.step]; e.action != Stay && l[e.site] == still {
			if !d.Lift(l, e.site, reach) {
				return i, false
			}
			d.journal = append(d.journal, change{e.site, e.step, Stay})
		}
	}
	for i, e := range edits {
		if l := d.layers[e.step]; e.action.Moves() {
			if !d.fits(l, e.site, e.action) {
				return i, false
			}
			d.note(e)
			d.Place(l, e.site, e.action)
		}
	}
	return 0, true
}

func (d *Draft) note(e edit) {
	d.journal = append(d.journal, change{e.site, e.step, d.layers[e.step][e.site].Out()})
}

func (d *Draft) rollBack() {
	for i := len(d.journal) - 1; i >= 0; i-- {
		c := d.journal[i]
		l := d.layers[c.step]
		switch {
		case c.action.Moves():
			d.Place(l, c.site, c.action)
		case l[c.site].Out().Moves():
			d.erase(l, c.site)
		default:
			l[c.site] = Entry(c.action)
		}
	}
}
