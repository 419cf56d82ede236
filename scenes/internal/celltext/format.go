package celltext

import (
	"cubeflow/scenes/internal/exchange"
)

// The formats of this package.
var (
	Cells = exchange.Format{
		Name: "cells", Aliases: []string{"text"}, Endings: []string{".txt", ".xyz"},
		Summary:   `the start, as lines "x y z"`,
		Resembles: func(head []byte) bool { table, delimited := resemblesTable(head); return table && !delimited },
		Read:      exchange.FromText(readTable),
		Write:     tableWriter("", " "),
	}
	CSV = exchange.Format{
		Name: "csv", Endings: []string{".csv"},
		Summary:   `the start, as rows "x,y,z"`,
		Resembles: func(head []byte) bool { _, delimited := resemblesTable(head); return delimited },
		Read:      exchange.FromText(readTable),
		Write:     tableWriter("x,y,z\n", ","),
	}
	// TSV is read as Cells.
	TSV  = exchange.Format{Name: "tsv", Endings: []string{".tsv"}, Summary: "the start, as rows with tabs", Write: tableWriter("x\ty\tz\n", "\t")}
	List = exchange.Format{
		Name: "list", Summary: "the start, as JSON, Python, NumPy or MATLAB print a list of cells",
		Marked: func(head []byte) bool { _, _, found := findList(head); return found },
		Read:   readList,
	}
	Layers = exchange.Format{Name: "layers", Summary: "the start, drawn with # and .", Resembles: resemblesLayers, Read: exchange.FromText(readLayers)}
)
