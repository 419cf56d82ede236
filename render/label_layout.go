package render

import (
	"image"
	"math"
	"slices"

	"cubeflow/render/internal/raster"
	"cubeflow/render/internal/vector"
)

// A label may take one of these many directions from its anchor, at one of the
// distances, which are in pixels at scale 1.
const labelDirections = 16

var labelDistances = [...]float64{26, 52, 90, 140, 210}

// The costs of a place for a label, in pixels of its leader line.
const (
	coveringCost = 170 // for lying wholly over cubes
	crossingCost = 110 // for each line or anchor that its line crosses
	hidingCost   = 400 // for each anchor under it
	// movingCost keeps a label where it was in the last picture, unless another
	// place is much better.
	movingCost = 130
)

// A labelLayout finds places for the callouts of one picture.
type labelLayout struct {
	*annotation
	callouts []callout
	cubes    *coverage
}

// place gives a callout a plate, and returns the number of its place.
func (l labelLayout) place(c *callout, size image.Point, last int) (best int, ok bool) {
	scale, least, trial := l.view.scale(), math.Inf(1), *c
	gap := int(math.Ceil(labelGap * scale))
	var plate image.Rectangle
	for place := range labelDirections * len(labelDistances) {
		// The first direction is up and to the right, where labels are expected.
		sin, cos := math.Sincos(2*math.Pi*float64(place%labelDirections)/labelDirections - math.Pi/4)
		distance, longer := labelDistances[place/labelDirections], max(math.Abs(sin), math.Abs(cos))
		corner := image.Pt(
			int(math.Round(c.anchor.X+cos*distance*scale+(cos/longer-1)*float64(size.X)/2)),
			int(math.Round(c.anchor.Y+sin*distance*scale+(sin/longer-1)*float64(size.Y)/2)))
		trial.plate = image.Rectangle{Min: corner, Max: corner.Add(size)}
		cost := distance + 6*sin
		if place == last {
			cost -= movingCost
		}
		if room := trial.plate.Inset(-gap); cost >= least || !room.In(l.area) || slices.ContainsFunc(l.taken, room.Overlaps) {
			continue
		}
		if cost += l.clutter(trial); cost < least {
			best, least, plate = place, cost, trial.plate
		}
	}
	if plate.Empty() {
		return 0, false
	}
	c.plate, l.taken = plate, append(l.taken, plate)
	return best, true
}

// clutter returns the cost of what a callout would cover or cross.
func (l labelLayout) clutter(c callout) float64 {
	cost := coveringCost * l.cubes.share(c.plate.Sub(l.area.Min))
	reach := int(2 * anchorRadius * l.view.scale())
	for _, other := range l.callouts {
		at := image.Pt(int(other.anchor.X), int(other.anchor.Y))
		if dot := (image.Rectangle{Min: at, Max: at}).Inset(-reach); dot.Overlaps(c.plate) {
			cost += hidingCost
		} else if other.anchor != c.anchor && enters(c, dot) {
			cost += crossingCost
		}
		if other.plate.Empty() {
			continue
		}
		if crosses(c.anchor, c.end(), other.anchor, other.end()) {
			cost += crossingCost
		}
		if enters(c, other.plate) || enters(other, c.plate) {
			cost += 2 * crossingCost // which leaves it unclear whose line it is
		}
	}
	return cost
}

// crosses reports whether the segments ab and cd cross.
func crosses(a, b, c, d vector.Point) bool {
	turn := func(p, q, r vector.Point) float64 { return (q.X-p.X)*(r.Y-p.Y) - (q.Y-p.Y)*(r.X-p.X) }
	return turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0
}

// enters reports whether a leader passes through a rectangle, and so through
// one of its diagonals.
func enters(c callout, r image.Rectangle) bool {
	left, top, right, bottom := float64(r.Min.X), float64(r.Min.Y), float64(r.Max.X), float64(r.Max.Y)
	end := c.end()
	return crosses(c.anchor, end, vector.Point{X: left, Y: top}, vector.Point{X: right, Y: bottom}) ||
		crosses(c.anchor, end, vector.Point{X: left, Y: bottom}, vector.Point{X: right, Y: top})
}

// A coverage knows roughly where a picture shows cubes.
type coverage struct {
	tile    float64 // its side in pixels
	columns int
	covered []bool
}

func newCoverage(c *composer) *coverage {
	const tilesDown = 72
	samples, side := float64(c.view.samples()), max(float64(c.picture.Height)/tilesDown, float64(c.picture.Width)/(8*tilesDown))
	columns, rows := int(float64(c.picture.Width)/side)+1, int(float64(c.picture.Height)/side)+1
	cover := &coverage{side / samples, columns, make([]bool, columns*rows)}
	reach := 0.6 * c.scale
	add := func(faces []raster.Face) {
		for i := range faces {
			at := faces[i].Center
			for y := max(int((at.Y-reach)/side), 0); y <= min(int((at.Y+reach)/side), rows-1); y++ {
				for x := max(int((at.X-reach)/side), 0); x <= min(int((at.X+reach)/side), columns-1); x++ {
					cover.covered[y*columns+x] = true
				}
			}
		}
	}
	add(c.picture.Solid)
	for i, glass := range c.picture.Glass {
		if i > 0 || !c.shadowed {
			add(glass.Faces)
		}
	}
	return cover
}

// share returns how much of a rectangle inside the picture lies over cubes.
func (c *coverage) share(r image.Rectangle) float64 {
	var covered, all float64
	for y := int(float64(r.Min.Y) / c.tile); y <= int(float64(r.Max.Y)/c.tile); y++ {
		for x := int(float64(r.Min.X) / c.tile); x <= int(float64(r.Max.X)/c.tile); x++ {
			if all++; c.covered[y*c.columns+x] {
				covered++
			}
		}
	}
	return covered / all
}
