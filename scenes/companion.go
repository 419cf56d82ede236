package scenes

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/pathfinder"
	"cubeflow/scenes/internal/report"
)

// The names of a Pathfinder pair differ in one word, which need not be the last: shape-initial-2.json.
var (
	initialName  = regexp.MustCompile(`(?i)^((?:.*[^a-z])?)(initial)((?:[^a-z].*)?)$`)
	finalName    = regexp.MustCompile(`(?i)^((?:.*[^a-z])?)(final)((?:[^a-z].*)?)$`)
	moveListName = regexp.MustCompile(`(?i)^(.+?)[ ._-]moves?(\.[a-z]+)?(\.gz)?$`)
)

// partnerPath returns the path in whose file name the word that pattern finds is replaced by
// another in the same case, or "" if the name has no such word.
func partnerPath(path string, pattern *regexp.Regexp, word string) string {
	folder, name := filepath.Split(path)
	parts := pattern.FindStringSubmatch(name)
	if parts == nil {
		return ""
	}
	switch old := parts[2]; {
	case old == strings.ToUpper(old):
		word = strings.ToUpper(word)
	case old != strings.ToLower(old):
		word = strings.ToUpper(word[:1]) + word[1:]
	}
	return folder + parts[1] + word + parts[3]
}

// existing returns path, or one that differs from it in the case of its file name or in the
// ending .gz, whichever exists; otherwise "".
func existing(path string) string {
	if path == "" {
		return ""
	}
	if _, err := os.Stat(path); err == nil {
		return path
	}
	folder, name := filepath.Split(path)
	bare := func(name string) string { return strings.TrimSuffix(strings.ToLower(name), gzipEnding) }
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be listed has no match
	if i := slices.IndexFunc(entries, func(e os.DirEntry) bool { return bare(e.Name()) == bare(name) }); i >= 0 {
		return folder + entries[i].Name()
	}
	return ""
}

func (l *loader) readPathfinder(scanner *jsonscan.Scanner) (exchange.Content, error) {
	initial, err := pathfinder.Read(scanner)
	if err != nil {
		return exchange.Content{}, err
	}
	final := initial.Final
	if final == nil {
		if final, err = l.readFinal(); err != nil {
			return exchange.Content{}, err
		}
	}
	return initial.Content(final, &l.notices)
}

// readFinal reads the final configuration that lies beside the file, or returns nil.
func (l *loader) readFinal() (final *pathfinder.Configuration, err error) {
	wanted := partnerPath(l.path, initialName, "final")
	path := existing(wanted)
	if path == "" {
		if wanted != "" {
			l.notices.Addf(0, "there is no %s beside the file, so the scene has no target", filepath.Base(wanted))
		} else if initial := existing(partnerPath(l.path, finalName, "initial")); initial != "" {
			l.notices.Addf(0, "a final configuration may omit the static modules; open %s for the whole pair", filepath.Base(initial))
		}
		return nil, nil
	}
	var notices report.Notices
	err = withSource(path, func(source input.Source) error {
		text, err := openJSON(source, &notices)
		if err == nil {
			final, err = pathfinder.Read(jsonscan.New(text, &notices))
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("its final configuration cannot be read: %w", err)
	}
	l.notices.Addf(0, "the target comes from %s", filepath.Base(path))
	l.notices.Include(filepath.Base(path), &notices)
	return final, nil
}

// loadWithShape opens the move list X_moves.json on the cells of X.json. If there is no such
// file, it returns the given error with advice.
func loadWithShape(path string, noCells error) (File, error) {
	folder, name := filepath.Split(path)
	var shapePath string
	if parts := moveListName.FindStringSubmatch(name); parts != nil {
		shapePath = existing(folder + parts[1] + ".json")
	}
	if shapePath == "" {
		return File{}, fmt.Errorf("%w; attach it with \"cubeflow convert SHAPE.json OUT.json --moves LIST\", "+
			"or name it SHAPE_moves.json and keep it beside SHAPE.json", noCells)
	}
	file, err := loadAlone(shapePath, 0)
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
