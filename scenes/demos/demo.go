// Package demos builds the scenes of the guided tour. All are made by code.
package demos

import (
	"context"
	"fmt"
	"strings"

	"cubeflow/scenes"
)

// A Demo is a built-in scene with a schedule and captions.
type Demo struct {
	// Name is the word by which commands know the demo.
	Name    string
	Title   string
	Summary string
	// Chapter is the part of the tour that the demo belongs to.
	Chapter string
	build   func(context.Context) (scenes.Scene, error)
}

// Scene builds the demo, which may take a second or two.
func (d Demo) Scene(ctx context.Context) (scenes.Scene, error) {
	scene, err := d.build(ctx)
	if err != nil {
		return scenes.Scene{}, fmt.Errorf("demo %s: %w", d.Name, err)
	}
	scene.Name, scene.Description = d.Title, d.Summary
	return scene, nil
}

// ByName returns the demo of that name.
func ByName(name string) (Demo, error) {
	var names []string
	for _, demo := range Tour() {
		if demo.Name == name {
			return demo, nil
		}
		names = append(names, demo.Name)
	}
	return Demo{}, fmt.Errorf("there is no demo %q; choose from %s", name, strings.Join(names, ", "))
}
