package task

import (
	"fmt"
	"strings"
)

// An Effort says how long to search on once there is a schedule. It is counted
// in work, not in time.
type Effort int8

// Quick returns the first legal schedule, and Thorough searches at least ten
// times as long as Normal, the zero value.
const (
	Quick Effort = iota - 1
	Normal
	Thorough
)

var effortNames = []string{"quick", "normal", "thorough"}

// Efforts returns the efforts, the least first.
func Efforts() []Effort { return []Effort{Quick, Normal, Thorough} }

func (e Effort) String() string { return effortNames[min(max(e, Quick), Thorough)-Quick] }

// MarshalText returns the name of the effort.
func (e Effort) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

// UnmarshalText reads the name of an effort.
func (e *Effort) UnmarshalText(name []byte) error {
	for _, effort := range Efforts() {
		if effort.String() == string(name) {
			*e = effort
			return nil
		}
	}
	return fmt.Errorf("choose from %s", strings.Join(effortNames, ", "))
}
