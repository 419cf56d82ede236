package scenes

import (
	"errors"
	"fmt"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
)

// A jsonSurvey is what the outermost keys of a JSON object say about its format.
type jsonSurvey struct {
	// declared and versioned tell whether "format": "cubeflow" and a "version" were found.
	declared, versioned bool
	version             int64
	versionErr          error
	otherFormat         string
	// hint is the format of the first key that only one format has.
	hint *exchange.Format
	// refusal is set by a key of a program whose files we do not read.
	refusal error
	// syntaxErr is the error that ended the survey early.
	syntaxErr error
}

// surveyJSON looks through the keys in a pass of its own, since they may come in any order and
// a newer version must be refused before its content is misread. For a file that begins with
// its format and version, as ours do, the pass ends there.
func surveyJSON(s *jsonscan.Scanner) jsonSurvey {
	var survey jsonSurvey
	for key := range s.Members("an object") {
		switch key = strings.ToLower(key); {
		case key == "format" && s.Peek() == '"':
			survey.otherFormat = s.String("the format")
			survey.declared = strings.EqualFold(strings.TrimSpace(survey.otherFormat), string(Native))
		case key == "version":
			survey.readVersion(s)
		default:
			survey.note(key, s.Peek())
			s.Skip()
		}
		if survey.declared && survey.versioned {
			break
		}
	}
	survey.syntaxErr = s.Err()
	return survey
}

func (j *jsonSurvey) readVersion(s *jsonscan.Scanner) {
	at := s.Position()
	raw := string(s.Raw())
	number := jsonscan.NewSized(strings.NewReader(raw), len(raw), s.Notices)
	j.version, j.versioned = number.Int("the version"), s.Err() == nil
	switch {
	case number.Err() != nil || j.version < 1:
		j.versionErr = at.Errorf(`the version must be a whole number from 1 on, without quotes, as in "version": 1`)
	case j.version > fileVersion:
		j.versionErr = at.Errorf("the scene file has version %d, and this program reads only up to version %d; "+
			"open it with a newer cubeflow", j.version, fileVersion)
	}
}

func (j *jsonSurvey) note(key string, firstByte byte) {
	if j.hint == nil {
		j.hint = findFormat(func(f *exchange.Format) bool { return f.Key != nil && f.Key(key, firstByte) })
	}
	switch {
	case key == "movepaths" && firstByte == '[':
		j.refusal = ErrMoveList
	case key == "balls" || key == "walls":
		j.refusal = errors.New(`the file has "balls" and "walls": it comes from the program that preceded SquareSlider, and holds no squares`)
	}
}

// format returns the format of the surveyed file, or says why it has none.
func (j *jsonSurvey) format() (*exchange.Format, error) {
	native := j.declared || j.hint == &nativeFormat
	switch {
	case j.declared && j.versioned:
		return &nativeFormat, j.versionErr
	case !native && j.hint != nil:
		return j.hint, nil
	case j.syntaxErr != nil:
		return nil, j.syntaxErr
	case j.declared:
		return nil, fmt.Errorf(`the key "version" is missing: add "version": 1, or %d if the scene has "rules"`, rulesVersion)
	case j.otherFormat != "":
		return nil, fmt.Errorf(`the file gives its format as %s, and a scene file has "format": %q`, report.Excerpt(j.otherFormat), Native)
	case native:
		return nil, fmt.Errorf(`the key "format" is missing: a scene file has "format": %q and "version": 1`, Native)
	case j.refusal != nil:
		return nil, j.refusal
	}
	return nil, errors.New(`the JSON is in no known format: it has none of the lists "start" (cubeflow), ` +
		`"modules" (Pathfinder, 3DTiler), "cubes" and "squares" (CubeSlider, SquareSlider); save the cells as CSV, or as a bare list [[x, y, z], ...]`)
}
