package main

import (
	"math"
	"testing"
)

func TestFitSlope(t *testing.T) {
	// The line 10+2x, with residuals of +1, -1, -1 and +1.
	slope, standardError := fitSlope([]float64{0, 1, 2, 3}, []float64{11, 11, 13, 17})
	if want := math.Sqrt(4.0 / 2 / 5); slope != 2 || math.Abs(standardError-want) > 1e-12 {
		t.Errorf("got %v ± %v, want 2 ± %v", slope, standardError, want)
	}
}
