package scenes

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"cubeflow/sim"
)

// paintedBlock is 100×100 cells wide and as high as it takes, in eight colours.
func paintedBlock(modules int) Scene {
	var scene Scene
	for i := range modules {
		scene.Start = append(scene.Start, sim.At(i%100, i/100%100, i/10_000))
		scene.Colors = append(scene.Colors, rgb(uint32(i%8)*0x102030))
	}
	return scene
}

// blockText returns the block in a format, those that cannot be written included.
func blockText(b *testing.B, modules int, format Format) string {
	scene := paintedBlock(modules)
	switch format {
	case VisibleSim:
		var blocks strings.Builder
		for _, c := range scene.Start {
			fmt.Fprintf(&blocks, "<block position=\"%d,%d,%d\" color=\"10,20,30\"/>\n", c.X, c.Y, c.Z)
		}
		return "<world><blockList>" + blocks.String() + "</blockList></world>"
	case Layers:
		return strings.Repeat(strings.Repeat(strings.Repeat("#", 100)+"\n", 100)+"\n", modules/10_000)
	case Native:
		scene.Target = sim.Translated(scene.Start, sim.At(1, 0, 0))
	}
	text, _ := written(b, scene, format)
	return text
}

func benchmarkRead(b *testing.B, text string) {
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		read(b, text)
	}
}

func benchmarkWrite(b *testing.B, scene Scene, format Format) {
	b.ReportAllocs()
	for b.Loop() {
		must(Write(io.Discard, scene, format))(b)
	}
}

func BenchmarkReadModules(b *testing.B) {
	for _, format := range []Format{Native, WebVis, Pathfinder, CubeSlider, VisibleSim, Vox, CSV, Layers} {
		for _, modules := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(format, "/", modules), func(b *testing.B) { benchmarkRead(b, blockText(b, modules, format)) })
		}
	}
}

func BenchmarkWriteModules(b *testing.B) {
	for _, format := range []Format{Native, WebVis, Pathfinder, CubeSlider, Vox, CSV} {
		b.Run(string(format), func(b *testing.B) { benchmarkWrite(b, paintedBlock(1_000_000), format) })
	}
}

// BenchmarkSteps has a row of three that crawls along for a million steps, of a run and a slide each.
func BenchmarkSteps(b *testing.B) {
	scene := shapeOf(0, 0, 0, 1, 0, 0, 2, 0, 0)
	for x := range 1_000_000 {
		scene.Steps = append(scene.Steps, sim.Step{sim.Run(sim.At(x, 0, 0), sim.PlusX, 2), sim.Slide(sim.At(x+2, 0, 0), sim.PlusX)})
	}
	for _, format := range []Format{Native, WebVis} {
		b.Run("write/"+string(format), func(b *testing.B) { benchmarkWrite(b, scene, format) })
		b.Run("read/"+string(format), func(b *testing.B) {
			text, _ := written(b, scene, format)
			benchmarkRead(b, text)
		})
	}
}
