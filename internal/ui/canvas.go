package ui

import (
	"hash/maphash"
	"image"
	"math"

	"cubeflow/internal/base/typeset"
)

type commandKind uint8

const (
	fillCommand commandKind = iota
	outlineCommand
	shadowCommand
	textCommand
	iconCommand
	imageCommand
)

// A command is one thing to paint, in pixels. Equal commands paint equal pixels.
type command struct {
	kind    commandKind
	bold    bool
	color   Color
	box     image.Rectangle // for text, Min.X is the pen and the baseline is baseline
	visible image.Rectangle // the extent, clipped
	radius  float64
	size    float64 // line width, shadow reach or font size
	text    string  // the text, or the icon's path
	image   *image.RGBA
	version int

	baseline int
}

func (cmd command) extent() image.Rectangle {
	if cmd.kind == shadowCommand || cmd.kind == textCommand {
		return cmd.box.Inset(-int(math.Ceil(cmd.size)))
	}
	return cmd.box
}

const tileSize = 32

// canvas paints commands. It keeps a hash of the commands that touch each tile,
// and leaves alone the tiles whose hash is that of the previous frame.
type canvas struct {
	image           *image.RGBA
	setter          typeset.Setter
	icons           map[iconKey]*image.Alpha
	seed            maphash.Seed
	columns         int
	tiles, previous []uint64
}

func (cv *canvas) resize(size image.Point) {
	if cv.image != nil && cv.image.Rect.Size() == size {
		return
	}
	cv.image = image.NewRGBA(image.Rectangle{Max: size})
	cv.seed = maphash.MakeSeed()
	cv.columns = (size.X + tileSize - 1) / tileSize
	count := cv.columns * ((size.Y + tileSize - 1) / tileSize)
	cv.tiles, cv.previous = make([]uint64, count), make([]uint64, count)
}

// paint brings the image up to date and returns the bounds of what changed.
func (cv *canvas) paint(commands []command) image.Rectangle {
	cv.tiles, cv.previous = cv.previous, cv.tiles
	clear(cv.tiles)
	for _, cmd := range commands {
		hash := maphash.Comparable(cv.seed, cmd)
		area := cmd.visible.Intersect(cv.image.Rect)
		for y := area.Min.Y / tileSize; y*tileSize < area.Max.Y; y++ {
			for x := area.Min.X / tileSize; x*tileSize < area.Max.X; x++ {
				tile := &cv.tiles[y*cv.columns+x]
				*tile = *tile*0x100000001b3 + hash
			}
		}
	}
	var changed image.Rectangle
	for _, area := range cv.staleAreas() {
		changed = changed.Union(area)
		for i := range commands {
			if clip := commands[i].visible.Intersect(area); !clip.Empty() {
				cv.run(&commands[i], clip)
			}
		}
	}
	return changed
}

// staleAreas merges the changed tiles into disjoint rectangles.
func (cv *canvas) staleAreas() []image.Rectangle {
	var areas []image.Rectangle
	endsAt := map[image.Rectangle]int{} // a run of tiles -> the area that it would continue downward
	for row := 0; row*cv.columns < len(cv.tiles); row++ {
		stale := func(x int) bool { return cv.tiles[row*cv.columns+x] != cv.previous[row*cv.columns+x] }
		for x := 0; x < cv.columns; x++ {
			first := x
			for x < cv.columns && stale(x) {
				x++
			}
			if x == first {
				continue
			}
			run := image.Rect(first*tileSize, row*tileSize, x*tileSize, (row+1)*tileSize)
			i, ok := endsAt[run]
			if !ok {
				i, areas = len(areas), append(areas, image.Rectangle{})
			}
			areas[i] = areas[i].Union(run.Intersect(cv.image.Rect))
			endsAt[run.Add(image.Pt(0, tileSize))] = i
		}
	}
	return areas
}

func (cv *canvas) run(cmd *command, clip image.Rectangle) {
	switch cmd.kind {
	case fillCommand, outlineCommand, shadowCommand:
		paintBox(cv.image, cmd, clip)
	case textCommand:
		ink := cv.setter.Line(cmd.text, typeset.Style{Size: cmd.size, Bold: cmd.bold}).Mask()
		paintMask(cv.image, ink, image.Pt(cmd.box.Min.X, cmd.baseline), cmd.color, clip)
	case iconCommand:
		paintMask(cv.image, cv.iconMask(Icon(cmd.text), cmd.box.Dx()), cmd.box.Min, cmd.color, clip)
	case imageCommand:
		paintImage(cv.image, cmd.image, cmd.box, clip)
	}
}
