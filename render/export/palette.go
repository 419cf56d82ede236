package export

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"
)

const (
	// paletteSize leaves one of a GIF's 256 indices for transparency.
	paletteSize = 255
	// Colours that agree in the high bits of each channel share a bucket.
	bucketBits = 6
)

type rgb [3]uint8

// solid returns the colour of a premultiplied pixel without its transparency.
func solid(pixel []byte) rgb {
	c := rgb(pixel)
	if alpha := int(pixel[3]); alpha > 0 && alpha < 0xff {
		for channel, value := range c {
			c[channel] = uint8(min(int(value)*0xff/alpha, 0xff))
		}
	}
	return c
}

func bucketOf(pixel rgb) int {
	const drop = 8 - bucketBits
	return int(pixel[0]>>drop)<<(2*bucketBits) | int(pixel[1]>>drop)<<bucketBits | int(pixel[2]>>drop)
}

// A tally sums the pixels of a bucket.
type tally struct {
	sum   [3]float64
	count float64
}

func (t tally) mean(channel int) float64 { return t.sum[channel] / t.count }

// weight grows more slowly than the count, or large flat areas would take the
// colours that edges and small highlights need.
func (t tally) weight() float64 { return math.Sqrt(t.count * math.Sqrt(t.count)) }

// A histogram counts the colours of some pictures.
type histogram []tally

func newHistogram() histogram { return make(histogram, 1<<(3*bucketBits)) }

func (h histogram) add(picture *image.RGBA) {
	for pixel := range slices.Chunk(picture.Pix, 4) {
		c := solid(pixel)
		t := &h[bucketOf(c)]
		t.count++
		for channel := range t.sum {
			t.sum[channel] += float64(c[channel])
		}
	}
}

// A cluster is the buckets that one colour of the palette stands for.
type cluster struct {
	buckets []tally
	mean    [3]float64
	widest  int     // the channel in which the buckets differ most
	spread  float64 // the squared error in that channel
}

func newCluster(buckets []tally) cluster {
	c := cluster{buckets: buckets}
	for channel := range c.mean {
		var weight, sum, squares float64
		for _, t := range buckets {
			w, value := t.weight(), t.mean(channel)
			weight, sum, squares = weight+w, sum+w*value, squares+w*value*value
		}
		c.mean[channel] = sum / weight
		if spread := squares - sum*sum/weight; len(buckets) > 1 && spread > c.spread {
			c.widest, c.spread = channel, spread
		}
	}
	return c
}

// split halves a cluster of several buckets at the mean of its widest channel.
func (c cluster) split() (cluster, cluster) {
	slices.SortFunc(c.buckets, func(a, b tally) int { return cmp.Compare(a.mean(c.widest), b.mean(c.widest)) })
	middle := max(slices.IndexFunc(c.buckets, func(t tally) bool { return t.mean(c.widest) >= c.mean[c.widest] }), 1)
	return newCluster(c.buckets[:middle]), newCluster(c.buckets[middle:])
}

// A palette maps any colour to the nearest of a few.
type palette struct {
	colors  []rgb
	nearest []uint8 // by bucket, plus one; zero until it is asked for
}

// palette splits the most varied cluster until there are enough. The background
// is kept exact, so that a film merges with a slide of that colour.
func (h histogram) palette(background color.RGBA) *palette {
	p := &palette{colors: []rgb{{background.R, background.G, background.B}}, nearest: make([]uint8, len(h))}
	bucket := bucketOf(p.colors[0])
	p.nearest[bucket] = 1
	others := slices.Delete(slices.Clone(h), bucket, bucket+1)
	if others = slices.DeleteFunc(others, func(t tally) bool { return t.count == 0 }); len(others) == 0 {
		return p
	}
	clusters := []cluster{newCluster(others)}
	for len(clusters) < paletteSize-1 {
		slices.SortFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.spread, a.spread) })
		if clusters[0].spread == 0 {
			break
		}
		low, high := clusters[0].split()
		clusters[0], clusters = low, append(clusters, high)
	}
	for _, c := range clusters {
		p.colors = append(p.colors, rgb{uint8(c.mean[0] + 0.5), uint8(c.mean[1] + 0.5), uint8(c.mean[2] + 0.5)})
	}
	return p
}

func (p *palette) index(pixel []byte) uint8 {
	c := solid(pixel)
	nearest := &p.nearest[bucketOf(c)]
	if *nearest == 0 {
		*nearest = p.search(c) + 1
	}
	return *nearest - 1
}

func (p *palette) search(pixel rgb) (nearest uint8) {
	least := math.MaxInt
	for i, c := range p.colors {
		distance := 0
		for channel, value := range c {
			difference := int(value) - int(pixel[channel])
			distance += difference * difference
		}
		if distance < least {
			nearest, least = uint8(i), distance
		}
	}
	return nearest
}
