package playlist

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Ending is the usual ending of a talk file. It is known by its content.
const Ending = ".talk.json"

const (
	formatName  = "cubeflow-talk"
	fileVersion = 1
	largestFile = 1 << 20
)

// ErrNotATalk means that a file does not claim to be a talk.
var ErrNotATalk = errors.New("the file is not a talk")

// claim finds the format's name in a file that is not well formed.
var claim = regexp.MustCompile(`"format"\s*:\s*"` + formatName + `"`)

type talkFile struct {
	Format  string  `json:"format"`
	Version int     `json:"version"`
	Scenes  []Entry `json:"scenes"`
}

// Read reads a talk file that lies in a folder.
func Read(r io.Reader, folder string) ([]Entry, error) {
	// Editors on Windows add a byte-order mark, or write UTF-16.
	data, err := io.ReadAll(transform.NewReader(io.LimitReader(r, largestFile), unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	var file talkFile
	err = json.Unmarshal(data, &file)
	switch {
	case err != nil && claim.Match(data):
		return nil, fmt.Errorf("the talk is damaged: %w", err)
	case file.Format != formatName:
		return nil, ErrNotATalk
	case !utf8.Valid(data):
		return nil, errors.New("the talk is not in UTF-8 or UTF-16; save it again in one of those")
	case file.Version > fileVersion:
		return nil, fmt.Errorf("the talk has version %d, and this program reads only up to %d", file.Version, fileVersion)
	case len(file.Scenes) == 0:
		return nil, errors.New(`the talk has no "scenes"`)
	}
	for i, e := range file.Scenes {
		if (e.Path == "") == (e.Demo == "") {
			return nil, fmt.Errorf(`scene %d of the talk needs either a "file" or a "demo"`, i+1)
		}
		if e.Path != "" && !filepath.IsAbs(e.Path) {
			file.Scenes[i].Path = filepath.Join(folder, filepath.FromSlash(e.Path))
		}
	}
	return file.Scenes, nil
}

// Write writes a talk file for a folder. Paths are relative to it, so that the
// talk can move with its scenes.
func Write(w io.Writer, entries []Entry, folder string) error {
	entries = slices.Clone(entries)
	for i, e := range entries {
		if relative, err := filepath.Rel(folder, e.Path); err == nil && e.Path != "" {
			entries[i].Path = filepath.ToSlash(relative)
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(talkFile{formatName, fileVersion, entries})
}

// WithEnding adds the ending of a talk file to a path that has no ending of JSON.
func WithEnding(path string) string {
	if strings.EqualFold(filepath.Ext(path), ".json") {
		return path
	}
	return strings.TrimSuffix(path, ".talk") + Ending
}
