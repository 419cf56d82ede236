package export_test

import (
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"

	"cubeflow/assets"
	"cubeflow/render"
	"cubeflow/render/export"
	"cubeflow/sim"
)

// A figure needs no display. The file's ending chooses its format.
func ExampleWrite() {
	folder, err := os.MkdirTemp("", "figure")
	if err != nil {
		fmt.Println(err)
		return
	}
	defer os.RemoveAll(folder)

	corner := sim.Problem{Start: []sim.Cell{sim.At(0, 0, 0), sim.At(1, 0, 0), sim.At(0, 0, 1)}}
	options := export.Options{View: render.DefaultView(assets.Light()), Size: image.Pt(400, 300), Fit: true}
	err = export.Write(context.Background(), filepath.Join(folder, "corner.svg"), render.Content{Problem: corner}, options)
	fmt.Println(err)
	// Output: <nil>
}
