package cli

import (
	"fmt"
	"image"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"cubeflow/internal/savedview"
	"cubeflow/planner/task"
	"cubeflow/render"
	"cubeflow/render/export"
	"cubeflow/scenes"
	"cubeflow/sim"
)

type renderFlags struct {
	output, size string
	noCaptions   bool
	view         viewFlags
	options      export.Options
}

func newRenderCommand() *cobra.Command {
	var f renderFlags
	cmd := &cobra.Command{
		Use:   "render FILE -o OUT",
		Short: "Make a picture or a film",
		Long: `Draw FILE, with no need of a display. The ending of OUT chooses what to make:

  .png        a picture
  .svg        a picture in vectors, for papers
  .gif        an animation that loops
  .mp4        a film; needs ffmpeg on the PATH
  -%04d.png   numbered frames, such as frame-0001.png

The scene's saved cameras, cut, captions and speeds apply unless a flag replaces
them. An illegal step is drawn too, with the offending modules in red.`,
		Example: `  cubeflow render plan.json -o start.png
  cubeflow render plan.json -o figure.svg --step 12.5 --theme light --arrows
  cubeflow render plan.json -o inside.png --step 12 --cut-above z=4 --color placement
  cubeflow render plan.json -o talk.mp4 --size 1920x1080 --xray --turntable 10
  cubeflow render plan.json -o frames/frame-%04d.png --from 10 --to 20 --speed 2`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.output, "output", "o", "", "write to `OUT`")
	flags.StringVar(&f.size, "size", "", "make it `WxH` pixels (default 1280x720; 960x540 for a GIF)")
	flags.Float64Var(&f.options.Time, "step", 0, "picture the scene after `N` steps; 2.5 is halfway through the third")
	flags.IntVar(&f.options.From, "from", 0, "begin a film after `N` steps")
	flags.IntVar(&f.options.To, "to", 0, "end a film after `N` steps (default all)")
	flags.Float64Var(&f.options.StepsPerSecond, "speed", 0, "play `N` steps a second (default to suit the schedule)")
	flags.IntVar(&f.options.FPS, "fps", 0, "show `N` frames a second (default 30; 25 for a GIF)")
	flags.Float64Var(&f.options.Turntable, "turntable", 0, "turn the camera of a film by `DEGREES` a second")
	flags.Float64Var(&f.options.Zoom, "zoom", 1, "magnify the fitted scene by `FACTOR`")
	f.view.addTo(cmd)
	flags.BoolVar(&f.noCaptions, "no-captions", false, "leave out the captions of the phases")
	flags.BoolVar(&f.options.Legend, "legend", false, "explain the colours")
	flags.StringVar(&f.options.Title, "title", "", "write `TEXT` at the top")
	return cmd
}

func (f renderFlags) run(cmd *cobra.Command, path string) error {
	options, err := f.parse(cmd)
	if err != nil {
		return err
	}
	file, err := loadFile(cmd, path)
	if err != nil {
		return err
	}
	scene := file.Scene
	if options.View.Overlay.Tracked, err = f.view.trackedModules(cmd, scene.Start); err != nil {
		return err
	}
	f.present(cmd, scene, &options)
	if cut := options.View.Cut; cut.Mode != render.CutOff {
		box := sim.Bounds(scene.Start, scene.Target, scene.Obstacles)
		if low, high := box.Min.Along(cut.Axis), box.Max.Along(cut.Axis); cut.Layer < low || cut.Layer > high {
			notice := fmt.Sprintf("the layer %v=%d misses the scene, which runs from %d to %d", cut.Axis, cut.Layer, low, high)
			printNotices(cmd, path, []string{notice})
		}
	}

	content := render.Content{Problem: scene.Problem, Colors: scene.Colors, Roles: scene.Roles}
	// To the exporter a To of 0 means the whole schedule.
	if onlyStart := cmd.Flags().Changed("to") && options.To == 0; !onlyStart {
		if content.Timeline, err = sim.NewTimeline(cmd.Context(), scene.Posed(), scene.Steps); err != nil {
			return err
		}
		if faults := content.Timeline.Violations(); len(faults) > 0 && len(scene.Steps) > 0 {
			printNotices(cmd, path, []string{faults[0].Error()})
		}
	}
	report, finish := showProgress(cmd)
	defer finish()
	options.Progress = func(done, total int) {
		report(task.Progress{Stage: "drawing", Fraction: float64(done) / float64(total)})
	}
	return export.Write(cmd.Context(), f.output, content, options)
}

// parse returns the options that do not depend on the scene.
func (f renderFlags) parse(cmd *cobra.Command) (export.Options, error) {
	options := f.options
	if f.output == "" {
		return options, usageError(cmd, "render needs -o OUT, the file to write")
	}
	format, err := export.FormatOf(f.output)
	if err != nil {
		return options, err
	}
	if format.Animated() && cmd.Flags().Changed("step") {
		return options, usageError(cmd, "--step is for a picture; a film takes --from and --to")
	}
	for _, name := range []string{"from", "to", "speed", "fps", "turntable"} {
		if !format.Animated() && cmd.Flags().Changed(name) {
			return options, usageError(cmd, "--%s is for a film, but %s is a single picture", name, f.output)
		}
	}
	if !(options.Zoom > 0 && options.Zoom <= sim.MaxCoordinate) {
		return options, usageError(cmd, "--zoom needs a positive factor, not %g", options.Zoom)
	}
	options.Size = image.Pt(1280, 720)
	if format == export.GIF {
		options.Size = image.Pt(960, 540)
	}
	if cmd.Flags().Changed("size") {
		if options.Size, err = parsePictureSize(f.size); err != nil {
			return options, usageError(cmd, "%v", err)
		}
	}
	options.View, err = f.view.parse(cmd)
	return options, err
}

func parsePictureSize(text string) (image.Point, error) {
	before, after, _ := strings.Cut(strings.ToLower(text), "x")
	width, widthErr := strconv.Atoi(before)
	height, heightErr := strconv.Atoi(after)
	if widthErr != nil || heightErr != nil || width < 1 || height < 1 {
		return image.Point{}, fmt.Errorf("--size needs a width and a height such as 1920x1080, not %q", text)
	}
	return image.Pt(width, height), nil
}

// present adds the scene's cameras, cut, captions and speeds to the options.
func (f renderFlags) present(cmd *cobra.Command, scene scenes.Scene, options *export.Options) {
	changed := cmd.Flags().Changed
	turned := changed("view") || changed("yaw") || changed("pitch")
	saved := func(camera *scenes.Camera) *render.Camera {
		if camera == nil || turned {
			return nil
		}
		c := savedview.Camera(camera)
		c.Span /= options.Zoom
		return &c
	}
	if scene.Cut != nil && options.View.Cut.Mode == render.CutOff {
		options.View.Cut = savedview.Cut(scene.Cut)
	}
	options.Fit = true
	if camera := saved(scene.Camera); camera != nil {
		options.View.Camera, options.Fit = *camera, camera.Span <= 0
	}
	for _, phase := range scene.Phases {
		if f.noCaptions {
			phase.Caption = ""
		}
		options.Captions = append(options.Captions, export.Caption{
			Step: phase.Step, Text: phase.Caption, Camera: saved(phase.Camera), StepsPerSecond: phase.Speed,
		})
	}
}
