package main

import "math"

// fitSlope returns the slope of the least-squares line, and its standard error.
// It needs three points.
func fitSlope(xs, ys []float64) (slope, standardError float64) {
	meanX, meanY := mean(xs), mean(ys)
	var xx, xy, yy float64
	for i := range xs {
		x, y := xs[i]-meanX, ys[i]-meanY
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
	}
	slope = xy / xx
	return slope, math.Sqrt(max(yy-slope*xy, 0) / float64(len(xs)-2) / xx)
}

func mean(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}
