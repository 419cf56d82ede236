package render

import (
	"cmp"
	"image/color"
	"slices"

	"cubeflow/assets"
	"cubeflow/render/internal/raster"
	"cubeflow/sim"
)

// usualRoles gives the planners' roles their places in the palette, so that each
// has the same colour in every scene of a talk.
var usualRoles = map[string]int{"spine": 0, "skin": 1, "owned": 2, "held": 3, "tower": 4, "ball": 5, "tail": 4, "head": 5}

// spokenRoles has the legend's words for the roles whose names only a planner understands.
var spokenRoles = map[string]string{"owned": "interior"}

// A roleBook knows the role of each cell after some number of steps.
type roleBook struct {
	marks   []sim.RoleMark // in the order in which they take effect
	names   []string
	indices map[string]int32
	colors  []color.RGBA

	applied int // marks
	byCell  sim.Grid[int32]
	counts  []int // of the cells with each role
}

func newRoleBook(marks []sim.RoleMark) roleBook {
	book := roleBook{marks: slices.Clone(marks), indices: map[string]int32{}}
	slices.SortStableFunc(book.marks, func(a, b sim.RoleMark) int { return cmp.Compare(a.After, b.After) })
	for _, mark := range book.marks {
		if _, known := book.indices[mark.Role]; !known && mark.Role != "" {
			book.indices[mark.Role] = int32(len(book.names))
			book.names = append(book.names, mark.Role)
		}
	}
	book.colors = roleColors(book.names)
	book.counts = make([]int, len(book.names))
	return book
}

// roleColors returns a different colour for each role, as far as there are any.
func roleColors(names []string) []color.RGBA {
	// The palette's orange would pass for a mover.
	palette := slices.Delete(assets.Palette(), 1, 2)
	colors, taken := make([]color.RGBA, len(names)), map[int]bool{}
	for i, name := range names {
		if place, ok := usualRoles[name]; ok && !taken[place] {
			colors[i], taken[place] = palette[place], true
		}
	}
	place := 0
	for i := range colors {
		if colors[i].A != 0 {
			continue
		}
		for taken[place] {
			place++
		}
		// Once the palette is used up it comes round again, paler each time.
		pallor := uint32(place / len(palette) % 3 * 100)
		colors[i], taken[place] = raster.Pack(palette[place%len(palette)]).Mix(raster.Pack(white), pallor).Unpack(), true
	}
	return colors
}

var white = color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}

func (b *roleBook) seek(done int) {
	if b.applied > 0 && b.marks[b.applied-1].After > done {
		b.applied = 0
		b.byCell.Clear()
		clear(b.counts)
	}
	for ; b.applied < len(b.marks) && b.marks[b.applied].After <= done; b.applied++ {
		mark := b.marks[b.applied]
		role, named := b.indices[mark.Role]
		for _, c := range mark.Cells {
			if old, ok := b.byCell.Get(c); ok {
				b.counts[old]--
				b.byCell.Delete(c)
			}
			if named {
				b.counts[role]++
				b.byCell.Put(c, role)
			}
		}
	}
}
