package pathfinder

import (
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
)

// Format is a configuration of Pathfinder, or a pair of them.
var Format = exchange.Format{
	Name:    "pathfinder",
	Summary: "the start and the target; X_initial.json also writes X_final.json",
	Key: func(key string, first byte) bool {
		return key == "modules" && first == '[' || key == "initial" && first == '{'
	},
	Read:  read,
	Write: write,
	Save:  save,
	Holds: exchange.Target | exchange.Fixed | exchange.Obstacles | exchange.Colors | exchange.Texts | exchange.PlaneRule | exchange.ColorRule,
}

// Tiler is the part of [Format] that 3DTiler knows. It is read as that.
var Tiler = exchange.Format{
	Name: "3dtiler", Summary: "the start",
	Write: writeTiler, Holds: exchange.Fixed | exchange.Colors | exchange.PlaneRule,
}

// The names of a pair differ in one word, which need not be the last: shape-initial-2.json.
var (
	initialName = regexp.MustCompile(`(?i)^((?:.*[^a-z])?)(initial)((?:[^a-z].*)?)$`)
	finalName   = regexp.MustCompile(`(?i)^((?:.*[^a-z])?)(final)((?:[^a-z].*)?)$`)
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

func read(in *exchange.Input) (exchange.Content, error) {
	initial, err := readFile(in.JSON())
	if err == nil && initial.final == nil {
		initial.final, err = readFinal(in.Path, in.Notices)
	}
	if err != nil {
		return exchange.Content{}, err
	}
	if !initial.statesCubes {
		if err := exchange.CheckUnnamedLattice(initial.modules.Cells); err != nil {
			return exchange.Content{}, err
		}
	}
	if initial.final == nil {
		return initial.content(), nil
	}
	return Pair(initial.content(), initial.final.content(), in.Notices)
}

// readFinal reads the final configuration that lies beside a file, or returns nil.
func readFinal(initialPath string, notices *report.Notices) (final *configuration, err error) {
	wanted := partnerPath(initialPath, initialName, "final")
	path := input.Existing(wanted)
	if path == "" {
		if wanted != "" {
			notices.Addf(0, "there is no %s beside the file, so the scene has no target", filepath.Base(wanted))
		} else if initial := input.Existing(partnerPath(initialPath, finalName, "initial")); initial != "" {
			notices.Addf(0, "a final configuration may omit the static modules; open %s for the whole pair", filepath.Base(initial))
		}
		return nil, nil
	}
	var ofFinal report.Notices
	err = input.WithFile(path, func(source input.Source) error {
		final, err = readFile(jsonscan.Open(source, &ofFinal))
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("its final configuration cannot be read: %w", err)
	}
	notices.Addf(0, "the target comes from %s", filepath.Base(path))
	notices.Include(filepath.Base(path), &ofFinal)
	return final, nil
}

func write(out io.Writer, content exchange.Content, notices *report.Notices) error {
	w := newPathfinderWriter(content, notices)
	if len(content.Target.Cells) == 0 {
		return printed(w.initial)(out)
	}
	notices.Addf(0, "the start and the target share one file; for the two files that Pathfinder reads, name it NAME_initial.json")
	return printed(w.pair)(out)
}

func save(path string, content exchange.Content, notices *report.Notices) error {
	finalPath := partnerPath(path, initialName, "final")
	if finalPath == "" || len(content.Target.Cells) == 0 {
		if stale := input.Existing(finalPath); stale != "" {
			notices.Addf(0, "the scene has no target, but %s is still there and will be read as one", filepath.Base(stale))
		}
		return exchange.WriteFile(path, func(out io.Writer) error { return write(out, content, notices) })
	}
	w := newPathfinderWriter(content, notices)
	notices.Addf(0, "the target is in %s", filepath.Base(finalPath))
	// Nested, so that neither file is replaced unless both could be begun.
	return exchange.WriteFile(path, func(out io.Writer) error {
		if err := printed(w.initial)(out); err != nil {
			return err
		}
		return exchange.WriteFile(finalPath, printed(w.final))
	})
}
