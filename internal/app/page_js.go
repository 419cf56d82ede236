package app

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"syscall/js"
	"time"

	"cubeflow/internal/address"
	"cubeflow/internal/app/action"
	"cubeflow/internal/app/events"
	"cubeflow/internal/app/mode"
	"cubeflow/internal/platform/browser"
	"cubeflow/internal/ui"
)

// A page joins an App to a canvas. The picture is drawn in Go anyway, so it needs no WebGL.
type page struct {
	app  *App
	host *browser.Page

	document, canvas, context, typing js.Value
	// pixels is the ImageData through which the picture reaches the canvas.
	pixels js.Value
	size   image.Point
	// ratio is the picture's pixels to one of CSS.
	ratio float64

	events events.Queue
	// tasks come from other goroutines, and run before a frame.
	tasks     chan func()
	lingering int // frames still to run after the last input
	stirredAt time.Time

	embedded bool
	// step is where to pause once the first scene is there, or -1.
	step int
	// complaint is what is wrong with the address.
	complaint error
	shown     pageState
}

// pageState is what the document around the canvas shows.
type pageState struct {
	title, status      string
	presenting, hidden bool
	caret              image.Rectangle
}

// RunPage shows what the page's address asks for, and never returns.
func RunPage(host *browser.Page) {
	document := js.Global().Get("document")
	p := &page{host: host, document: document, tasks: make(chan func(), 1)}
	p.canvas, p.typing = p.element("screen"), p.element("typing")
	p.context = p.canvas.Call("getContext", "2d", map[string]any{"alpha": false})
	p.open(js.Global().Get("location").Get("href").String())
	p.listen()

	// A callback must not wait for the browser, as a frame may.
	due := make(chan struct{}, 1)
	onFrame := js.FuncOf(func(js.Value, []js.Value) any {
		due <- struct{}{}
		return nil
	})
	for {
		js.Global().Call("requestAnimationFrame", onFrame)
		<-due
		p.frame()
	}
}

func (p *page) element(id string) js.Value { return p.document.Call("getElementById", id) }

func (p *page) open(href string) {
	wanted, err := address.Parse(href)
	if wanted.Content != nil {
		const name = "link.json"
		p.host.Give(name, wanted.Content)
		wanted.Scenes = []string{name}
	}
	p.embedded, p.step = wanted.Embed, wanted.Step
	a := prepare(context.Background(), p.host, Options{Theme: wanted.Theme, Present: wanted.Present})
	p.app, a.layout.inPage = a, true
	a.ui.Input.Now = time.Now()
	// A page cannot close itself, and never hears Ctrl+N.
	a.actions.Find(action.Quit).Keys, a.actions.Find(action.New).Keys = nil, nil
	a.actions.Add("File", []action.Action{{ID: action.Link, Label: "Copy link", Icon: linkIcon, Keys: []string{"Ctrl+K"}, Run: p.copyLink}})
	// A demo in place of the scene that was asked for would mislead.
	if err == nil || len(wanted.Scenes) > 0 {
		err = cmp.Or(a.openFirst(Options{Files: wanted.Scenes, Demo: wanted.Demo}), err)
	}
	p.complaint = err
	if !p.embedded {
		a.opener.OfferRecovery()
	}
}

const linkIcon ui.Icon = "A 8 12 4 90 270; L 8 8 10.5 8; L 8 16 10.5 16; A 16 12 4 270 450; L 13.5 8 16 8; L 13.5 16 16 16; L 9 12 15 12"

func (p *page) copyLink() {
	a, step := p.app, 0
	if !a.play.Playing {
		step = a.play.Done()
	}
	link, err := address.Link(js.Global().Get("location").Get("href").String(), a.doc.Scene(), step)
	if err != nil {
		a.messages.Fail(err.Error())
		return
	}
	js.Global().Get("history").Call("replaceState", nil, "", link)
	if err := p.host.WriteClipboard(link); err != nil {
		a.messages.Warn("The link is in the address bar. It could not be copied: " + err.Error())
		return
	}
	a.messages.Say("Copied a link that holds the scene")
}

