package celltext

import (
	"image/color"

	"cubeflow/scenes/internal/exchange"
)

// readList reads a bare JSON list of cells, which is what a script most easily writes.
func readList(in *exchange.Input) (exchange.Content, error) {
	s := in.JSON()
	in.Format = Cells.Name
	shape := exchange.NewBuilder(s.Notices)
	firstLength := 0
	s.List("a list of cells")
	for i := 0; s.More(i); i++ {
		at := s.Position()
		cell, length := s.Cell("a cell [x, y, z] or [x, y]", 2)
		if i == 0 {
			firstLength = length
		} else if length != firstLength {
			s.Notices.Addf(at.Line, "some cells have a z and some have none; for those it was taken as 0")
		}
		s.Check(at, shape.Add(cell, color.RGBA{}, at.Line))
	}
	return exchange.Content{Start: shape.Shape}, s.Finish()
}
