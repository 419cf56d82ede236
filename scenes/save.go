package scenes

import (
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"cubeflow/internal/base/atomicfile"
	"cubeflow/scenes/internal/celltext"
	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/pathfinder"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/slider"
	"cubeflow/scenes/internal/vox"
	"cubeflow/scenes/internal/webvis"
)

// Save writes a scene in the format that the ending of path calls for, gzipped if it ends in
// .gz. A failure leaves an existing file whole. The notices say what the format cannot hold.
func Save(path string, scene Scene) (notices []string, err error) { return SaveAs(path, scene, "") }

// SaveAs is [Save] in a chosen format. The empty format leaves the choice to the ending.
//
// For Pathfinder, a path such as X_initial.json also writes the target to X_final.json.
func SaveAs(path string, scene Scene, format Format) (notices []string, err error) {
	if format == "" {
		if format, err = FormatOf(path); err != nil {
			return nil, err
		}
	}
	var lost report.Notices
	if finalPath := partnerPath(path, initialName, "final"); format == Pathfinder && finalPath != "" {
		err = savePair(path, finalPath, scene, &lost)
	} else {
		err = writeFile(path, func(w io.Writer) error { return write(w, scene, format, &lost) })
	}
	if err != nil {
		return nil, err
	}
	return lost.Strings(), nil
}

// Write is [SaveAs] for a stream.
func Write(w io.Writer, scene Scene, format Format) (notices []string, err error) {
	var lost report.Notices
	if err := write(w, scene, format, &lost); err != nil {
		return nil, err
	}
	return lost.Strings(), nil
}

func write(w io.Writer, scene Scene, format Format, notices *report.Notices) error {
	if format == Native {
		return writeNative(w, scene, notices)
	}
	writeContent := contentWriter(format)
	if writeContent == nil {
		return fmt.Errorf("the format %q cannot be written", format)
	}
	return writeContent(w, contentFor(format, scene, notices), notices)
}

func contentWriter(format Format) func(io.Writer, exchange.Content, *report.Notices) error {
	switch format {
	case WebVis:
		return webvis.Write
	case Pathfinder, Tiler:
		return writePathfinder
	case CubeSlider:
		return slider.WriteCubes
	case SquareSlider:
		return slider.WriteSquares
	case Vox:
		return vox.Write
	case Cells:
		return celltext.WriteText
	case CSV:
		return celltext.WriteCSV
	}
	return nil
}

func writePathfinder(w io.Writer, content exchange.Content, notices *report.Notices) error {
	writer := pathfinder.NewWriter(content, notices)
	if len(content.Target.Cells) == 0 {
		return writer.Initial(w)
	}
	notices.Addf(0, "the start and the target share one file; for the two files that Pathfinder reads, name it NAME_initial.json")
	return writer.Pair(w)
}

func savePair(initialPath, finalPath string, scene Scene, notices *report.Notices) error {
	writer := pathfinder.NewWriter(contentFor(Pathfinder, scene, notices), notices)
	if len(scene.Target) == 0 {
		if stale := existing(finalPath); stale != "" {
			notices.Addf(0, "the scene has no target, but %s is still there and will be read as one", filepath.Base(stale))
		}
		return writeFile(initialPath, writer.Initial)
	}
	notices.Addf(0, "the target is in %s", filepath.Base(finalPath))
	// Nested, so that neither file is replaced unless both could be begun.
	return writeFile(initialPath, func(w io.Writer) error {
		if err := writer.Initial(w); err != nil {
			return err
		}
		return writeFile(finalPath, writer.Final)
	})
}

func writeFile(path string, fill func(io.Writer) error) error {
	if !strings.HasSuffix(strings.ToLower(path), gzipEnding) {
		return atomicfile.Write(path, fill)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		packed, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
		if err != nil {
			return err
		}
		if err := fill(packed); err != nil {
			return err
		}
		return packed.Close()
	})
}
