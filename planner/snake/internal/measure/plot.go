package main

import (
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A panel is one line chart, with both axes from zero.
type panel struct {
	title, xLabel, yLabel string
	// lines has the name of each line and then its points, as plotutil takes them.
	lines []any
}

func (p *panel) add(name string, points plotter.XYs) {
	p.lines = append(p.lines, name, points)
}

// writePlot draws the panels side by side, as SVG.
func writePlot(w io.Writer, panels ...panel) error {
	const width, height, margin = 340, 250, 10
	canvas := vgsvg.New(vg.Length(width*len(panels)), height)
	tiles := draw.Tiles{Rows: 1, Cols: len(panels)}
	for i, p := range panels {
		chart := plot.New()
		chart.Title.Text, chart.X.Label.Text, chart.Y.Label.Text = p.title, p.xLabel, p.yLabel
		chart.Add(plotter.NewGrid())
		if err := plotutil.AddLinePoints(chart, p.lines...); err != nil {
			return err
		}
		chart.X.Min, chart.Y.Min, chart.Legend.YOffs = 0, 0, margin
		chart.Draw(tiles.At(draw.New(canvas), i, 0))
	}
	_, err := canvas.WriteTo(w)
	return err
}
