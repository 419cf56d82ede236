// Package binvox reads the run-length coded grids of Patrick Min's voxeliser.
package binvox

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// Format is a grid of voxels. Its place and scale in the world are passed over.
var Format = exchange.Format{
	Name: "binvox", Endings: []string{".binvox"},
	Summary: "the filled voxels of a grid",
	Magic:   func(head []byte) bool { return bytes.HasPrefix(head, []byte("#binvox")) },
	Read:    read,
}

func read(in *exchange.Input) (exchange.Content, error) {
	// A few runs can hold more than the limit, so they are counted before any is unpacked.
	filled := 0
	if err := eachRun(in.Source, func(_ [3]int, _, length int) { filled += length }); err != nil {
		return exchange.Content{}, err
	}
	if filled == 0 {
		return exchange.Content{}, errors.New("no voxel of the grid is filled")
	}
	if err := limit.Check(filled, limit.Modules, "cells"); err != nil {
		return exchange.Content{}, err
	}
	cells := make([]sim.Cell, 0, filled)
	err := eachRun(in.Source, func(size [3]int, first, length int) {
		// y changes fastest, then z, then x.
		for i := first; i < first+length; i++ {
			cells = append(cells, sim.At(i/size[2]/size[1], i%size[2], i/size[2]%size[1]))
		}
	})
	return exchange.Content{Start: exchange.Shape{Cells: cells}}, err
}

// eachRun calls visit with each run of filled voxels.
func eachRun(source input.Source, visit func(size [3]int, first, length int)) error {
	data, err := source.Bytes()
	if err != nil {
		return err
	}
	size, err := readHeader(data)
	if err != nil {
		return err
	}
	var run [2]byte
	for done, volume := 0, size[0]*size[1]*size[2]; done < volume; done += int(run[1]) {
		switch _, err := io.ReadFull(data, run[:]); {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return fmt.Errorf("the file is cut short: it has %d of its %s", done, report.Count(volume, "voxel"))
		case err != nil:
			return err
		case done+int(run[1]) > volume:
			return fmt.Errorf("the runs hold more than the grid's %s", report.Count(volume, "voxel"))
		case run[0] != 0:
			visit(size, done, int(run[1]))
		}
	}
	return nil
}

func readHeader(data *bufio.Reader) (size [3]int, err error) {
	const mostLines = 1000
	for number := 1; number <= mostLines; number++ {
		line, err := data.ReadSlice('\n')
		if errors.Is(err, io.EOF) || errors.Is(err, bufio.ErrBufferFull) {
			break
		} else if err != nil {
			return size, err
		}
		switch words := append(strings.Fields(string(line)), "", "", "", ""); words[0] {
		case "dim":
			volume := 1
			for axis := range size {
				side, err := input.Integer(words[axis+1])
				if err != nil || side < 1 {
					return size, report.Line(number).Errorf("%s is not three sizes", report.Excerpt(strings.TrimSpace(string(line))))
				}
				size[axis] = int(min(side, limit.Grid+1))
				volume = min(volume*size[axis], limit.Grid+1)
			}
			if err := limit.Check(volume, limit.Grid, "voxels in the grid"); err != nil {
				return size, err
			}
		case "data":
			if size[0] == 0 {
				return size, errors.New(`the header has no line "dim"`)
			}
			return size, nil
		}
	}
	return size, errors.New(`the header has no line "data"`)
}
