// Command measure plans the instances by which the snake planner's bound is
// judged, with snake and with flow. It prints tables in Markdown, and draws them.
//
//	go run ./planner/snake/internal/measure -plot docs/images/snake-bound.svg
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"cubeflow/internal/atomicfile"
	"cubeflow/planner"
	"cubeflow/sim"
)

func main() {
	plotPath := flag.String("plot", "", "write the plot to this SVG `file`")
	flowTime := flag.Duration("flow", 10*time.Minute, "the time that flow has for an instance; 0 leaves it out")
	flag.Parse()
	if err := run(context.Background(), *plotPath, *flowTime); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, plotPath string, flowTime time.Duration) error {
	cubes := panel{title: "Porous cubes", xLabel: "modules", yLabel: "makespan / (A+h)"}
	towers := panel{title: "Porous towers", xLabel: "height", yLabel: "makespan"}
	fmt.Println("| Box | n | A+h | `snake` | ÷ (A+h) | " + strings.Join(phaseGroups(), " | ") + " | `flow` |")
	fmt.Println("|---" + strings.Repeat("|--:", 5+len(phaseGroups())) + "|")

	for _, side := range []int{20, 25, 32, 40, 46} {
		m, err := measure(ctx, side, side, flowTime)
		if err != nil {
			return err
		}
		cubes.add("snake", m.modules, float64(m.snake)/float64(m.areaHeight))
		if m.flow > 0 {
			cubes.add("flow", m.modules, float64(m.flow)/float64(m.areaHeight))
		}
	}
	var slopes []string
	for _, side := range []int{10, 20, 30} {
		name := fmt.Sprintf("snake, %d×%d", side, side)
		for _, height := range []int{60, 120, 180, 240} {
			m, err := measure(ctx, side, height, flowTime)
			if err != nil {
				return err
			}
			towers.add(name, height, float64(m.snake))
		}
		slopes = append(slopes, fmt.Sprintf("%.0f on %d×%d", towers.series[len(towers.series)-1].slope(), side, side))
	}
	fmt.Println("\nSteps for each further layer, by least squares:", strings.Join(slopes, ", "))
	if plotPath == "" {
		return nil
	}
	return atomicfile.Write(plotPath, func(w io.Writer) error { return writePlot(w, cubes, towers) })
}

// A measurement holds the makespans on one instance. Flow's is 0 if it has none.
type measurement struct{ modules, areaHeight, snake, flow int }

// measure plans between two porous boxes and prints the table's row.
func measure(ctx context.Context, side, height int, flowTime time.Duration) (measurement, error) {
	start, target := porousBox(side, height, 1), porousBox(side, height, 2)
	n := min(len(start), len(target))
	if n%125 == 0 {
		n--
	}
	problem := sim.Problem{Start: start[:n], Target: target[:n]}
	outcome, err := planner.Run(ctx, planner.Request{Planner: "snake", Problem: problem})
	if err != nil {
		return measurement{}, fmt.Errorf("%d×%d×%d: %w", side, side, height, err)
	}
	m := measurement{modules: n, areaHeight: outcome.Footprint.Sum(), snake: len(outcome.Steps)}
	row := fmt.Sprintf("| %d×%d×%d | %d | %d | %d | %.1f |", side, side, height, n, m.areaHeight, m.snake, float64(m.snake)/float64(m.areaHeight))
	steps := stepsByPhase(outcome.Phases, m.snake)
	for _, phase := range phaseGroups() {
		row += fmt.Sprintf(" %.1f%% |", 100*float64(steps[phase])/float64(m.snake))
	}
	flow := "–"
	if flowTime > 0 {
		if outcome, err := planner.Run(ctx, planner.Request{Planner: "flow", Problem: problem, Timeout: flowTime}); err != nil {
			fmt.Fprintln(os.Stderr, "flow:", err)
		} else {
			m.flow, flow = len(outcome.Steps), fmt.Sprint(len(outcome.Steps))
		}
	}
	fmt.Println(row, flow, "|")
	return m, nil
}

func phaseGroups() []string {
	return []string{"ball", "grow", "scaffold", "sweep", "compact", "cuboid", "travel", "reshape"}
}

// stepsByPhase counts each reversed phase with the phase that it reverses.
func stepsByPhase(phases []sim.Phase, makespan int) map[string]int {
	steps := map[string]int{}
	for i, phase := range phases {
		end := makespan + 1
		if i+1 < len(phases) {
			end = phases[i+1].Step
		}
		steps[strings.TrimPrefix(phase.Name, "un-")] += end - phase.Step
	}
	return steps
}

// porousBox fills 60% of a box at random and returns the largest part, in an
// order of which every prefix is connected.
func porousBox(side, height int, seed uint64) []sim.Cell {
	random := rand.New(rand.NewPCG(seed, 0))
	var cells []sim.Cell
	for i := range side * side * height {
		if random.Float64() < 0.6 {
			cells = append(cells, sim.At(i%side, i/side%side, i/(side*side)))
		}
	}
	return sim.Components(cells)[0]
}
