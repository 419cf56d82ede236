package ui

import (
	"image"
	"math"
	"strconv"
	"strings"
)

// Icon is a drawing on a grid of 24 by 24, with y downward: shapes separated by
// semicolons, each a letter and its numbers.
//
//	L x y x y ...        a line through the points
//	P x y x y ...        the outline of a polygon
//	F x y x y ...        a filled polygon
//	A x y radius from to an arc, in degrees clockwise from three o'clock
//	O x y radius         a circle
//	D x y radius         a disc
type Icon string

// The icons.
const (
	IconPlay     Icon = "F 8 5 19 12 8 19"
	IconPause    Icon = "F 7 5.5 9 5.5 9 18.5 7 18.5; F 15 5.5 17 5.5 17 18.5 15 18.5"
	IconFirst    Icon = "L 6 6 6 18; F 18 6.5 10 12 18 17.5"
	IconLast     Icon = "L 18 6 18 18; F 6 6.5 14 12 6 17.5"
	IconLeft     Icon = "L 15 6 9 12 15 18"
	IconRight    Icon = "L 9 6 15 12 9 18"
	IconUp       Icon = "L 6 15 12 9 18 15"
	IconDown     Icon = "L 6 9 12 15 18 9"
	IconLoop     Icon = "L 4 12 4 9 6 7 20 7; L 17 4 20 7 17 10; L 20 12 20 15 18 17 4 17; L 7 14 4 17 7 20"
	IconReverse  Icon = "L 20 12 4 12; L 10 6 4 12 10 18"
	IconPlus     Icon = "L 12 5 12 19; L 5 12 19 12"
	IconMinus    Icon = "L 5 12 19 12"
	IconClose    Icon = "L 6 6 18 18; L 18 6 6 18"
	IconCheck    Icon = "L 5 12.5 10 17.5 19 7"
	IconWarning  Icon = "P 12 3.5 21.5 20 2.5 20; L 12 10 12 13.5; D 12 16.8 0.3"
	IconInfo     Icon = "O 12 12 9; L 12 11.5 12 16.5; D 12 7.8 0.3"
	IconHelp     Icon = "O 12 12 9; A 12 9.8 2.8 190 430; L 12.9 12.4 12 13.6; D 12 16.8 0.3"
	IconFile     Icon = "P 6 3 14 3 19 8 19 21 6 21; L 14 3 14 8 19 8"
	IconFolder   Icon = "P 3 5 9 5 11 8 21 8 21 19 3 19"
	IconSave     Icon = "P 4 4 17 4 20 7 20 20 4 20; L 8 4 8 9 14 9; L 8 20 8 14 16 14 16 20"
	IconExport   Icon = "L 12 15 12 3.5; L 7.5 8 12 3.5 16.5 8; L 4 14 4 20 20 20 20 14"
	IconGallery  Icon = "P 4 4 10 4 10 10 4 10; P 14 4 20 4 20 10 14 10; P 4 14 10 14 10 20 4 20; P 14 14 20 14 20 20 14 20"
	IconPresent  Icon = "P 3 4 21 4 21 16 3 16; L 8 21 12 16 16 21; F 11 8.5 13.5 10 11 11.5"
	IconUndo     Icon = "L 8 4.5 4 8.5 8 12.5; L 4 8.5 14.5 8.5; A 14.5 14 5.5 270 450; L 14.5 19.5 9 19.5"
	IconRedo     Icon = "L 16 4.5 20 8.5 16 12.5; L 20 8.5 9.5 8.5; A 9.5 14 5.5 90 270; L 9.5 19.5 15 19.5"
	IconTrash    Icon = "L 4 7 20 7; L 9 7 9 4 15 4 15 7; L 6 7 7 20 17 20 18 7"
	IconPencil   Icon = "P 4 20 5 15 16 4 20 8 9 19; L 13.5 6.5 17.5 10.5"
	IconCamera   Icon = "P 3 7 7.5 7 9 4.5 15 4.5 16.5 7 21 7 21 19 3 19; O 12 12.5 3.3"
	IconCube     Icon = "P 12 2.5 20.5 7.2 20.5 16.8 12 21.5 3.5 16.8 3.5 7.2; L 3.5 7.2 12 12 20.5 7.2; L 12 12 12 21.5"
	IconFit      Icon = "L 4 9 4 4 9 4; L 15 4 20 4 20 9; L 20 15 20 20 15 20; L 9 20 4 20 4 15"
	IconTurnCW   Icon = "A 12 12 8 25 330; L 19.5 3.5 19.5 8.5 14.5 8.5"
	IconTurnCCW  Icon = "A 12 12 8 210 515; L 4.5 3.5 4.5 8.5 9.5 8.5"
	IconFollow   Icon = "O 12 12 7; D 12 12 1.2; L 12 2 12 5; L 12 19 12 22; L 2 12 5 12; L 19 12 22 12"
	IconContrast Icon = "O 12 12 8.5; F 12 4 15.5 4.8 18.5 7.5 20 12 18.5 16.5 15.5 19.2 12 20"
	IconSidebar  Icon = "P 3 5 21 5 21 19 3 19; L 15 5 15 19"
	IconMore     Icon = "D 5 12 0.8; D 12 12 0.8; D 19 12 0.8"
)

