package scenes_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"cubeflow/scenes"
)

// The content decides the format in which a file is read.
func ExampleRead() {
	file, err := scenes.Read(strings.NewReader("x,y,z\n0,0,0\n1,0,0\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(file.Scene.Start), "modules")
	if _, err := scenes.Write(os.Stdout, file.Scene, scenes.Native); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 2 modules
	// {
	//   "format": "cubeflow",
	//   "version": 1,
	//   "start": [[0,0,0],[1,0,0]]
	// }
}
