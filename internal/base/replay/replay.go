// Package replay follows the net effect of steps. It judges none of them, which
// makes it far quicker than [sim.State].
package replay

import "cubeflow/sim"

// Apply changes a set of modules as the steps do.
func Apply(modules *sim.Set, steps ...sim.Step) {
	for _, step := range steps {
		// A module may end in the cell that another leaves, so all leave first.
		for _, m := range step {
			modules.Remove(m.From)
		}
		for _, m := range step {
			modules.Add(m.To())
		}
	}
}
