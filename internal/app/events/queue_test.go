package events

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"cubeflow/internal/ui"
)

// frames describes what the frames see until the queue is empty.
func frames(q *Queue) string {
	var seen []string
	for q.Pending() {
		in := q.Next(time.Time{})
		for name, b := range map[string]ui.MouseButton{"left": in.Left, "right": in.Right} {
			if b.Pressed || b.Released {
				seen = append(seen, fmt.Sprintf("%s %v at %v", name, b.Down, in.Pointer))
			}
		}
		if in.Wheel.Y != 0 {
			seen = append(seen, fmt.Sprintf("wheel %.2f", in.Wheel.Y))
		}
		seen = append(seen, in.Keys...)
	}
	return strings.Join(seen, ", ")
}

func TestEventsBetweenTwoFrames(t *testing.T) {
	at := func(x float64) ui.Point { return ui.Point{X: x} }
	for want, play := range map[string]func(*Queue){
		"left true at {1 0}, left false at {1 0}, A, A, left true at {9 0}": func(q *Queue) {
			q.Move(at(1))
			q.Press(Left, true)
			q.Press(Left, false)
			q.Type([]string{"A"}, "a")
			q.Type([]string{"A"}, "a")
			q.Move(at(9))
			q.Press(Left, true)
		},
		"wheel -2.50": func(q *Queue) { q.Scroll(0, 100, 0); q.Scroll(0, 3, 1); q.Scroll(0, 50, 0) },
		"left true at {5 0}, left false at {5 0}":  func(q *Queue) { q.Touch(at(5)); q.Touch(at(7)); q.Touch() },
		"left true at {5 0}, left false at {50 0}": func(q *Queue) { q.Touch(at(5)); q.Touch(at(50)); q.Touch() },
		"right true at {50 0}, wheel 1.00, right false at {57.5 0}": func(q *Queue) {
			q.Touch(at(0))
			q.Touch(at(0), at(100))
			q.Touch(at(0), at(115))
			q.Touch(at(115))
			q.Touch(at(200))
			q.Touch()
		},
		"": func(q *Queue) { q.Touch(at(5)); q.Release() },
	} {
		var q Queue
		if play(&q); frames(&q) != want {
			play(&q)
			t.Errorf("got  %s\nwant %s", frames(&q), want)
		}
	}
}
