package flow

import (
	"fmt"
	"testing"
)

var notes string

func note(f string, a ...any) {
	if testing.Testing() {
		notes += fmt.Sprintf(f, a...)
	}
}
