package export

import (
	"fmt"
	"image"
	"math"

	"cubeflow/render"
)

const (
	maxPanels = 64
	// Unless told otherwise a strip has rows of at most this many panels, each
	// this many pixels square.
	usualColumns, usualPanelSide = 6, 400

	// Sizes in pixels at scale 1.
	panelSideAtScale1 = 380
	titleBand         = 72
	legendBand        = 44
	stepBand          = 44
	panelMargin       = 4
)

// grid returns the number of columns and rows of the strip.
func (o *Options) grid() image.Point {
	divideUp := func(a, b int) int { return (a + b - 1) / b }
	panels := max(len(o.Strip), 1)
	columns := min(o.Columns, panels)
	if columns <= 0 {
		columns = divideUp(panels, divideUp(panels, usualColumns))
	}
	return image.Pt(columns, divideUp(panels, columns))
}

// bands returns the heights that a strip's title and legend take at scale 1.
func (o *Options) bands() (title, legend int) {
	if o.Title != "" || o.View.Title != "" {
		title = titleBand
	}
	if o.Legend || o.View.Legend {
		legend = legendBand
	}
	return title, legend
}

// StripSize returns a Size that suits the Strip.
func (o *Options) StripSize() image.Point {
	grid := o.grid()
	title, legend := o.bands()
	side := min(usualPanelSide, (maxVectorSide-title-legend)/max(grid.X, grid.Y))
	return grid.Mul(side).Add(image.Pt(0, title+legend))
}

// figure lays out a still picture.
func (f *film) figure() render.Figure {
	size := f.options.Size
	if len(f.options.Strip) == 0 {
		whole := render.Panel{Area: image.Rectangle{Max: size}, Time: f.options.Time, View: f.cue(0)}
		return render.Figure{Size: size, Panels: []render.Panel{whole}, View: render.View{Theme: f.view.Theme, Transparent: f.view.Transparent}}
	}
	figure, grid := render.Figure{Size: size, View: f.view}, f.options.grid()
	title, legend := f.options.bands()
	scale := min(float64(size.X)/float64(grid.X*panelSideAtScale1), float64(size.Y)/float64(grid.Y*panelSideAtScale1+title+legend))
	figure.View.Scale = scale
	top, bottom := int(scale*float64(title)), size.Y-int(scale*float64(legend))
	panel := image.Pt(size.X/grid.X, (bottom-top)/grid.Y)

	view := figure.View
	view.Title, view.Legend = "", false
	if f.options.Fit {
		view.Camera = f.fitBetween(view.Camera, f.stage.Fit, panel, 0, scale*stepBand/float64(max(panel.Y, 1)))
	}
	for i, time := range f.options.Strip {
		corner := image.Pt(i%grid.X*panel.X, top+i/grid.X*panel.Y)
		view.Caption, view.Axes = instantName(time), view.Axes && i == 0
		figure.Panels = append(figure.Panels, render.Panel{Area: image.Rectangle{Min: corner, Max: corner.Add(panel)}.Inset(int(scale * panelMargin)), Time: time, View: view})
	}
	return figure
}

func instantName(time float64) string {
	switch step := math.Ceil(time); time {
	case 0:
		return "start"
	case step:
		return fmt.Sprintf("after step %.0f", step)
	default:
		return fmt.Sprintf("during step %.0f", step)
	}
}
