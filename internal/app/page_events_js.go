package app

import (
	"slices"
	"strings"
	"syscall/js"
	"unicode/utf8"

	"cubeflow/internal/app/events"
	"cubeflow/internal/ui"
)

func on(target js.Value, names string, handle func(event js.Value)) {
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	})
	for name := range strings.FieldsSeq(names) {
		target.Call("addEventListener", name, listener, map[string]any{"passive": false})
	}
}

func prevent(event js.Value) { event.Call("preventDefault") }

func (p *page) listen() {
	window := js.Global()
	p.events.Move(events.Nowhere)
	p.listenToPointer()
	p.listenToKeys()
	on(window, "dragover", prevent)
	on(window, "drop", func(event js.Value) {
		if prevent(event); !p.embedded {
			go p.dropped(p.host.Receive(event.Get("dataTransfer").Get("files")))
		}
	})
	on(window, "beforeunload", func(event js.Value) {
		if a := p.app; a.doc.Dirty() || a.opener.Playlist.Unsaved || a.exporter.Job.Running() {
			prevent(event)
			event.Set("returnValue", "unsaved")
		}
	})
	on(window, "hashchange", func(js.Value) { window.Get("location").Call("reload") })
	// The browser keeps the Escape that leaves the full screen to itself.
	on(p.document, "fullscreenchange", func(js.Value) {
		if !p.document.Get("fullscreenElement").Truthy() && p.app.modes.Presenting {
			p.events.Type([]string{"Escape"}, "")
		}
	})
	if !p.embedded {
		p.canvas.Call("focus")
	}
}

func (p *page) dropped(wait func() ([]string, error)) {
	paths, err := wait()
	p.tasks <- func() {
		if err != nil {
			p.app.messages.Fail(err.Error())
		} else if len(paths) > 0 {
			p.app.opener.Dropped(paths)
		}
	}
}

func placeOf(event js.Value) ui.Point {
	return ui.Point{X: event.Get("clientX").Float(), Y: event.Get("clientY").Float()}
}

// modifiers passes on the keys that are held during an event.
func (p *page) modifiers(event js.Value) ui.Input {
	in := ui.Input{Shift: event.Get("shiftKey").Truthy(), Ctrl: event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy(), Alt: event.Get("altKey").Truthy()}
	if event.Call("getModifierState", "AltGraph").Bool() { // which Windows reports as Ctrl and Alt
		in.Ctrl, in.Alt = false, false
	}
	p.events.Hold(in.Shift, in.Ctrl, in.Alt)
	return in
}

func (p *page) listenToPointer() {
	focus := func() {
		if p.shown.caret.Empty() {
			p.canvas.Call("focus")
		} else {
			p.typing.Call("focus")
		}
	}
	// A drag goes on outside the canvas, so the window hears of it.
	on(js.Global(), "mousemove mousedown mouseup", func(event js.Value) {
		p.modifiers(event)
		p.events.Move(placeOf(event))
		kind, button := event.Get("type").String(), events.Button(event.Get("button").Int())
		if kind == "mousemove" || button > events.Right {
			return
		}
		if p.events.Press(button, kind == "mousedown"); kind == "mousedown" {
			prevent(event)
			focus()
		}
	})
	on(p.canvas, "contextmenu", prevent)
	on(p.canvas, "wheel", func(event js.Value) {
		if p.embedded && !p.document.Call("hasFocus").Bool() {
			return // the reader is scrolling the page around the player
		}
		prevent(event)
		p.modifiers(event)
		p.events.Move(placeOf(event))
		p.events.Scroll(event.Get("deltaX").Float(), event.Get("deltaY").Float(), event.Get("deltaMode").Int())
	})
	on(p.canvas, "touchstart touchmove touchend", func(event js.Value) {
		prevent(event)
		focus()
		fingers := make([]ui.Point, event.Get("touches").Length())
		for i := range fingers {
			fingers[i] = placeOf(event.Get("touches").Index(i))
		}
		p.events.Touch(fingers...)
	})
	on(p.canvas, "touchcancel", func(js.Value) { p.events.Release() })
}

// browserKeys are left to the browser. Ctrl+V has to be, for the text to be pasted.
var browserKeys = []string{"F11", "F12", "Ctrl+R", "Ctrl+Shift+R", "Ctrl+L", "Ctrl+V", "Ctrl+Shift+I", "Ctrl+0", "Shift+Tab", "Alt+Left", "Alt+Right"}

func (p *page) listenToKeys() {
	on(js.Global(), "keydown", p.keyDown)
	on(js.Global(), "keyup", func(event js.Value) { p.modifiers(event) })
	on(js.Global(), "blur", func(js.Value) { p.events.Hold(false, false, false) })
	// An input method, or a phone's keyboard, writes into the hidden field.
	on(p.typing, "input compositionend", func(event js.Value) {
		text := p.typing.Get("value").String()
		if event.Get("isComposing").Truthy() {
			p.events.Compose(text)
			return
		}
		p.typing.Set("value", "")
		p.events.Compose("")
		p.events.Type(nil, text)
	})
}

func (p *page) keyDown(event js.Value) {
	if !event.Get("key").Truthy() || event.Get("isComposing").Truthy() {
		return
	}
	key, position := event.Get("key").String(), strings.TrimPrefix(event.Get("code").String(), "Key")
	if key == "Dead" || key == "Process" || key == "Unidentified" {
		return
	}
	in, printed := p.modifiers(event), ""
	if utf8.RuneCountInString(key) != 1 {
		position = key // which also names the keypad's arrows
	} else if printed = strings.ToLower(key); !in.Ctrl {
		in.Text = key
	}
	chords, chord := signsIn(in.Text), chordOf(position, printed, in)
	if chord != "" {
		chords = append(chords, chord)
	}
	if !slices.Contains(browserKeys, chord) && (!p.embedded || slices.Contains(playerKeys, chord)) {
		prevent(event)
	}
	repeats := in.Text != "" && !p.shown.caret.Empty() || strings.HasPrefix(key, "Arrow") || key == "Backspace" || key == "Delete"
	if !event.Get("repeat").Truthy() || repeats && !p.events.Behind() {
		p.events.Type(chords, in.Text)
	}
}
