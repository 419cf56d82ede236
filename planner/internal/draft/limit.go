package draft

import "cubeflow/sim"

// Limit makes a schedule obey the problem's limit on movers, if that is all that
// it breaks. It splits the steps, and lets moves sink into those that are not
// full. It fails on a ring of moves that cannot be split.
func Limit(meter *Meter, p sim.Problem, steps sim.Schedule) (_ sim.Schedule, ok bool) {
	most := p.Rules.MaxMovers
	if most == 0 {
		return steps, true
	}
	var split sim.Schedule
	for _, step := range steps {
		parts, err := step.Split(most)
		if err != nil {
			return nil, false
		}
		split = append(split, parts...)
	}
	// Packing takes a pass over every site in every step, so it has to gain 2%.
	if len(split) == len(steps) || 50*(len(split)-1) < 51*(steps.Moves()/most) {
		return split, true
	}
	d := New(meter, p)
	if d.Stopped() {
		return split, true
	}
	const batch = 64
	for len(split) > 0 && !d.Stopped() {
		first, count := d.Steps(), min(batch, len(split))
		for _, step := range split[:count] {
			d.Append(step)
		}
		split = split[count:]
		d.Sink(first, batch)
		d.DropIdle(first - batch)
		d.Trim()
	}
	return append(d.Schedule(), split...), true
}
