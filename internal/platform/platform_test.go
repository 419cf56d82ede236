package platform

import (
	"testing"
)

func TestNameFor(t *testing.T) {
	for title, want := range map[string]string{"A/B: größe?": "A-B- größe-", "..": "Untitled", "": "Untitled"} {
		if got := NameFor(title); got != want {
			t.Errorf("NameFor(%q) = %q, want %q", title, got, want)
		}
	}
}
