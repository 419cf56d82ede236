package scenes

import (
	"encoding/json"
	"strings"
	"testing"

	"cubeflow/sim"
)

func TestVersion2(t *testing.T) {
	scene := must(Load("testdata/version2.json"))(t).Scene
	bounds := sim.InPlane(sim.AxisX, 0)
	bounds.Min[sim.AxisZ], bounds.Max[sim.AxisY] = sim.Limit{Closed: true}, sim.Limit{Closed: true, At: 3}
	wantEqual(t, "rules", scene.Rules, sim.Rules{Bounds: bounds, MaxMovers: 2, MatchColors: true})
	wantEqual(t, "goals", scene.Posed().GoalColors, []sim.Color{4: sim.RGB(0x56, 0xb4, 0xe9)})
	wantEqual(t, "verdict", sim.Verify(t.Context(), scene.Posed(), scene.Steps), nil)
	text, _ := written(t, scene, Native)
	wantEqual(t, "written", text, fixture(t, "version2.json"))

	scene.Rules = sim.Rules{}
	if text, _ = written(t, scene, Native); !strings.Contains(text, `"version": 1,`) || strings.Contains(text, "rules") {
		t.Errorf("a scene without rules is written as\n%s", text)
	}
}

func TestRulesInVersion1AreKeptWithANotice(t *testing.T) {
	file := must(Read(strings.NewReader(native(`"start": [], "rules": {"max_movers":1}`))))(t)
	wantEqual(t, "scene", file.Scene, Scene{Unknown: map[string]json.RawMessage{"rules": []byte(`{"max_movers":1}`)}})
	if len(file.Notices) != 1 || !strings.Contains(file.Notices[0], `"version": 2`) {
		t.Errorf("got the notices %q", file.Notices)
	}
}

func TestBadRulesAreRefused(t *testing.T) {
	for rules, want := range map[string]string{
		`{"max_mover": 1}`:                             `unknown key "max_mover"`,
		`{"max_movers": 0}`:                            "at least 1",
		`{"max_movers": 1, "MAX_MOVERS": 2}`:           "twice",
		`{"bounds": {"low": [0,0,0]}}`:                 `unknown key "low"`,
		`{"bounds": {"min": [0,0]}}`:                   "one for each of x, y and z",
		`{"bounds": {"min": [0,0,0,0]}}`:               "one for each of x, y and z",
		`{"bounds": {"min": [0,0,3000000000]}}`:        "write null",
		`{"bounds": {"min": [0,0,2], "max": [0,0,1]}}`: "hold no cell",
		`{"match_colors": true}, "colors": [1]`:        `"colors" must be a list`,
	} {
		// The version comes last, where the reader does not meet it in time.
		_, err := Read(strings.NewReader(`{"start": [[0,0,0]], "rules": ` + rules + `, "format": "cubeflow", "version": 2}`))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", rules, err, want)
		}
	}
}
