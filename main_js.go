// Cubeflow plans, checks, edits and shows schedules for sliding cubes.
package main

import (
	"fmt"
	"os"

	"cubeflow/internal/app"
	"cubeflow/internal/platform/browser"
)

// In a browser the program is the page or one of its workers, and has no commands.
func main() {
	if browser.IsPlanner() {
		fmt.Fprintln(os.Stderr, browser.ServePlanner())
	} else {
		app.RunPage(browser.New())
	}
}
