// Command measure plans the instances by which the snake planner's bound is
// judged. It prints tables in Markdown, and draws them.
//
//	go run ./planner/snake/internal/measure -plot docs/images/snake-bound.svg
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"cubeflow/internal/base/atomicfile"
)

// pairs is the number of instances in each box. Gathering varies by a tenth or
// more from one to the next.
const pairs = 3

func main() {
	plotPath := flag.String("plot", "", "write the plot to this SVG `file`")
	flag.Parse()
	if err := run(context.Background(), *plotPath); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, plotPath string) error {
	printHead(slices.Concat([]string{"Box", "n", "A+h", "`snake`", "÷ (A+h)"}, phases())...)
	var cubes []box
	for _, side := range []int{20, 25, 32, 40, 46} {
		cube, err := measureBox(ctx, side, side)
		if err != nil {
			return err
		}
		cubes = append(cubes, cube)
	}
	var bases [][]box
	for _, side := range []int{10, 20} {
		var towers []box
		for _, height := range []int{60, 120, 240} {
			tower, err := measureBox(ctx, side, height)
			if err != nil {
				return err
			}
			towers = append(towers, tower)
		}
		bases = append(bases, towers)
	}
	panels := []panel{reportCubes(cubes), reportTowers(bases)}
	if plotPath == "" {
		return nil
	}
	return atomicfile.Write(plotPath, func(w io.Writer) error { return writePlot(w, panels...) })
}

func phases() []string {
	return []string{"ball", "grow", "scaffold", "sweep", "compact", "cuboid", "travel", "reshape"}
}

// A box has the measurements of all pairs of one size.
type box []measurement

func (b box) each(value func(measurement) float64) (values []float64) {
	for _, m := range b {
		values = append(values, value(m))
	}
	return values
}

// measureBox prints the row of the first pair.
func measureBox(ctx context.Context, side, height int) (box, error) {
	b := make(box, pairs)
	for pair := range b {
		var err error
		if b[pair], err = (instance{side, height, pair}).measure(ctx); err != nil {
			return nil, err
		}
	}
	m := &b[0]
	fmt.Printf("| %v | %d | %d | %d | %.1f |", m.instance, m.modules, m.areaHeight, m.makespan, m.ratio())
	for _, phase := range phases() {
		fmt.Printf(" %.1f%% |", 100*float64(m.steps[phase])/float64(m.makespan))
	}
	fmt.Println()
	return b, nil
}

func reportCubes(cubes []box) panel {
	plot := panel{title: "Porous cubes", xLabel: "modules", yLabel: "makespan / (A+h)"}
	printHead("Cube", "Mean of makespan ÷ (A+h)", "Least", "Most")
	var snake plotter.XYs
	for _, cube := range cubes {
		ratios := cube.each(measurement.ratio)
		fmt.Printf("| %v | %.0f | %.0f | %.0f |\n", cube[0].instance, mean(ratios), slices.Min(ratios), slices.Max(ratios))
		snake = append(snake, plotter.XY{X: float64(cube[0].modules), Y: mean(ratios)})
	}
	plot.add("snake", snake)
	return plot
}

func reportTowers(bases [][]box) panel {
	plot := panel{title: "Porous towers", xLabel: "height", yLabel: "makespan"}
	stepsIn := func(group []string) func(measurement) float64 {
		return func(m measurement) (steps float64) {
			for _, phase := range group {
				steps += float64(m.steps[phase])
			}
			return steps
		}
	}
	sweep := slices.Index(phases(), "sweep")
	printHead("Base", "Steps for each further layer", "Before `sweep`", "In `sweep`", "After `sweep`")
	for _, towers := range bases {
		all := slices.Concat(towers...)
		name := fmt.Sprintf("%d×%d", all[0].side, all[0].side)
		heights := all.each(func(m measurement) float64 { return float64(m.height) })
		fmt.Printf("| %s |", name)
		for _, group := range [][]string{phases(), phases()[:sweep], {"sweep"}, phases()[sweep+1:]} {
			slope, standardError := fitSlope(heights, all.each(stepsIn(group)))
			fmt.Printf(" %.0f ± %.0f |", slope, standardError)
		}
		fmt.Println()
		var makespans plotter.XYs
		for _, tower := range towers {
			makespans = append(makespans, plotter.XY{X: float64(tower[0].height), Y: mean(tower.each(stepsIn(phases())))})
		}
		plot.add("snake, "+name, makespans)
	}
	return plot
}

func printHead(columns ...string) {
	fmt.Printf("\n| %s |\n|---%s|\n", strings.Join(columns, " | "), strings.Repeat("|--:", len(columns)-1))
}
