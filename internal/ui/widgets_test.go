package ui

import (
	"fmt"
	"slices"
	"testing"
)

func TestButtonNeedsPressAndReleaseOnIt(t *testing.T) {
	h, clicks := newHarness(t), 0
	button := Button{Label: "Go"}
	h.draw = func() {
		if h.Button(Rect{10, 10, 80, 30}, button) {
			clicks++
		}
	}
	inside, outside := Point{20, 20}, Point{200, 200}
	h.drag(inside, outside)
	h.drag(outside, inside)
	if clicks != 0 {
		t.Errorf("drags across the edge made %d clicks", clicks)
	}
	h.click("Go")
	button.Disabled = true
	h.click("Go")
	if clicks != 1 {
		t.Errorf("got %d clicks, want 1", clicks)
	}
}

func TestDialogKeepsInputFromWhatIsBeneath(t *testing.T) {
	h, open := newHarness(t), true
	var seen []string
	h.draw = func() {
		if h.Button(Rect{0, 0, 60, 20}, Button{Label: "Beneath"}) || h.TakeKey("Enter") {
			seen = append(seen, "beneath")
		}
		open = open && !h.Dialog("Ask", 240, 140, func(r Rect) {
			if _, ok := h.ButtonRow(r.CutBottom(30), Button{Label: "Yes", Look: Primary}); ok {
				seen = append(seen, "yes")
			}
		})
	}
	h.click("Beneath")
	h.keys("Enter", "Escape")
	h.click("Beneath")
	if want := []string{"yes", "beneath"}; !slices.Equal(seen, want) {
		t.Errorf("got %q, want %q", seen, want)
	}
}

func TestDropdown(t *testing.T) {
	h, chosen, covered := newHarness(t), 0, false
	h.draw = func() {
		h.Dropdown(Rect{10, 10, 120, 28}, &chosen, Options("auto", "flow", "snake")...)
		covered = h.Button(Rect{10, 40, 380, 200}, Button{Label: "Covered"}) || covered
	}
	h.click("auto")
	h.click("snake")
	if chosen != 2 {
		t.Errorf("the mouse chose %d, want 2", chosen)
	}
	h.click("snake")
	h.keys("Up", "Enter")
	h.click("flow")
	h.clickAt(Point{300, 200})
	if _, open := h.Find("snake"); open || covered || chosen != 1 {
		t.Errorf("after a click outside: open %v, click passed through %v, chosen %d", open, covered, chosen)
	}
}

func TestSliderFollowsADragBeyondItsEnds(t *testing.T) {
	h, value := newHarness(t), 3
	h.draw = func() { h.IntSlider(Rect{100, 10, 114, 20}, &value, 0, 10) }
	for x, want := range map[float64]int{157: 5, 399: 10, 0: 0} {
		if h.drag(Point{120, 20}, Point{x, 250}); value != want {
			t.Errorf("dragging to %v gave %d, want %d", x, value, want)
		}
	}
}

func TestListDrawsOnlyWhatIsInView(t *testing.T) {
	h := newHarness(t)
	var scroll Scroll
	var drawn []int
	h.draw = func() {
		drawn = nil
		h.List(Rect{0, 0, 200, 96}, &scroll, 1_000_000, 24, func(i int, _ Rect) { drawn = append(drawn, i) })
	}
	expect := func(first int) {
		t.Helper()
		if want := []int{first, first + 1, first + 2, first + 3}; !slices.Equal(drawn, want) {
			t.Errorf("drew rows %v, want %v", drawn, want)
		}
	}
	h.frame(Input{Wheel: Point{Y: -1}})
	expect(2)
	scroll.Reveal(500)
	h.rest(1)
	expect(497)
	h.drag(Point{195, 10}, Point{195, 290})
	expect(999_996)
}

func TestTooltipWaits(t *testing.T) {
	h := newHarness(t)
	h.draw = func() { h.Button(Rect{0, 0, 80, 30}, Button{Label: "Go", Tip: "Sets off"}) }
	h.at = Point{5, 5}
	h.rest(2)
	_, early := h.Find("Sets off")
	h.rest(5)
	if _, late := h.Find("Sets off"); early || !late {
		t.Errorf("shown early: %v, shown late: %v", early, late)
	}
}

func TestFieldEditing(t *testing.T) {
	for _, test := range []struct {
		keys []string
		want string
	}{
		{nil, "dir/größe·"},
		{[]string{"Backspace", "Backspace"}, "dir/grö·"},
		{[]string{"Left", "Left", "Left", "Delete"}, "dir/gr·ße"},
		{[]string{"Ctrl+Backspace"}, "dir/·"},
		{[]string{"Home", "Left", "Ctrl+Shift+Right"}, "·/größe"},
		{[]string{"Ctrl+A"}, "·"},
		{[]string{"Ctrl+Shift+Left", "Ctrl+X", "Home", "Ctrl+V"}, "größe·dir/"},
		{[]string{"Right", "Delete"}, "dir/größe·"},
	} {
		for _, wrapped := range []bool{false, true} {
			t.Run(fmt.Sprint(test.keys, wrapped), func(t *testing.T) {
				h, field := newHarness(t), Field{Wrapped: wrapped}
				h.draw = func() { h.Field(Rect{0, 0, 50, 40}, &field) }
				field.SetText("dir/größe")
				h.Focus(&field)
				h.keys(test.keys...)
				if h.frame(Input{Text: "·\x00"}); field.Text() != test.want {
					t.Errorf("got %q, want %q", field.Text(), test.want)
				}
			})
		}
	}
}

func TestFieldsShareTheKeyboardAndHideShortcuts(t *testing.T) {
	h := newHarness(t)
	var first, second Field
	var shortcuts []string
	h.draw = func() {
		h.Field(Rect{0, 0, 100, 28}, &first)
		h.Field(Rect{0, 40, 100, 28}, &second)
		shortcuts = append(shortcuts, h.Input.Keys...)
	}
	h.clickAt(Point{10, 10})
	h.frame(Input{Text: "a", Keys: []string{"A"}})
	h.keys("Tab", "Ctrl+S")
	h.frame(Input{Text: " ", Keys: []string{"Space"}})
	h.clickAt(Point{300, 200})
	h.frame(Input{Text: "f", Keys: []string{"F"}})
	if want := []string{"Ctrl+S", "F"}; first.Text() != "a" || second.Text() != " " || !slices.Equal(shortcuts, want) {
		t.Errorf("fields hold %q and %q; shortcuts %q, want %q", first.Text(), second.Text(), shortcuts, want)
	}
}
