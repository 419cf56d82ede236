package viewport

import (
	"image"
	"time"
)

// A quality is how finely the scene is drawn.
type quality struct {
	samples int // along each side of a pixel
	shrink  int // window pixels along each side of a picture pixel
}

const (
	// frameBudget is the time that a moving picture may take to draw.
	frameBudget = 20 * time.Millisecond
	// restDelay is how long the scene must be still before it is refined.
	restDelay = 180 * time.Millisecond
	// fewestRows keeps a shrunken picture from looking coarse.
	fewestRows = 600
	// mostRefinedPixels is the size beyond which pixels are too small for more
	// samples to show, and too many to draw without a stall.
	mostRefinedPixels = 2560 * 1440
)

// qualityGovernor trades resolution for frame rate while the picture moves.
type qualityGovernor struct {
	pixelCost float64 // nanoseconds, averaged over recent moving frames
	shrink    int
	drawn     quality
}

// choose returns the quality to draw at, and whether there is anything to draw.
func (g *qualityGovernor) choose(changed bool, still time.Duration, size image.Point) (quality, bool) {
	if changed {
		g.drawn = quality{samples: 1, shrink: g.movingShrink(size)}
		return g.drawn, true
	}
	best := quality{samples: 2, shrink: 1}
	if size.X*size.Y > mostRefinedPixels {
		best.samples = 1
	}
	if g.drawn == best || still < restDelay {
		return g.drawn, false
	}
	g.drawn = best
	return best, true
}

func (g *qualityGovernor) movingShrink(size image.Point) int {
	cost := func(shrink int) time.Duration {
		return time.Duration(g.pixelCost * float64(size.X*size.Y) / float64(shrink*shrink))
	}
	most := max(1, size.Y/fewestRows)
	g.shrink = max(1, min(g.shrink, most))
	switch {
	case g.shrink < most && cost(g.shrink) > frameBudget:
		g.shrink++
	case g.shrink > 1 && cost(g.shrink-1) < frameBudget*2/3: // the margin prevents flicker between two sizes
		g.shrink--
	}
	return g.shrink
}

// record notes how long a moving picture took.
func (g *qualityGovernor) record(took time.Duration, size image.Point) {
	const weight = 0.25
	g.pixelCost += weight * (float64(took)/float64(size.X*size.Y) - g.pixelCost)
}
