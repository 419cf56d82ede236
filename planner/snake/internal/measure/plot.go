package main

import (
	"fmt"
	"html"
	"io"
	"math"
	"strings"
)

// A panel is one line chart, with both axes from zero.
type panel struct {
	title, xLabel, yLabel string
	series                []series
}

type series struct {
	name   string
	xs, ys []float64
}

func (p *panel) add(name string, x int, y float64) {
	i := 0
	for i < len(p.series) && p.series[i].name != name {
		i++
	}
	if i == len(p.series) {
		p.series = append(p.series, series{name: name})
	}
	p.series[i].xs, p.series[i].ys = append(p.series[i].xs, float64(x)), append(p.series[i].ys, y)
}

// The size of a panel, and the place of the chart in it, in pixels.
const (
	panelWidth, panelHeight = 450, 330
	left, right             = 80, 425
	top, bottom             = 60, 280
)

func writePlot(w io.Writer, panels ...panel) error {
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">`+"\n",
		panelWidth*len(panels), panelHeight)
	svg.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	for i, p := range panels {
		fmt.Fprintf(&svg, `<g transform="translate(%d)">`+"\n", i*panelWidth)
		p.draw(&svg)
		svg.WriteString("</g>\n")
	}
	svg.WriteString("</svg>\n")
	_, err := io.WriteString(w, svg.String())
	return err
}

func (p panel) draw(svg *strings.Builder) {
	text := func(x, y float64, attributes, content string) {
		fmt.Fprintf(svg, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(content))
	}
	var largestX, largestY float64
	for _, s := range p.series {
		for i := range s.xs {
			largestX, largestY = max(largestX, s.xs[i]), max(largestY, s.ys[i])
		}
	}
	xTicks, yTicks := ticks(largestX), ticks(largestY)
	toX := func(x float64) float64 { return left + (right-left)*x/xTicks[len(xTicks)-1] }
	toY := func(y float64) float64 { return bottom - (bottom-top)*y/yTicks[len(yTicks)-1] }

	const middle = `text-anchor="middle"`
	text(left, 24, `font-size="15" font-weight="bold"`, p.title)
	text((left+right)/2, bottom+38, middle, p.xLabel)
	text(-(top+bottom)/2, 20, middle+` transform="rotate(-90)"`, p.yLabel)
	for _, x := range xTicks {
		text(toX(x), bottom+18, middle, fmt.Sprintf("%.0f", x))
	}
	for _, y := range yTicks {
		fmt.Fprintf(svg, `<path d="M%d %.1fH%d" stroke="#ddd"/>`+"\n", left, toY(y), right)
		text(left-8, toY(y)+4, `text-anchor="end"`, fmt.Sprintf("%.0f", y))
	}
	colors := []string{"#0072b2", "#d55e00", "#009e73"}
	for i, s := range p.series {
		color, points := colors[i%len(colors)], ""
		text(float64(left+i*115), 46, `fill="`+color+`"`, "● "+s.name)
		for j := range s.xs {
			points += fmt.Sprintf("%.1f,%.1f ", toX(s.xs[j]), toY(s.ys[j]))
			fmt.Fprintf(svg, `<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>`+"\n", toX(s.xs[j]), toY(s.ys[j]), color)
		}
		fmt.Fprintf(svg, `<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`+"\n", points, color)
	}
}

// ticks returns a few round numbers from 0 to at least largest.
func ticks(largest float64) []float64 {
	power := math.Pow(10, math.Floor(math.Log10(largest/6)))
	spacing := power
	for _, factor := range []float64{2, 5, 10} {
		if largest/spacing > 6 {
			spacing = factor * power
		}
	}
	marks := []float64{0}
	for marks[len(marks)-1] < largest {
		marks = append(marks, float64(len(marks))*spacing)
	}
	return marks
}