func (p *page) frame() {
	a, now, resized := p.app, time.Now(), p.measure()
	select {
	case task := <-p.tasks:
		task()
		p.lingering = 3
	default:
	}
	if resized || p.events.Pending() || a.animating() {
		p.lingering = 3 // what a widget changes late in one frame shows only in the next
	}
	if p.lingering == 0 && now.Sub(a.jobs.Now) < restInterval {
		return
	}
	p.lingering = max(0, p.lingering-1)

	small := float64(p.size.X) < 640*p.ratio || float64(p.size.Y) < 420*p.ratio
	a.layout.bare = (small || p.embedded && !a.modes.Presenting) && a.modes.ID() == mode.Play
	in, scale := p.events.Next(now), a.layout.scale(p.size, p.ratio)/p.ratio
	if in.Pointer = (ui.Point{X: in.Pointer.X / scale, Y: in.Pointer.Y / scale}); in.Pointer != a.ui.Input.Pointer {
		p.stirredAt = now
	}
	if p.embedded {
		in.Keys = slices.DeleteFunc(in.Keys, func(chord string) bool { return !slices.Contains(playerKeys, chord) })
	}
	picture, changed := a.frame(in, p.size, p.ratio)
	if resized {
		changed = picture.Rect
		p.canvas.Set("width", p.size.X)
		p.canvas.Set("height", p.size.Y)
		p.pixels = p.context.Call("createImageData", p.size.X, p.size.Y)
		p.element("cover").Set("hidden", true)
	}
	p.show(picture, changed)
	p.followAddress()
	p.dress(now)
}

// playerKeys are the keys of an embedded player, which can be neither edited nor left.
var playerKeys = []string{"Space", "Shift+Space", "Left", "Right", "Up", "Down", "Home", "End", "PageUp", "PageDown", "F", "L"}

// measure reports whether the canvas has a new size.
func (p *page) measure() bool {
	// Beyond this many pixels to a point, a phone's screen costs much and shows no more.
	const finest = 2
	before := p.size
	p.ratio = min(js.Global().Get("devicePixelRatio").Float(), finest)
	side := func(name string) int {
		return min(max(1, int(math.Round(p.canvas.Get(name).Float()*p.ratio))), longestSide)
	}
	p.size = image.Pt(side("clientWidth"), side("clientHeight"))
	return p.size != before
}

func (p *page) show(picture *image.RGBA, changed image.Rectangle) {
	if changed = changed.Intersect(picture.Rect); changed.Empty() {
		return
	}
	from, to := changed.Min.Y*picture.Stride, changed.Max.Y*picture.Stride
	js.CopyBytesToJS(p.pixels.Get("data").Call("subarray", from, to), picture.Pix[from:to])
	p.context.Call("putImageData", p.pixels, 0, 0, changed.Min.X, changed.Min.Y, changed.Dx(), changed.Dy())
}

// followAddress does what has to wait for the first scene, whose arrival would undo it.
func (p *page) followAddress() {
	a := p.app
	if a.opener.Loading.Running() {
		return
	}
	if p.step > a.play.Makespan && len(a.doc.Scene().Start) > 0 {
		a.messages.Warn(fmt.Sprintf("The address asks for step %d, but the schedule has %d.", p.step, a.play.Makespan))
	}
	if p.step >= 0 {
		a.play.Seek(min(p.step, a.play.Makespan))
	}
	if p.complaint != nil {
		a.messages.Fail(p.complaint.Error())
	}
	p.step, p.complaint = -1, nil
}

// dress keeps the document in line with the App.
func (p *page) dress(now time.Time) {
	a, was := p.app, p.shown
	is := pageState{
		title: a.title(), status: strings.TrimSpace(a.messages.Status() + " " + a.messages.Notices()), caret: a.ui.Caret(),
		presenting: a.modes.Presenting, hidden: a.modes.Presenting && now.Sub(p.stirredAt) > 2*time.Second,
	}
	if p.shown = is; is == was {
		return
	}
	p.document.Set("title", is.title)
	if is.status != was.status {
		p.element("status").Set("textContent", is.status)
	}
	p.canvas.Get("style").Set("cursor", map[bool]string{true: "none"}[is.hidden])
	if is.presenting != was.presenting {
		js.Global().Get("cubeflow").Call("fullscreen", is.presenting)
	}
	switch style := p.typing.Get("style"); {
	case !is.caret.Empty():
		style.Set("left", fmt.Sprint(float64(is.caret.Min.X)/p.ratio, "px"))
		style.Set("top", fmt.Sprint(float64(is.caret.Max.Y)/p.ratio, "px"))
		p.typing.Call("focus")
	case !was.caret.Empty():
		p.canvas.Call("focus")
	}
}
