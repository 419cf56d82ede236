package raster

import "math"

// shadeRow colours each sample by the solid face that it shows.
func (b *band) shadeRow(y int) {
	colors := b.colorRow(y)
	fill(colors, b.picture.Background)
	used := b.solid.used[y-b.solid.top]
	keys := b.solid.row(y)[:used.end]
	for x := used.start; x < used.end; {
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
	base := float64(face.Light[0])
	byU, byV := float64(face.Light[1])-base, float64(face.Light[2])-base
	twist := float64(face.Light[3]) - base - byU - byV
	curve := twist * l.u.x * l.v.x
	light := int64((base + 1 + byU*startU + byV*startV + twist*startU*startV + 0.5) * one)
	slope := int64(((byU+twist*startV)*l.u.x + (byV+twist*startU)*l.v.x + curve) * one)
	bend := int64(2 * curve * one)

	color := face.Color
	for i := range colors {
		edge := min(uint32(l.shades[0][profileIndex(u)]), uint32(l.shades[1][profileIndex(v)]))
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
	HatchStripes   = 2 // along each edge
	PatternOpacity = 0.3
)

// imprint darkens the pattern into a run of samples that starts at (u, v).
func (l *layout) imprint(colors []Color, pattern Pattern, u, v float64) {
	acrossU, acrossV := 1/math.Hypot(l.u.x, l.u.y), 1/math.Hypot(l.v.x, l.v.y)
	acrossStripe := 1 / (HatchStripes * math.Hypot(l.u.x+l.v.x, l.u.y+l.v.y))
	for i := range colors {
		var inside float64 // in samples
		if pattern == Stud {
			inside = min((StudSide/2-math.Abs(u-0.5))*acrossU, (StudSide/2-math.Abs(v-0.5))*acrossV)
		} else {
			phase := (u + v) * HatchStripes
			inside = (0.25 - math.Abs(phase-math.Round(phase))) * acrossStripe
		}
		colors[i] = colors[i].Dimmed(uint32(256 * (1 - PatternOpacity*unit(inside+0.5))))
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
	var fills, edges [3]uint32
	for axis, opacity := range glass.Fill {
		fills[axis] = uint32(256 * opacity)
		edges[axis] = uint32(256 * max(glass.Edge-opacity, 0))
	}
	hidden := uint32(256 * glass.Hidden)
	for y := top; y < bottom; y++ {
		used := b.glass.used[y-top]
		keys, solid, colors := b.glass.row(y)[:used.end], b.solid.row(y), b.colorRow(y)
		for x := used.start; x < used.end; {
			end := runEnd(keys, x)
			if keys[x] == empty {
				x = end
				continue
			}
			face := &glass.Faces[keys[x].index()]
			l := &b.layouts[face.Axis]
			dx, dy := l.offset(face, x, y)
			u, v := int64(l.u.at(dx, dy)*one), int64(l.v.at(dx, dy)*one)
			stepU, stepV := int64(l.u.x*one), int64(l.v.x*one)
			for ; x < end; x, u, v = x+1, u+stepU, v+stepV {
				behind := solid[x] < keys[x]
				if behind && hidden == 0 {
					continue
				}
				edge := max(uint32(l.edges[0][profileIndex(u)]), uint32(l.edges[1][profileIndex(v)]))
				share := fills[face.Axis] + edges[face.Axis]*edge>>8
				if behind {
					share = share * hidden >> 8
				}
				colors[x] = colors[x].Mix(face.Color, share)
			}
		}
	}
}
