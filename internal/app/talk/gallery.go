package talk

import (
	"context"
	"image"
	"math"
	"slices"

	"cubeflow/assets"
	"cubeflow/internal/app/derived"
	"cubeflow/internal/app/dialog"
	"cubeflow/internal/app/job"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/app/opening"
	"cubeflow/internal/app/saving"
	"cubeflow/internal/app/viewport"
	"cubeflow/internal/platform"
	"cubeflow/internal/savedview"
	"cubeflow/internal/ui"
	"cubeflow/render"
	"cubeflow/scenes/demos"
)

const (
	cardWidth       = 200.0 // at least
	cardTextHeight  = 76.0
	thumbnailAspect = 0.62
)

// A Gallery shows the demos of the guided tour.
type Gallery struct {
	planning platform.Planning
	ui       *ui.Context
	dialogs  *dialog.Stack
	jobs     *job.Runner
	modes    *mode.Switch
	viewport *viewport.Viewport
	saver    *saving.Saver
	opener   *opening.Opener

	scroll   ui.Scroll
	cursor   int
	inviting bool // the card that points to the tour is up

	thumbnails map[string]thumbnail // by the demo's name
	drawing    *job.Job
}

// NewGallery returns a gallery whose pictures are drawn when it is first shown.
func NewGallery(host platform.Planning, widgets *ui.Context, dialogs *dialog.Stack, jobs *job.Runner, modes *mode.Switch, view *viewport.Viewport,
	saver *saving.Saver, opener *opening.Opener) *Gallery {
	return &Gallery{planning: host, ui: widgets, dialogs: dialogs, jobs: jobs, modes: modes, viewport: view, saver: saver, opener: opener}
}

type thumbnail struct {
	picture *image.RGBA // nil if the demo could not be built
	size    image.Point
	theme   string
}

// Show opens the dialog.
func (g *Gallery) Show() {
	tour := demos.Tour()
	g.inviting = false
	g.cursor = max(0, slices.IndexFunc(tour, func(d demos.Demo) bool { return d.Name == g.opener.Shown().Demo }))
	height := 900.0
	g.dialogs.Show(func() bool {
		chosen, present := -1, false
		dismissed := g.ui.Dialog("Demos: a guided tour", 1240, height, func(r ui.Rect) {
			footer := r.CutBottom(32)
			r.CutBottom(10)
			if g.ui.Button(footer.CutRight(170), ui.Button{Label: "Present the tour", Icon: ui.IconPresent, Look: ui.Primary}) {
				chosen, present = 0, true
			}
			g.ui.Text(footer, "Page Down and Page Up lead through the phases and on to the next demo.", g.ui.Muted())
			height = ui.DialogChrome + 42 + g.ui.Column(r.Inset(-ui.Padding, 0), &g.scroll, func(col *ui.Column) {
				if picked, ok := g.drawTour(col, tour); ok {
					chosen = picked
				}
			})
		})
		if present {
			g.saver.ConfirmDiscard(g.opener.PresentTour)
		} else if chosen >= 0 {
			g.saver.ConfirmDiscard(func() { g.opener.OpenDemo(tour[chosen].Name) })
		}
		open := !dismissed && chosen < 0
		if !open {
			g.drawing.Cancel()
		}
		return open
	})
}

// drawTour lays the demos out in the order of the tour, and returns the one chosen.
func (g *Gallery) drawTour(col *ui.Column, tour []demos.Demo) (chosen int, ok bool) {
	const gap = 12
	columns := max(1, int((col.Width()+gap)/(cardWidth+gap)))
	moved := false
	for key, stride := range map[string]int{"Left": -1, "Right": 1, "Up": -columns, "Down": columns} {
		if g.ui.TakeKey(key) {
			g.cursor, moved = max(0, min(g.cursor+stride, len(tour)-1)), true
		}
	}
	chosen, ok = g.cursor, g.ui.TakeKey("Enter")

	col.Space(-ui.Padding + 2)
	width := (col.Width() - gap*float64(columns-1)) / float64(columns)
	for first := 0; first < len(tour); first += columns {
		row := col.Take(float64(int(width*thumbnailAspect)) + cardTextHeight + gap - ui.Gap)
		row.CutBottom(gap - ui.Gap)
		for i, card := range row.Split(columns, gap)[:min(columns, len(tour)-first)] {
			if moved && first+i == g.cursor {
				col.Reveal(row)
			}
			if g.drawDemoCard(card, tour[first+i], first+i == g.cursor) {
				chosen, ok = first+i, true
			}
		}
	}
	return chosen, ok
}

