// Package npy reads the arrays that numpy.save writes: a grid of occupancies or colours, or a
// list of points.
package npy

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/voxelize"
	"cubeflow/sim"
)

// Format is one array. The indexes of a grid are x, y and z.
var Format = exchange.Format{
	Name: "npy", Endings: []string{".npy"},
	Summary: "a NumPy array: a grid, or a list of cells",
	Magic:   func(head []byte) bool { return bytes.HasPrefix(head, []byte(magic)) },
	Read:    read,
}

func read(in *exchange.Input) (exchange.Content, error) {
	a, err := open(in.Source)
	if err != nil {
		return exchange.Content{}, err
	}
	switch rank := len(a.shape); {
	case rank == 2 && !a.boolean && (a.shape[1] == 2 || a.shape[1] == 3):
		if content, isList, err := a.readList(in.Notices); isList || err != nil {
			return content, err
		}
		fallthrough
	case rank == 2, rank == 3:
		return a.readGrid(in.Notices)
	case rank == 4 && isColor(a.shape[3]):
		return a.readColors()
	}
	return exchange.Content{}, fmt.Errorf("the array's shape is %v; expected a grid (X, Y) or (X, Y, Z), colours (X, Y, Z, 3 or 4), or a list of cells (N, 3)", a.shape)
}

// readList reads each row as a point, unless the array looks more like a narrow grid.
func (a *array) readList(notices *report.Notices) (_ exchange.Content, isList bool, _ error) {
	if err := limit.Check(a.shape[0], limit.Vertices, "points"); err != nil {
		return exchange.Content{}, false, err
	}
	var points []voxelize.Vertex
	binary := true
	err := a.each(func(at [4]int, value float64) error {
		if at[0] == len(points) {
			points = append(points, voxelize.Vertex{})
		}
		points[at[0]].At[at[1]], binary = value, binary && (value == 0 || value == 1)
		return nil
	})
	if err != nil {
		return exchange.Content{}, false, err
	}
	if binary {
		for i, p := range points {
			if slices.Contains(points[:i], p) {
				return exchange.Content{}, false, nil
			}
		}
		notices.Addf(0, "each row was read as the coordinates of a cell; if the array is a grid, save it as booleans")
	}
	content, err := exchange.FromPoints(points, sim.PlusZ, notices)
	return content, true, err
}

// readGrid looks at all values first, since they decide what counts as filled.
func (a *array) readGrid(notices *report.Notices) (exchange.Content, error) {
	var positive, likely, negative, zero int
	fractions, highest := false, 0.0
	err := a.each(func(_ [4]int, value float64) error {
		switch {
		case value >= 0.5:
			likely++
			fallthrough
		case value > 0:
			positive++
			highest = max(highest, value)
		case value < 0:
			negative++
		case value == 0:
			zero++
		}
		fractions = fractions || value-math.Floor(value) > 0
		return nil
	})
	if err != nil {
		return exchange.Content{}, err
	}
	count, filled := positive, func(value float64) bool { return value > 0 }
	switch {
	case negative > 0 && fractions:
		notices.Addf(0, "the values were read as signed distances: a cell is filled at 0 or below")
		count, filled = negative+zero, func(value float64) bool { return value <= 0 }
	case fractions && highest <= 1:
		notices.Addf(0, "the values were read as probabilities: a cell is filled at 0.5 or above")
		count, filled = likely, func(value float64) bool { return value >= 0.5 }
	case negative > 0 || highest > 1:
		notices.Addf(0, "the array of shape %v was read as a grid, in which a cell is filled if its value is above 0", a.shape)
	}
	if count == 0 {
		return exchange.Content{}, errEmpty
	}
	if err := limit.Check(count, limit.Modules, "cells"); err != nil {
		return exchange.Content{}, err
	}
	cells := make([]sim.Cell, 0, count)
	err = a.each(func(at [4]int, value float64) error {
		if filled(value) {
			cells = append(cells, sim.At(at[0], at[1], at[2]))
		}
		return nil
	})
	return exchange.Content{Start: exchange.Shape{Cells: cells}}, err
}

var errEmpty = errors.New("no cell of the grid is filled")

// readColors reads a grid of colours, in which an empty cell is transparent or, without a fourth
// channel, black.
func (a *array) readColors() (exchange.Content, error) {
	var channels sim.Grid[[4]float32]
	var cells []sim.Cell
	highest := 0.0
	err := a.each(func(at [4]int, value float64) error {
		if !(value > 0) {
			return nil
		}
		cell := sim.At(at[0], at[1], at[2])
		known, seen := channels.Get(cell)
		if !seen {
			cells = append(cells, cell)
		}
		known[at[3]], highest = float32(value), max(highest, value)
		channels.Put(cell, known)
		return limit.Check(len(cells), limit.Modules, "cells")
	})
	if err != nil {
		return exchange.Content{}, err
	}
	var shape exchange.Shape
	for _, cell := range cells {
		c, _ := channels.Get(cell)
		if a.shape[3] == 3 || c[3] > 0 {
			shape.Cells = append(shape.Cells, cell)
			shape.Colors = append(shape.Colors, exchange.Channels([3]float64{float64(c[0]), float64(c[1]), float64(c[2])}, exchange.FullChannel(highest)))
		}
	}
	if len(shape.Cells) == 0 {
		return exchange.Content{}, errEmpty
	}
	return exchange.Content{Start: shape}, nil
}
