package raster

import "math"

// shadeRow colours each sample by the solid face that it shows.
func (b *band) shadeRow(y int) {
	colors := b.colorRow(y)
	fill(colors, b.picture.Background)
	for i := range b.picture.Walls {
		b.picture.Walls[i].shade(colors, y, b.picture.Background)
	}
	keys := b.solid.row(y)[:b.solid.right]
	for x := b.solid.left; x < len(keys); {
		end := runEnd(keys, x)
		if keys[x] != empty {
			face := &b.picture.Solid[keys[x].index()]
			b.layouts[face.Axis].shade(colors[x:end], face, x, y)
		}
		x = end
	}
}

// shade colours a run of samples of one face, the first of which is at (x, y).
func (l *layout) shade(colors []Color, face *Face, x, y int) {
	dx, dy := l.offset(face, x, y)
	startU, startV := l.u.at(dx, dy), l.v.at(dx, dy)
	u, v := int64(startU*one), int64(startV*one)
	stepU, stepV := int64(l.u.x*one), int64(l.v.x*one)

	// Light is bilinear across the face, hence quadratic along the row.
	base := float64(face.Light.At(0))
	byU, byV := float64(face.Light.At(1))-base, float64(face.Light.At(2))-base
	twist := float64(face.Light.At(3)) - base - byU - byV
	curve := twist * l.u.x * l.v.x
	light := int64((base + byU*startU + byV*startV + twist*startU*startV + 0.5) * one)
	slope := int64(((byU+twist*startV)*l.u.x + (byV+twist*startU)*l.v.x + curve) * one)
	bend := int64(2 * curve * one)

	color, shades := face.Color, &l.shades
	for i := range colors {
		edge := min(uint32(shades[0][profileIndex(u)]), uint32(shades[1][profileIndex(v)]))
		colors[i] = color.Dimmed(uint32(light>>32) * edge >> 8)
		u, v, light, slope = u+stepU, v+stepV, light+slope, slope+bend
	}
	if face.Pattern != Plain {
		l.imprint(colors, face.Pattern, startU, startV)
	}
}

// The geometry of the patterns, as shares of a face.
const (
	StudSide       = 0.36
	SwatchSide     = 0.44
	HatchStripes   = 2 // along each edge
	PatternOpacity = 0.3
)

// imprint puts the pattern on a run of samples that starts at (u, v).
func (l *layout) imprint(colors []Color, pattern Pattern, u, v float64) {
	acrossU, acrossV := 1/math.Hypot(l.u.x, l.u.y), 1/math.Hypot(l.v.x, l.v.y)
	acrossStripe := 1 / (HatchStripes * math.Hypot(l.u.x+l.v.x, l.u.y+l.v.y))
	// Both measure in samples how far the current one lies inside the shape.
	inSquare := func(side float64) float64 {
		return min((side/2-math.Abs(u-0.5))*acrossU, (side/2-math.Abs(v-0.5))*acrossV)
	}
	inStripe := func() float64 {
		phase := (u + v) * HatchStripes
		return (0.25 - math.Abs(phase-math.Round(phase))) * acrossStripe
	}
	for i, c := range colors {
		switch pattern {
		case Stud:
			colors[i] = c.Dimmed(uint32(256 * (1 - PatternOpacity*unit(inSquare(StudSide)+0.5))))
		case Hatch:
			colors[i] = c.Dimmed(uint32(256 * (1 - PatternOpacity*unit(inStripe()+0.5))))
		default:
			colors[i] = c.Mix(pattern.Color(), uint32(256*unit(inSquare(SwatchSide)+0.5)))
		}
		u, v = u+l.u.x, v+l.v.x
	}
}

// glaze lays a translucent surface over the rows from top to bottom.
func (b *band) glaze(glass *Glass, faces []int32, top, bottom int) {
	if len(faces) == 0 {
		return
	}
	b.glass.reset(b.picture.Width, top, bottom)
	for _, i := range faces {
		b.glass.draw(&glass.Faces[i], int(i), &b.layouts[glass.Faces[i].Axis], b.scale, glass.Bias)
	}
	var glazes [3]glaze
	for axis, opacity := range glass.Fill {
		glazes[axis] = glaze{
			layout: &b.layouts[axis], fill: uint32(256 * opacity), edge: uint32(256 * max(glass.Edge-opacity, 0)),
			hidden: uint32(256 * glass.Hidden), veil: uint32(256 * glass.Veil),
		}
	}
	for y := top; y < bottom; y++ {
		keys, solid, colors := b.glass.row(y)[:b.glass.right], b.solid.row(y), b.colorRow(y)
		for x := b.glass.left; x < len(keys); {
			if keys[x] == empty || glass.Hidden == 0 && solid[x] < keys[x] {
				x++
				continue
			}
			face := &glass.Faces[keys[x].index()]
			x += glazes[face.Axis].apply(colors[x:], keys[x:], solid[x:], face, x, y)
		}
	}
}

// A glaze is the glass on one axis, with its opacities from 0 to 256.
type glaze struct {
	*layout
	fill, edge, hidden, veil uint32
}

// apply tints the run of samples of one face that starts at (x, y), and returns
// its length.
func (g *glaze) apply(colors []Color, keys, solid []key, face *Face, x, y int) int {
	dx, dy := g.offset(face, x, y)
	u, v := int64(g.u.at(dx, dy)*one), int64(g.v.at(dx, dy)*one)
	stepU, stepV := int64(g.u.x*one), int64(g.v.x*one)
	colors, solid = colors[:len(keys)], solid[:len(keys)]
	first, color, edges := keys[0], face.Color, &g.edges
	for i, k := range keys {
		if (k^first)&indexMask != 0 {
			return i
		}
		share := g.fill + g.edge*max(uint32(edges[0][profileIndex(u)]), uint32(edges[1][profileIndex(v)]))>>8
		if solid[i] < k {
			share = share * g.hidden >> 8
		} else if solid[i] != empty {
			share = share * g.veil >> 8
		}
		colors[i] = colors[i].Mix(color, share)
		u, v = u+stepU, v+stepV
	}
	return len(keys)
}
