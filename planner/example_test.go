package planner_test

import (
	"context"
	"fmt"
	"log"

	"cubeflow/planner"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// A row of four modules folds into a square.
func ExampleRun() {
	problem := sim.Problem{
		Start:  []sim.Cell{sim.At(0, 0, 0), sim.At(1, 0, 0), sim.At(2, 0, 0), sim.At(3, 0, 0)},
		Target: []sim.Cell{sim.At(1, 0, 0), sim.At(2, 0, 0), sim.At(1, 1, 0), sim.At(2, 1, 0)},
	}
	outcome, err := planner.Run(context.Background(), planner.Request{Problem: problem})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("makespan:", len(outcome.Steps), "optimal:", outcome.Optimal)
	// Output: makespan: 1 optimal: true
}

// A job plans in the background, where it can be watched and cancelled.
func ExampleStart() {
	problem := sim.Problem{Start: generate.Line(27), Target: generate.Block(27)}
	job := planner.Start(context.Background(), planner.Request{Planner: "teleport", Problem: problem})
	defer job.Cancel()
	outcome, err := job.Wait()
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(outcome.Method, job.Progress().Stage)
	// Output: teleport done
}
