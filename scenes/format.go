package scenes

import (
	"fmt"
	"path/filepath"
	"strings"
)

// A Format is a kind of file. Its value is the name by which users choose it.
type Format string

// The formats. All are read; [WritableFormats] lists those that are written too.
const (
	Native       Format = "cubeflow"
	WebVis       Format = "webvis"
	Pathfinder   Format = "pathfinder"
	Tiler        Format = "3dtiler"
	CubeSlider   Format = "cubeslider"
	SquareSlider Format = "squareslider"
	VisibleSim   Format = "visiblesim"
	Vox          Format = "vox"
	Cells        Format = "cells"
	CSV          Format = "csv"
	Layers       Format = "layers"
)

const gzipEnding = ".gz"

// WritableFormats lists the formats in which a scene can be saved.
func WritableFormats() []Format {
	return []Format{Native, WebVis, Pathfinder, Tiler, CubeSlider, SquareSlider, Vox, Cells, CSV}
}

// Endings lists the endings, in lower case, of the files worth offering to [Load].
func Endings() []string {
	return []string{".json", ".json.gz", ".scen", ".vox", ".xml", ".txt", ".csv", ".tsv", ".xyz"}
}

// ParseFormat returns the writable format with the given name or usual ending, in any case.
func ParseFormat(name string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimPrefix(name, ".")))
	switch format {
	case "json":
		return Native, nil
	case "scen":
		return WebVis, nil
	case "magicavoxel":
		return Vox, nil
	case "txt", "text", "xyz":
		return Cells, nil
	case "xml", VisibleSim, Layers:
		return "", fmt.Errorf("the format %q can be read but not written", name)
	}
	var names []string
	for _, writable := range WritableFormats() {
		if format == writable {
			return format, nil
		}
		names = append(names, string(writable))
	}
	return "", fmt.Errorf("there is no format %q; choose one of %s", name, strings.Join(names, ", "))
}

// FormatOf returns the format in which [Save] would write a file of this name. A further
// ending .gz does not matter, and a name without an ending gets the scene file.
func FormatOf(path string) (Format, error) {
	ending := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), gzipEnding))
	if ending == "" {
		return Native, nil
	}
	format, err := ParseFormat(ending)
	if err != nil {
		return "", fmt.Errorf("cannot write %s: no format that can be written has the ending %s; "+
			"use .json, .json.gz, .scen, .vox, .txt or .csv", path, ending)
	}
	return format, nil
}
