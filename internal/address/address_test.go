package address

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"

	"cubeflow/scenes"
	"cubeflow/sim"
)

func TestParse(t *testing.T) {
	got, err := Parse("http://host/a/?scene=my%20talk+1.json&present&embed=0&step=12&scene=./b/../c.vox")
	if want := (Address{Scenes: []string{"my talk+1.json", "c.vox"}, Present: true, Step: 12}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
	for _, query := range []string{"scene=", "scene=https://other/a.json", "scene=//other/a", `scene=/\other`, "scene=data:,1", "scene=%zz", "step=-1", "step=two", "theme=pink", "#data=*"} {
		if got, err := Parse("?embed&" + query); err == nil || !reflect.DeepEqual(got, Address{Embed: true, Step: -1}) {
			t.Errorf("%s: got %+v, %v", query, got, err)
		}
	}
}

func TestALinkHoldsASmallScene(t *testing.T) {
	scene := scenes.Scene{Name: "<b>&#", Problem: sim.Problem{Start: []sim.Cell{{}, {X: 1}}}}
	link, err := Link("http://host/a/?scene=b.json#data=old", scene, 3)
	if err != nil || !strings.HasPrefix(link, "http://host/a/#data=") {
		t.Fatalf("got %s, %v", link, err)
	}
	a, _ := Parse(link)
	file, err := scenes.Read(bytes.NewReader(a.Content))
	if err != nil || a.Step != 3 || file.Scene.Name != scene.Name || !slices.Equal(file.Scene.Start, scene.Start) {
		t.Errorf("got step %d of %+v, %v", a.Step, file.Scene, err)
	}
	for i := range 20_000 {
		scene.Start = append(scene.Start, sim.At(i, i*i%9973, 1))
	}
	if _, err := Link("http://host/", scene, 0); err == nil {
		t.Error("a large scene made a link")
	}
}
