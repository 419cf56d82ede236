package main

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// fitSlope returns the slope of the least-squares line, and its standard error.
// It needs three points.
func fitSlope(xs, ys []float64) (slope, standardError float64) {
	_, slope = stat.LinearRegression(xs, ys, nil, false)
	unexplained := stat.Variance(ys, nil)/stat.Variance(xs, nil) - slope*slope
	return slope, math.Sqrt(max(unexplained, 0) / float64(len(xs)-2))
}

func mean(values []float64) float64 { return stat.Mean(values, nil) }
