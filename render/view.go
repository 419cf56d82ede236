package render

import (
	"image"
	"image/color"

	"cubeflow/assets"
	"cubeflow/render/internal/voxel"
	"cubeflow/sim"
)

// maxSamples keeps the sums of samples within their 16 bits, with room to spare.
const maxSamples = 4

// A View says how to draw a [Stage]. Start from [DefaultView].
type View struct {
	Camera   Camera
	Theme    assets.Theme
	Coloring Coloring
	Cut      Cut

	// XRay turns the still modules to glass, and leaves the movers solid.
	XRay bool
	// Backbone turns the movers to glass, and leaves the still modules solid.
	// XRay overrides it.
	Backbone bool
	// Ghost shows the target in its colours. Where those are goals, a module on
	// a cell that wants another colour has a square of that colour on each face.
	Ghost bool
	// Arrows shows the moves of the coming step.
	Arrows bool
	// BoundingBox outlines the modules as they now stand.
	BoundingBox bool
	// MetaGrid shows the borders of the 5×5×5 meta-cells. As in the snake
	// planner, they are flush with the start's west, south and top.
	MetaGrid bool
	// Axes shows a marker with the directions of x, y and z.
	Axes bool
	// Grid shows the squares of GridPlane, or if that is nil the ground under
	// the scene, with the modules' shadow.
	Grid      bool
	GridPlane *Plane
	// HideBounds leaves out the floor, the plane or the box of the problem's rules.
	HideBounds bool
	// Unfinished finds no fault with a schedule that stops short of the target.
	Unfinished bool
	// Transparent leaves out the background.
	Transparent bool

	// Title, Caption and, if set, the Legend are written over the picture.
	Title, Caption string
	Legend         bool
	// HideLabels leaves out the content's labels. If they show, they stay out of
	// the areas in KeepClear, which are in pixels.
	HideLabels bool
	KeepClear  []image.Rectangle

	// Samples is the number of samples along each side of a pixel, from 1 to 4.
	// Edges are smoothed even at 1.
	Samples int
	// Scale multiplies the width of lines and the size of text. Zero means 1.
	Scale float64

	Overlay Overlay
}

// DefaultView returns the isometric view with the ghost, the ground and the axes.
func DefaultView(theme assets.Theme) View {
	return View{Camera: Isometric(), Theme: theme, Ghost: true, Grid: true, Axes: true, Samples: 1, Scale: 1}
}

func (v *View) samples() int { return min(max(v.Samples, 1), maxSamples) }

func (v *View) scale() float64 {
	if v.Scale > 0 {
		return v.Scale
	}
	return 1
}

// A CutMode says which cells a [Cut] takes away.
type CutMode uint8

// The ways to cut. The layer itself always stays.
const (
	CutOff   CutMode = iota
	CutAbove         // takes away greater coordinates
	CutBelow         // takes away smaller coordinates
	CutLayer         // takes away both
)

// A Cut opens the scene along a layer. A module under way is shown whole if
// its move begins or ends in what stays.
type Cut struct {
	Mode  CutMode
	Axis  sim.Axis
	Layer int32
}

// kept returns the cells that stay.
func (c Cut) kept() sim.Box {
	box := voxel.Everywhere()
	if c.Mode == CutAbove || c.Mode == CutLayer {
		box.Max = box.Max.With(c.Axis, c.Layer)
	}
	if c.Mode == CutBelow || c.Mode == CutLayer {
		box.Min = box.Min.With(c.Axis, c.Layer)
	}
	return box
}

// An Overlay is drawn on top of the scene, whatever the cut. It may change
// from one picture to the next at little cost.
type Overlay struct {
	// Tracked lists modules to outline, with their trails.
	Tracked []int
	Marks   []Mark
	Frames  []Frame
	Arrows  []Arrow
	// Named lists cells that get a label with their coordinates.
	Named []sim.Cell
}

// A MarkStyle is a way to draw a [Mark].
type MarkStyle uint8

// The styles of a mark.
const (
	MarkGlass   MarkStyle = iota // translucent cubes, which tint any they coincide with
	MarkOutline                  // the edges of the cubes
)

// A Mark highlights cells, occupied or not. Here and in [Frame] and [Arrow],
// the alpha of Color is ignored, and the zero Color is the theme's Selection.
type Mark struct {
	Cells []sim.Cell
	Color color.RGBA
	Style MarkStyle
	// Through lets the mark show, more faintly, behind cubes.
	Through bool
}

// A Frame is the twelve edges of a box.
type Frame struct {
	Box   sim.Box
	Color color.RGBA
}

// An Arrow follows the path of a move.
type Arrow struct {
	Move  sim.Move
	Color color.RGBA
}

// opaqueOr returns c without its transparency, or fallback for the zero colour.
func opaqueOr(c, fallback color.RGBA) color.RGBA {
	if c == (color.RGBA{}) {
		return fallback
	}
	c.A = 0xff
	return c
}
