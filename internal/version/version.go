// Package version says which cubeflow this is.
package version

import (
	"runtime/debug"
)

// Number is the version of the program. CITATION.cff repeats it.
const Number = "0.2.0"

// commit is set by the linker in a release, and by make.
var commit string

// String gives the number and the commit. A binary from "go run" does not know the latter.
func String() string {
	if commit != "" {
		return Number + " (commit " + commit + ")"
	}
	revision, modified := "unknown", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			switch {
			case setting.Key == "vcs.revision":
				revision = setting.Value[:min(len(setting.Value), 12)]
			case setting.Key == "vcs.modified" && setting.Value == "true":
				modified = "-dirty"
			}
		}
	}
	return Number + " (commit " + revision + modified + ")"
}
