package assets

import (
	"image"
	"image/color"

	"golang.org/x/image/vector"
)

// Icon draws the program's icon, size pixels square: two cubes at rest and
// one that has climbed on top of them.
func Icon(size int) image.Image {
	icon := image.NewRGBA(image.Rect(0, 0, size, size))
	still := [3]color.RGBA{rgb(0x7cc4f5), rgb(0x4f97cf), rgb(0x356f9f)}
	mover := [3]color.RGBA{rgb(0xffc35c), rgb(0xe69f00), rgb(0xb37400)}
	drawIconCube(icon, 0.28, 0.69, still)
	drawIconCube(icon, 0.72, 0.69, still)
	drawIconCube(icon, 0.5, 0.309, mover)
	return icon
}

// drawIconCube draws the top, left and right faces of an isometric cube.
// Coordinates run from 0 to 1 across the icon.
func drawIconCube(icon *image.RGBA, x, y float32, shades [3]color.RGBA) {
	const halfWidth, edge = 0.22, 0.254
	faces := [3][3][2]float32{
		{{-halfWidth, -edge / 2}, {0, -edge}, {halfWidth, -edge / 2}},
		{{-halfWidth, -edge / 2}, {-halfWidth, edge / 2}, {0, edge}},
		{{halfWidth, -edge / 2}, {halfWidth, edge / 2}, {0, edge}},
	}
	size := icon.Rect.Dx()
	scale := float32(size)
	for i, corners := range faces {
		path := vector.NewRasterizer(size, size)
		path.MoveTo(x*scale, y*scale)
		for _, corner := range corners {
			path.LineTo((x+corner[0])*scale, (y+corner[1])*scale)
		}
		path.ClosePath()
		path.Draw(icon, icon.Rect, image.NewUniform(shades[i]), image.Point{})
	}
}