func (g *Gallery) drawDemoCard(r ui.Rect, demo demos.Demo, current bool) (clicked bool) {
	theme, response := g.ui.Theme, g.ui.Interact(r)
	g.ui.Fill(r, 8, ui.Color(g.viewport.View().Theme.Background))
	inner := r
	frame := inner.CutTop(r.H-cardTextHeight).Inset(4, 4)
	g.ui.Image(frame, g.thumbnail(demo, g.ui.Pixels(frame).Size()), 0)
	inner = inner.Inset(11, 0)
	g.ui.Text(inner.CutTop(14), demo.Chapter, ui.Style{Size: 10.5, Color: theme.Accent})
	g.ui.Text(inner.CutTop(20), demo.Title, ui.Style{Bold: true})
	g.ui.Paragraph(inner.CutTop(32), demo.Summary, g.ui.Small())
	g.ui.Tooltip(r, demo.Summary, "")
	if response.Hovered || current {
		g.ui.Outline(r, 8, 2, theme.Accent)
	} else {
		g.ui.Outline(r, 8, 1, theme.Border)
	}
	return response.Clicked
}

// thumbnail returns the demo's picture as far as there is one, and has the missing
// and the outdated ones drawn in the background, one at a time.
func (g *Gallery) thumbnail(demo demos.Demo, size image.Point) *image.RGBA {
	theme := g.viewport.View().Theme
	have := g.thumbnails[demo.Name]
	// Scrolling can shift a card's rounded size by a pixel, which is no reason to draw again.
	off := have.size.Sub(size)
	if (have.theme != theme.Name || off.X*off.X+off.Y*off.Y > 2) && !g.drawing.Running() {
		g.drawing = job.Start(g.jobs, "",
			func(ctx context.Context) (*image.RGBA, error) { return g.drawThumbnail(ctx, demo, size, theme) },
			// A demo that cannot be built says why when it is opened.
			func(picture *image.RGBA, _ error) {
				if g.thumbnails == nil {
					g.thumbnails = map[string]thumbnail{}
				}
				g.thumbnails[demo.Name] = thumbnail{picture, size, theme.Name}
			})
	}
	if have.theme != theme.Name {
		return nil
	}
	return have.picture
}

func (g *Gallery) drawThumbnail(ctx context.Context, demo demos.Demo, size image.Point, theme assets.Theme) (*image.RGBA, error) {
	scene, err := g.planning.Demo(ctx, demo)
	if err != nil {
		return nil, err
	}
	s, err := derived.StageScene(ctx, scene)
	if err != nil {
		return nil, err
	}
	// An algorithm is best known by its work under way, a construction by its start, and a morph by its result.
	if end := float64(len(scene.Steps)); len(scene.Roles) > 0 {
		s.Stage.Seek(math.Floor(0.6 * end))
	} else if len(scene.Labels) == 0 {
		s.Stage.Seek(end)
	}
	view := render.DefaultView(theme)
	if scene.Camera != nil {
		view.Camera.Yaw, view.Camera.Pitch = scene.Camera.Yaw, scene.Camera.Pitch
	}
	view.Ghost = false
	if scene.Cut != nil {
		view.Cut = savedview.Cut(scene.Cut)
	}
	view.Camera, view.Axes, view.Samples, view.Scale = s.Stage.Fit(view.Camera, size), false, 2, 0.6
	if view.HideLabels = true; scene.Camera != nil && scene.Camera.Span > 0 {
		view.Camera = savedview.Camera(scene.Camera)
	}
	picture := image.NewRGBA(image.Rectangle{Max: size})
	s.Stage.Draw(picture, view)
	return picture, nil
}

// HasPicture reports whether the thumbnail of a demo has been drawn.
func (g *Gallery) HasPicture(name string) bool { return g.thumbnails[name].picture != nil }
