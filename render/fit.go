package render

import (
	"image"

	"cubeflow/sim"
)

// A close-up leaves room for this many cells, so that a move has some context.
const minCloseUpSpan = 8

// Fit returns the camera moved and zoomed, but not turned, to show the whole
// scene at every step.
func (s *Stage) Fit(camera Camera, size image.Point) Camera {
	p, extent := s.content.Problem, camera.newExtent()
	for _, cells := range [][]sim.Cell{p.Start, p.Target, p.Obstacles} {
		extent.include(cells...)
	}
	if room, ok := s.enclosure(); ok {
		extent.includeBox(room)
	}
	if extent.empty {
		camera.Center, camera.Span = centerOf(s.room(0).Min), Isometric().Span
		return camera
	}
	for move := range s.legalMoves(1, s.steps()) {
		extent.include(move.To())
	}
	return extent.fit(camera, size)
}

// FitSteps is like [Stage.Fit] for what moves in the steps from first to last,
// counted from 1, and for what their labels point at. If there is neither, it
// shows the whole scene.
func (s *Stage) FitSteps(camera Camera, size image.Point, first, last int) Camera {
	extent := camera.newExtent()
	for move := range s.legalMoves(first, last) {
		extent.include(move.From, move.To())
	}
	var player *sim.Player
	for i, label := range s.content.Labels {
		if !label.showsIn(first, last) {
			continue
		}
		if module := s.followed[i]; module >= 0 && s.player != nil {
			if player == nil {
				player = s.content.Timeline.NewPlayer()
				player.Seek(min(max(first-1, 0), s.steps()))
			}
			label.Cell = player.Cells()[module]
		}
		extent.include(label.Cell)
	}
	if extent.empty {
		return s.Fit(camera, size)
	}
	camera = extent.fit(camera, size)
	camera.Span = max(camera.Span, minCloseUpSpan)
	return camera
}

// legalMoves yields the moves of the steps from first to last, but for those of
// an illegal step, which may lie anywhere with no module to make them.
func (s *Stage) legalMoves(first, last int) func(yield func(sim.Move) bool) {
	return func(yield func(sim.Move) bool) {
		for number := max(first, 1); number <= min(last, s.steps()); number++ {
			if s.content.Timeline.ViolationAt(number) != nil {
				continue
			}
			for _, move := range s.content.Timeline.Steps()[number-1] {
				if !yield(move) {
					return
				}
			}
		}
	}
}
