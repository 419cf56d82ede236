package scenes

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"cubeflow/scenes/internal/celltext"
	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/slider"
	"cubeflow/scenes/internal/visiblesim"
	"cubeflow/scenes/internal/vox"
	"cubeflow/scenes/internal/webvis"
	"cubeflow/sim"
)

// A File is a scene as it was read.
type File struct {
	Scene  Scene
	Format Format
	// Notices tell the user what was changed or left out on the way in.
	Notices []string
}

// ErrMoveList is the error for a file that holds moves but no cells. [LoadMoves] reads it.
var ErrMoveList = errors.New("the file is a move list, which has no cells of its own")

// Load reads a file in any format, plain or gzipped. The content decides the format, not the
// name. Two kinds of file are completed from the same folder: Pathfinder's X_initial.json takes
// its target from X_final.json, and the move list X_moves.json takes its cells from X.json.
func Load(path string) (File, error) { return LoadFrame(path, 0) }

// LoadFrame is [Load] for one frame, counted from 0, of an animated MagicaVoxel file.
func LoadFrame(path string, frame int) (File, error) {
	file, err := loadAlone(path, frame)
	if errors.Is(err, ErrMoveList) {
		return loadWithShape(path, err)
	}
	return file, err
}

// Read is [Load] for a stream, which has no folder to complete it from.
func Read(r io.Reader) (File, error) {
	l := loader{source: input.NewSource(r)}
	return l.load()
}

// LoadMoves reads a move list of CubeSlider or SquareSlider as a schedule for the given start.
func LoadMoves(path string, start []sim.Cell) (steps sim.Schedule, notices []string, err error) {
	var changes report.Notices
	err = withSource(path, func(source input.Source) error {
		text, err := source.Text()
		if err == nil {
			steps, err = slider.ReadMoves(text, start, &changes)
		}
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	return steps, changes.Strings(), nil
}

func loadAlone(path string, frame int) (file File, err error) {
	err = withSource(path, func(source input.Source) error {
		l := loader{source: source, path: path, frame: frame}
		file, err = l.load()
		return err
	})
	return file, err
}

// withSource opens a file for use, and puts its name before any error.
func withSource(path string, use func(input.Source) error) error {
	file, err := os.Open(path)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return fmt.Errorf("cannot open %s: %w", path, err)
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fmt.Errorf("cannot open %s: it is a folder", path)
	}
	if err := use(input.NewSource(file)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// A loader reads one file.
type loader struct {
	source input.Source
	// path is empty for a stream.
	path    string
	frame   int
	format  Format
	notices report.Notices
}

func (l *loader) load() (File, error) {
	var err error
	if l.format, err = detect(l.source); err != nil {
		return File{}, err
	}
	if l.frame != 0 && l.format != Vox {
		return File{}, fmt.Errorf("there is no frame %d: only MagicaVoxel files have frames", l.frame)
	}
	scene, err := l.readScene()
	if err != nil {
		return File{}, err
	}
	return File{Scene: scene, Format: l.format, Notices: l.notices.Strings()}, nil
}

func (l *loader) readScene() (Scene, error) {
	switch l.format {
	case Vox:
		content, err := l.source.Bytes()
		if err != nil {
			return Scene{}, err
		}
		return sceneOf(vox.Read(content, l.frame, &l.notices))
	case WebVis, VisibleSim, Cells, CSV, Layers:
		return sceneOf(l.readText())
	}
	text, err := openJSON(l.source, &l.notices)
	if err != nil {
		return Scene{}, err
	}
	scanner := jsonscan.New(text, &l.notices)
	if l.format == Native {
		return readNative(scanner)
	}
	return sceneOf(l.readJSON(scanner))
}

func (l *loader) readText() (exchange.Content, error) {
	text, err := l.source.Text()
	switch {
	case err != nil:
		return exchange.Content{}, err
	case l.format == WebVis:
		return webvis.Read(text, &l.notices)
	case l.format == VisibleSim:
		return visiblesim.Read(text, &l.notices)
	case l.format == Layers:
		return celltext.ReadLayers(text, &l.notices)
	}
	return celltext.ReadTable(text, &l.notices)
}

func (l *loader) readJSON(scanner *jsonscan.Scanner) (exchange.Content, error) {
	switch l.format {
	case Pathfinder:
		return l.readPathfinder(scanner)
	case cellList:
		l.format = Cells
		return celltext.ReadList(scanner)
	}
	content, flat, err := slider.Read(scanner)
	if l.format = CubeSlider; flat {
		l.format = SquareSlider
	}
	return content, err
}

func sceneOf(c exchange.Content, err error) (Scene, error) {
	return Scene{
		Name: c.Name, Description: c.Description,
		Problem: sim.Problem{Start: c.Start.Cells, Target: c.Target.Cells, Fixed: c.Fixed, Obstacles: c.Obstacles},
		Colors:  c.Start.Colors, TargetColors: c.Target.Colors,
		Steps: c.Steps,
	}, err
}
