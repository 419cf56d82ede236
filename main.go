//go:build !js

// Cubeflow plans, checks, edits and shows schedules for sliding cubes.
package main

import (
	"context"
	"os"

	"cubeflow/internal/app"
	"cubeflow/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], func(ctx context.Context, options cli.WindowOptions) error {
		return app.Run(ctx, app.Options(options))
	}))
}
