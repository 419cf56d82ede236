// Package address reads and writes the address of the page.
package address

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"

	"cubeflow/assets"
	"cubeflow/scenes"
)

// Longest bounds a link. Browsers take more, but mail and chat programs cut it.
const Longest = 32_000

// An Address says how the page opens.
type Address struct {
	// Scenes are paths relative to the page.
	Scenes []string
	// Content is a scene that the address itself holds, as a gzipped file.
	Content        []byte
	Demo, Theme    string
	Present, Embed bool
	// Step is the number of steps after which to pause, or -1 to play.
	Step int
}

// elsewhere matches what a browser would take for a scheme or a host.
var elsewhere = regexp.MustCompile(`^([a-zA-Z][\w+.-]*:|[/\\]{2}|\\)`)

// Parse reads the query and the fragment of an address. With an error it returns the rest.
func Parse(address string) (Address, error) {
	a := Address{Step: -1}
	address, fragment, _ := strings.Cut(address, "#")
	_, query, _ := strings.Cut(address, "?")
	// Options may follow a scene in the fragment too. A plus in a file's name is no space.
	values, err := url.ParseQuery(strings.NewReplacer("+", "%2B", ";", "%3B").Replace(query + "&" + fragment))
	if err != nil {
		err = fmt.Errorf("the address is damaged: %w", err)
	}
	on := func(name string) bool {
		return values.Has(name) && values.Get(name) != "0" && values.Get(name) != "false"
	}
	a.Demo, a.Theme, a.Present, a.Embed = values.Get("demo"), values.Get("theme"), on("present"), on("embed")
	if _, ok := assets.ThemeNamed(a.Theme); !ok && a.Theme != "" {
		a.Theme, err = "", fmt.Errorf("the address asks for the theme %.40q, but there are only dark and light", a.Theme)
	}
	if values.Has("step") {
		if step, wrong := strconv.Atoi(values.Get("step")); wrong == nil && step >= 0 {
			a.Step = step
		} else {
			err = fmt.Errorf("the address asks for step %.40q, which is not a number of steps", values.Get("step"))
		}
	}
	for _, name := range values["scene"] {
		if name == "" || elsewhere.MatchString(name) {
			err = fmt.Errorf("the address asks for %.100q, which is not a file beside the page, and nothing is loaded from elsewhere", name)
		} else {
			a.Scenes = append(a.Scenes, path.Clean(name))
		}
	}
	if values.Has("data") {
		content, wrong := base64.RawURLEncoding.DecodeString(values.Get("data"))
		if a.Content = content; wrong != nil || len(content) == 0 {
			a.Content, err = nil, errors.New("the scene in the link is damaged or cut short; copy the whole link")
		}
	}
	return a, err
}

// Link returns the address of a page with a scene in it. It is in the fragment, which a browser
// does not send to the server. A step of 0 plays from the start.
func Link(page string, scene scenes.Scene, step int) (string, error) {
	tooLarge := fmt.Errorf("the scene is too large for a link of %d characters; save it beside the page, and link to ?scene=NAME.json", Longest)
	if len(scene.Start)+scene.Steps.Moves()/10 > 10*Longest {
		return "", tooLarge
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if _, err := scenes.Write(packer, scene, scenes.Native); err != nil {
		return "", err
	}
	if err := packer.Close(); err != nil {
		return "", err
	}
	link := page[:strings.IndexAny(page+"#", "?#")] + "#data=" + base64.RawURLEncoding.EncodeToString(packed.Bytes())
	if step > 0 {
		link += "&step=" + strconv.Itoa(step)
	}
	if len(link) > Longest {
		return "", tooLarge
	}
	return link, nil
}
