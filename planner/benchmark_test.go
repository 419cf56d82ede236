package planner

import (
	"testing"
	"time"

	"cubeflow/scenes/generate"
)

// BenchmarkBoundShare reports which part of planning goes to the lower bound, and the gap that it leaves.
func BenchmarkBoundShare(b *testing.B) {
	for _, family := range generate.Families() {
		problem := family.Problem(10, 1)
		b.Run(family.Name, func(b *testing.B) {
			outcome, err := Run(b.Context(), Request{Problem: problem})
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				problem.LowerBound()
			}
			b.ReportMetric(100*float64(b.Elapsed()/time.Duration(b.N))/float64(outcome.Elapsed), "%-of-planning")
			b.ReportMetric(float64(len(outcome.Steps))/float64(outcome.LowerBound), "makespan/bound")
		})
	}
}
