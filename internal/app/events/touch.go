package events

import (
	"math"

	"cubeflow/internal/ui"
)

// tapSlop is how far a finger may stray and still tap.
const tapSlop = 10

// Nowhere is where the pointer rests while no finger is down, so that nothing is hovered.
var Nowhere = ui.Point{X: -1e4, Y: -1e4}

// A touch is a gesture under way. One finger is the left button; two are the right one and the wheel.
type touch struct {
	stage  stage
	origin ui.Point
	span   float64
}

type stage int

const (
	untouched stage = iota
	// resting holds back the press, since a second finger may follow, and must not cause a click.
	resting
	dragging
	pinching
	// spent waits for the last finger of a pinch to lift.
	spent
)

// Touch takes the places of all fingers that are down, whenever one lands, moves or lifts.
func (q *Queue) Touch(fingers ...ui.Point) {
	t := &q.touch
	switch {
	case len(fingers) >= 2:
		q.pinch(fingers[0], fingers[1])
	case len(fingers) == 0:
		if t.stage == resting {
			q.Press(Left, true)
		}
		q.Release()
	case t.stage == untouched:
		t.stage, t.origin = resting, fingers[0]
		q.Move(t.origin)
	case t.stage == resting && distance(t.origin, fingers[0]) > tapSlop:
		t.stage = dragging
		q.Press(Left, true)
		q.Move(fingers[0])
	case t.stage == dragging:
		q.Move(fingers[0])
	case t.stage == pinching:
		t.stage = spent
		q.Press(Right, false)
	}
}

// Release ends a gesture without a tap.
func (q *Queue) Release() {
	switch q.touch.stage {
	case resting, dragging:
		q.Press(Left, false)
	case pinching:
		q.Press(Right, false)
	}
	q.touch.stage = untouched
	q.Move(Nowhere)
}

func (q *Queue) pinch(a, b ui.Point) {
	t, span := &q.touch, max(distance(a, b), 1)
	if t.stage == dragging {
		q.Press(Left, false)
	}
	if q.Move(ui.Point{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2}); t.stage == pinching {
		q.turn(0, math.Log(span/t.span)/math.Log(ui.ZoomPerNotch))
	} else {
		q.Press(Right, true)
	}
	t.stage, t.span = pinching, span
}

func distance(a, b ui.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }
