package words

import "testing"

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1000: "1,000", -100: "-100", -1234567: "-1,234,567"} {
		if got := Count(n); got != want {
			t.Errorf("Count(%d) = %q, want %q", n, got, want)
		}
	}
}

func TestSentence(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "a module": "A module", "flow: none": "Flow: none", "un-sweep": "Un-sweep", "über all.": "Über all.",
		"live.json: line 8": "live.json: line 8", "n log n": "n log n", "x₁ is true": "x₁ is true", "tmp/a": "tmp/a",
	} {
		if got := Sentence(text); got != want {
			t.Errorf("Sentence(%q) = %q, want %q", text, got, want)
		}
	}
}
