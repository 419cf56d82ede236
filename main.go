// Cubeflow plans, checks, edits and shows schedules for sliding cubes.
package main

import (
	"context"
	"os"

	"cubeflow/internal/app"
	"cubeflow/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], func(ctx context.Context, files []string) error {
		options := app.Options{Files: files}
		if os.Getenv("CUBEFLOW_STATS") != "" {
			options.Stats = os.Stderr
		}
		return app.Run(ctx, options)
	}))
}
