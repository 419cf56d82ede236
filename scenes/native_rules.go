package scenes

import (
	"fmt"
	"math"
	"strings"

	"cubeflow/scenes/internal/jsonscan"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// rulesVersion is the first version of the scene file in which "rules" counts. Only
// a scene with a rule is written in it, so that older programs open all the others.
const rulesVersion = 2

// strictMembers reads an object in which every key changes the verdict on a
// schedule, so that none may be passed over.
func strictMembers(s *jsonscan.Scanner, name, keys string, read map[string]func()) {
	seen := map[string]bool{}
	for key, at := range s.Members(`"` + name + `": an object in { }`) {
		switch lower := strings.ToLower(key); {
		case read[lower] == nil:
			s.Failf(at, "%q has the unknown key %s; it may have %s", name, report.Excerpt(key), keys)
		case seen[lower]:
			s.Repeated(key, at)
		default:
			if seen[lower] = true; !s.Null() {
				read[lower]()
			}
		}
	}
}

func readRules(s *jsonscan.Scanner) (rules sim.Rules) {
	strictMembers(s, "rules", `"bounds", "max_movers" and "match_colors"`, map[string]func(){
		"bounds":       func() { rules.Bounds = readBounds(s) },
		"match_colors": func() { rules.MatchColors = s.Bool() },
		"max_movers": func() {
			at := s.Position()
			count := s.Int("a number of modules")
			if count < 1 {
				s.Failf(at, `"max_movers" must be at least 1, not %d; leave it out for no limit`, count)
			}
			rules.MaxMovers = int(min(count, math.MaxInt32))
		},
	})
	return rules
}

func readBounds(s *jsonscan.Scanner) (bounds sim.Limits) {
	at := s.Position()
	strictMembers(s, "bounds", `"min" and "max"`, map[string]func(){
		"min": func() { bounds.Min = readCorner(s) },
		"max": func() { bounds.Max = readCorner(s) },
	})
	s.Check(at, checkBounds(bounds))
	return bounds
}

func readCorner(s *jsonscan.Scanner) (corner [3]sim.Limit) {
	const form = "three limits such as [null, null, 0]"
	at, count := s.Position(), 0
	s.List(form)
	for ; count <= len(corner) && s.More(count); count++ {
		if s.Null() || count == len(corner) {
			continue
		}
		value := s.Int("a limit, or null for none")
		if value < -sim.MaxCoordinate || value > sim.MaxCoordinate {
			s.Failf(at, "the limit %d is beyond ±%d; write null for an open side", value, sim.MaxCoordinate)
		}
		corner[count] = sim.Limit{Closed: true, At: int32(value)}
	}
	if count != len(corner) {
		s.Failf(at, "expected %s, one for each of x, y and z", form)
	}
	return corner
}

func checkBounds(bounds sim.Limits) error {
	box := bounds.Box()
	for axis := range sim.Axis(3) {
		if low, high := box.Min.Along(axis), box.Max.Along(axis); low > high {
			return fmt.Errorf("the bounds hold no cell: the minimum of %v, %d, is above its maximum, %d", axis, low, high)
		}
	}
	return nil
}

type rulesJSON struct {
	Bounds      boundsJSON `json:"bounds,omitzero"`
	MaxMovers   int        `json:"max_movers,omitzero"`
	MatchColors bool       `json:"match_colors,omitzero"`
}

type boundsJSON struct {
	Min [3]*int32 `json:"min,omitzero"`
	Max [3]*int32 `json:"max,omitzero"`
}

func encodeRules(rules sim.Rules) rulesJSON {
	corner := func(limits [3]sim.Limit) (values [3]*int32) {
		for axis, limit := range limits {
			if limit.Closed {
				values[axis] = &limit.At
			}
		}
		return values
	}
	return rulesJSON{boundsJSON{corner(rules.Bounds.Min), corner(rules.Bounds.Max)}, max(rules.MaxMovers, 0), rules.MatchColors}
}
