// Package render draws scenes into memory. It needs no window or display.
//
// A [Stage] holds a scene at one instant of its schedule, and a [View] says how
// to look at it:
//
//	stage := render.NewStage(render.Content{Problem: problem, Timeline: timeline})
//	stage.Seek(2.5)
//	view := render.DefaultView(assets.Dark())
//	view.Camera = stage.Fit(view.Camera, picture.Rect.Size())
//	stage.Draw(picture, view)
//
// A cell is the unit cube centred on its coordinates. Positions in a picture
// are in pixels from its top left corner.
package render
