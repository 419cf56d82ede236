package sim_test

import (
	"context"
	"fmt"

	"cubeflow/sim"
)

// A planner of your own needs nothing but this to have its schedules checked.
func ExampleVerify() {
	row := sim.Problem{Start: []sim.Cell{sim.At(0, 0, 0), sim.At(1, 0, 0), sim.At(2, 0, 0)}}
	climb := sim.Step{sim.Convex(sim.At(0, 0, 0), sim.PlusZ, sim.PlusX)}
	fmt.Println(sim.Verify(context.Background(), row, sim.Schedule{climb}))

	leaveMiddle := sim.Step{sim.Convex(sim.At(1, 0, 0), sim.PlusZ, sim.PlusX)}
	fmt.Println(sim.Verify(context.Background(), row, sim.Schedule{leaveMiddle}))
	// Output:
	// <nil>
	// step 1 breaks the rule "backbone": while the module at (1, 0, 0) moves, the part at (2, 0, 0) is cut off
}
