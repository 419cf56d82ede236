// Cubeflow plans, checks, edits and shows schedules for sliding cubes.
package main

import (
	"os"

	"cubeflow/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], nil))
}
