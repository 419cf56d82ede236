package snake

import "testing"

// The examples themselves are verified with the demos that show them.
func TestExampleRejectsAnUnknownName(t *testing.T) {
	if _, _, err := Example(t.Context(), "moult"); err == nil {
		t.Error("got no error")
	}
}