// iconStroke is the width of an icon's lines, in units of its grid.
const iconStroke = 1.9

type iconKey struct {
	icon Icon
	side int
}

// iconShape is a line through points, and perhaps what it encloses.
type iconShape struct {
	points []Point
	filled bool
}

func (cv *canvas) iconMask(icon Icon, side int) *image.Alpha {
	key := iconKey{icon, side}
	if mask, ok := cv.icons[key]; ok {
		return mask
	}
	mask := image.NewAlpha(image.Rect(0, 0, side, side))
	shapes, unit := icon.shapes(), 24/float64(side)
	for i := range mask.Pix {
		p := Point{(float64(i%side) + 0.5) * unit, (float64(i/side) + 0.5) * unit}
		distance := math.Inf(1)
		for _, shape := range shapes {
			distance = min(distance, shape.distance(p))
		}
		mask.Pix[i] = uint8(255 * clamp01(0.5+(iconStroke/2-distance)/unit))
	}
	if cv.icons == nil {
		cv.icons = map[iconKey]*image.Alpha{}
	}
	cv.icons[key] = mask
	return mask
}

// shapes parses the icon. Icons are constants, so a malformed one is a bug and panics.
func (icon Icon) shapes() []iconShape {
	var shapes []iconShape
	for source := range strings.SplitSeq(string(icon), ";") {
		words := strings.Fields(source)
		numbers := make([]float64, len(words)-1)
		for i, word := range words[1:] {
			var err error
			if numbers[i], err = strconv.ParseFloat(word, 64); err != nil {
				panic("ui: icon: " + err.Error())
			}
		}
		shape := iconShape{filled: words[0] == "F" || words[0] == "D"}
		switch words[0] {
		case "A":
			shape.points = arc(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4])
		case "O", "D":
			shape.points = arc(numbers[0], numbers[1], numbers[2], 0, 360)
		default:
			for i := 0; i < len(numbers); i += 2 {
				shape.points = append(shape.points, Point{numbers[i], numbers[i+1]})
			}
			if words[0] != "L" {
				shape.points = append(shape.points, shape.points[0])
			}
		}
		shapes = append(shapes, shape)
	}
	return shapes
}

func arc(x, y, radius, from, to float64) []Point {
	const segments = 32
	points := make([]Point, segments+1)
	for i := range points {
		sin, cos := math.Sincos((from + (to-from)*float64(i)/segments) * math.Pi / 180)
		points[i] = Point{x + radius*cos, y + radius*sin}
	}
	return points
}

// distance returns how far p is from the shape's line; it is negative inside a filled shape.
func (s iconShape) distance(p Point) float64 {
	nearest, inside := math.Inf(1), false
	for i, b := range s.points[1:] {
		a := s.points[i]
		edge, offset := b.Sub(a), p.Sub(a)
		t := clamp01((offset.X*edge.X + offset.Y*edge.Y) / max(edge.X*edge.X+edge.Y*edge.Y, 1e-9))
		nearest = min(nearest, math.Hypot(offset.X-t*edge.X, offset.Y-t*edge.Y))
		if (a.Y > p.Y) != (b.Y > p.Y) && offset.X < edge.X*offset.Y/edge.Y {
			inside = !inside
		}
	}
	if s.filled && inside {
		return -nearest
	}
	return nearest
}
