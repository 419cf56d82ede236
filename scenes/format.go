package scenes

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"cubeflow/scenes/internal/binvox"
	"cubeflow/scenes/internal/celltext"
	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/mesh"
	"cubeflow/scenes/internal/npy"
	"cubeflow/scenes/internal/pathfinder"
	"cubeflow/scenes/internal/picture"
	"cubeflow/scenes/internal/slider"
	"cubeflow/scenes/internal/visiblesim"
	"cubeflow/scenes/internal/vox"
	"cubeflow/scenes/internal/webvis"
)

// formats lists every format. Of two that pass the same test of a file, the earlier one wins.
var formats = []*exchange.Format{
	&nativeFormat,
	&visiblesim.Format,
	&webvis.Format,
	&pathfinder.Format,
	&pathfinder.Tiler,
	&slider.Cubes,
	&slider.Squares,
	&slider.CubeMoves,
	&slider.SquareMoves,
	&vox.Format,
	&binvox.Format,
	&npy.Format,
	&picture.Format,
	&mesh.PLY,
	&mesh.STL,
	&mesh.OBJ,
	&celltext.Cells,
	&celltext.CSV,
	&celltext.TSV,
	&celltext.List,
	&celltext.Layers,
}

// nativeFormat has no Read and Write, since it holds a whole Scene and not just its Content.
var nativeFormat = exchange.Format{
	Name: string(Native), Endings: []string{".json", ".json.gz"},
	Summary: "the scene file, which holds everything",
	Key:     func(key string, first byte) bool { return key == "start" && first == '[' },
}

// A Format is a kind of file. Its value is the name by which users choose it.
type Format string

// The names of some formats. [Formats] describes them all.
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

// A FormatInfo describes a format to users.
type FormatInfo struct {
	Format   Format
	Endings  []string
	Summary  string
	Writable bool
}

// Formats describes every format that can be read.
func Formats() (infos []FormatInfo) {
	for _, f := range formats {
		infos = append(infos, FormatInfo{Format(f.Name), slices.Clone(f.Endings), f.Summary, writable(f)})
	}
	return infos
}

func writable(f *exchange.Format) bool { return f.Write != nil || f == &nativeFormat }

// WritableFormats lists the formats in which a scene can be saved.
func WritableFormats() (names []Format) {
	for _, f := range formats {
		if writable(f) {
			names = append(names, Format(f.Name))
		}
	}
	return names
}

// Endings lists the endings, in lower case, of the files worth offering to [Load].
func Endings() (endings []string) {
	for _, f := range formats {
		endings = append(endings, f.Endings...)
	}
	return endings
}

// findFormat returns the first format that passes a test, or nil.
func findFormat(test func(*exchange.Format) bool) *exchange.Format {
	if i := slices.IndexFunc(formats, test); i >= 0 {
		return formats[i]
	}
	return nil
}

func (f Format) find() *exchange.Format {
	return findFormat(func(known *exchange.Format) bool { return known.Name == string(f) })
}

// listWritable joins what words gives for each format that can be written.
func listWritable(words func(*exchange.Format) []string) string {
	var all []string
	for _, name := range WritableFormats() {
		all = append(all, words(name.find())...)
	}
	return strings.Join(all, ", ")
}

// ParseFormat returns the writable format with the given name or usual ending, in any case.
func ParseFormat(name string) (Format, error) {
	word := strings.ToLower(strings.TrimPrefix(name, "."))
	switch f := findFormat(func(f *exchange.Format) bool {
		return f.Name == word || slices.Contains(f.Aliases, word) || slices.Contains(f.Endings, "."+word)
	}); {
	case f == nil:
		return "", fmt.Errorf("there is no format %q; choose one of %s", name, listWritable(func(f *exchange.Format) []string { return []string{f.Name} }))
	case !writable(f):
		return "", fmt.Errorf("the format %q can be read but not written", name)
	default:
		return Format(f.Name), nil
	}
}

// FormatOf returns the format in which [Save] would write a file of this name. A further
// ending .gz does not matter, and a name without an ending gets the scene file.
func FormatOf(path string) (Format, error) {
	ending := filepath.Ext(input.BareName(path))
	if ending == "" {
		return Native, nil
	}
	format, err := ParseFormat(ending)
	if err != nil {
		return "", fmt.Errorf("cannot write %s: no format that can be written has the ending %s; use one of %s",
			path, ending, listWritable(func(f *exchange.Format) []string { return f.Endings }))
	}
	return format, nil
}
