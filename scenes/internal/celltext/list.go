package celltext

import (
	"image/color"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// ReadList reads a bare JSON list of cells, which is what a script most easily writes.
func ReadList(s *jsonscan.Scanner) (exchange.Content, error) {
	const what = "a cell [x, y, z] or [x, y]"
	shape := exchange.NewBuilder(s.Notices)
	firstLength := 0
	s.List("a list of cells")
	for i := 0; s.More(i); i++ {
		at := s.Position()
		var xyz [3]int64
		switch length := len(s.Ints(what, xyz[:])); {
		case length < 2:
			s.Failf(at, "expected %s, but the list has %s", what, report.Count(length, "number"))
		case i == 0:
			firstLength = length
		case length != firstLength:
			s.Notices.Addf(at.Line, "some cells have a z and some have none; for those it was taken as 0")
		}
		cell, err := limit.Cell(xyz[0], xyz[1], xyz[2])
		s.Check(at, err)
		s.Check(at, shape.Add(cell, color.RGBA{}, at.Line))
	}
	return exchange.Content{Start: shape.Shape}, s.Finish()
}
