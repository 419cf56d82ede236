package scenes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/foreign"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/slider"
	"cubeflow/sim"
)

// A File is a scene as it was read.
type File struct {
	Scene  Scene
	Format Format
	// Notices tell the user what was changed or left out on the way in.
	Notices []string
	// Model is set if the file has no cells of its own. The start is then a first sample, which
	// may be in several parts.
	Model *Model

	// labelled is set if the colours are goals as soon as there is a target.
	labelled bool
}

// ErrMoveList is the error for a file that holds moves but no cells. [LoadMoves] reads it.
var ErrMoveList = slider.ErrMoveList

// Load reads a file in any format, plain or gzipped. The content decides the format, not the
// name. Two kinds of file are completed from the same folder: Pathfinder's X_initial.json takes
// its target from X_final.json, and the move list X_moves.json takes its cells from X.json.
func Load(path string) (File, error) { return LoadFrame(path, 0) }

// LoadFrame is [Load] for one frame, counted from 0, of an animated MagicaVoxel file.
func LoadFrame(path string, frame int) (File, error) {
	return LoadContext(context.Background(), path, frame)
}

// LoadContext is [LoadFrame] that can be cancelled.
func LoadContext(ctx context.Context, path string, frame int) (File, error) {
	file, err := loadAlone(ctx, path, frame)
	if ctx.Err() != nil {
		return File{}, ctx.Err()
	}
	if errors.Is(err, ErrMoveList) {
		return loadWithShape(ctx, path, err)
	}
	return file, err
}

// Read is [Load] for a stream, which has no folder to complete it from.
func Read(r io.Reader) (File, error) { return ReadContext(context.Background(), r, 0) }

// ReadContext is [LoadContext] for a stream.
func ReadContext(ctx context.Context, r io.Reader, frame int) (File, error) {
	return load(ctx, exchange.Input{Source: input.NewSource(r).Until(ctx), Frame: frame})
}

// LoadMoves reads a move list of CubeSlider or SquareSlider as a schedule for the given start.
func LoadMoves(path string, start []sim.Cell) (steps sim.Schedule, notices []string, err error) {
	err = input.WithFile(path, func(source input.Source) error {
		steps, notices, err = readMoves(source, start)
		return err
	})
	return steps, notices, err
}

// ReadMoves is [LoadMoves] for a stream.
func ReadMoves(r io.Reader, start []sim.Cell) (steps sim.Schedule, notices []string, err error) {
	return readMoves(input.NewSource(r), start)
}

func readMoves(source input.Source, start []sim.Cell) (sim.Schedule, []string, error) {
	text, err := source.Text()
	if err != nil {
		return nil, nil, err
	}
	var changes report.Notices
	steps, err := slider.ReadMoves(text, start, &changes)
	if err != nil {
		return nil, nil, err
	}
	return steps, changes.Strings(), nil
}

func loadAlone(ctx context.Context, path string, frame int) (file File, err error) {
	err = input.WithFile(path, func(source input.Source) error {
		file, err = load(ctx, exchange.Input{Source: source.Until(ctx), Path: path, Frame: frame})
		return err
	})
	return file, err
}

func load(ctx context.Context, in exchange.Input) (File, error) {
	format, err := detect(in.Source)
	if err != nil {
		return File{}, cmp.Or(foreign.ByName(in.Path), err)
	}
	if in.Frame != 0 && !format.Animated {
		return File{}, fmt.Errorf("there is no frame %d: the format %s has no frames", in.Frame, format.Name)
	}
	file, err := loadAs(ctx, format, in)
	if guessed := format.Resembles != nil; err != nil && guessed {
		err = cmp.Or(foreign.ByName(in.Path), err)
	}
	return file, err
}

func loadAs(ctx context.Context, format *exchange.Format, in exchange.Input) (file File, err error) {
	in.Format, in.Notices = format.Name, new(report.Notices)
	if format == &nativeFormat {
		// The version decides what "rules" means, and may stand after it.
		version := surveyJSON(jsonscan.Open(in.Source, new(report.Notices))).version
		file.Scene, err = readNative(in.JSON(), version)
	} else {
		var content exchange.Content
		if content, err = format.Read(&in); err == nil && content.Model != nil {
			content.Start, err = preview(ctx, content.Model)
		}
		file.Scene, file.Model, file.labelled = sceneOf(content), content.Model, content.Labelled
	}
	if err != nil {
		return File{}, err
	}
	// A program that plans for the Problem of a file as it comes gets its goals too.
	file.Scene.Problem = file.Scene.Posed()
	file.Format, file.Notices = Format(in.Format), in.Notices.Strings()
	return file, nil
}

func sceneOf(c exchange.Content) Scene {
	return Scene{
		Name: c.Name, Description: c.Description,
		Problem: sim.Problem{Start: c.Start.Cells, Target: c.Target.Cells, Fixed: c.Fixed, Obstacles: c.Obstacles, Rules: c.Rules},
		Colors:  c.Start.Colors, TargetColors: c.Target.Colors,
		Steps: c.Steps,
	}
}

var moveListName = regexp.MustCompile(`(?i)^(.+?)[ ._-]moves?(\.[a-z]+)?(\.gz)?$`)

// loadWithShape opens the move list X_moves.json on the cells of X.json. If there is no such
// file, it returns the given error with advice.
func loadWithShape(ctx context.Context, path string, noCells error) (File, error) {
	folder, name := filepath.Split(path)
	var shapePath string
	if parts := moveListName.FindStringSubmatch(name); parts != nil {
		shapePath = input.Existing(folder + parts[1] + ".json")
	}
	if shapePath == "" {
		return File{}, fmt.Errorf("%w; attach it with \"cubeflow convert SHAPE.json OUT.json --moves LIST\", "+
			"or name it SHAPE_moves.json and keep it beside SHAPE.json; if its rows are cells, save them as CSV with a header row", noCells)
	}
	file, err := loadAlone(ctx, shapePath, 0)
	if err != nil {
		return File{}, err
	}
	steps, notices, err := LoadMoves(path, file.Scene.Start)
	if err != nil {
		return File{}, err
	}
	shapeName := filepath.Base(shapePath)
	for i, notice := range file.Notices {
		file.Notices[i] = shapeName + ": " + notice
	}
	file.Notices = slices.Concat([]string{"the cells come from " + shapeName}, file.Notices, notices)
	file.Scene = file.Scene.WithSchedule(steps, nil)
	if file.Format != SquareSlider {
		// The format is that of the file at path, which a save in our own format would replace.
		file.Format = CubeSlider
	}
	return file, nil
}
