package cli

import (
	"errors"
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
	strip        stripFlags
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
  .svg .pdf   a picture in vectors, for papers
  .ipe        the same, for the drawing editor Ipe
  .obj        the cubes as a coloured mesh, with a .mtl file beside it
  .gif        an animation that loops
  .mp4        a film; needs ffmpeg on the PATH
  -%04d.png   numbered frames, such as frame-0001.png

The scene's saved cameras, views, captions, labels and speeds apply unless a flag
replaces them. An illegal step is drawn too, with the offenders in red.`,
		Example: `  cubeflow render plan.json -o start.png
  cubeflow render plan.json -o figure.svg --step 12.5 --theme light --arrows
  cubeflow render plan.json -o steps.pdf --strip 0..3 --theme light --arrows
  cubeflow render plan.json -o inside.png --step 12 --cut-above z=4 --color placement
  cubeflow render plan.json -o talk.mp4 --size 1920x1080 --xray --turntable 10
  cubeflow render plan.json -o frames/frame-%04d.png --from 10 --to 20 --speed 2`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.output, "output", "o", "", "write to `OUT`")
	flags.StringVar(&f.size, "size", "", "make it `WxH` pixels (default 1280x720; 960x540 for a GIF; 400x400 a step in a strip)")
	flags.Float64Var(&f.options.Time, "step", 0, "picture the scene after `N` steps; 2.5 is halfway through the third")
	flags.StringVar(&f.strip.list, "strip", "", "picture these `STEPS` side by side, such as 0,2.5,7 or 0..4")
	flags.IntVar(&f.strip.panels, "panels", 0, "make a strip of `N` steps, spread evenly from --from to --to")
	flags.IntVar(&f.options.Columns, "columns", 0, "put `N` pictures in each row of a strip (default up to 6)")
	cmd.MarkFlagsMutuallyExclusive("step", "strip", "panels")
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
	if err := f.strip.apply(cmd, &options, len(scene.Steps)); err != nil {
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

	content := savedview.Content(scene, nil)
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
	var notices []string
	options.Notice = func(notice string) { notices = append(notices, notice) }
	options.Progress = func(done, total int) {
		report(task.Progress{Stage: "drawing", Fraction: float64(done) / float64(total)})
	}
	err = export.Write(cmd.Context(), f.output, content, options)
	finish()
	printNotices(cmd, f.output, notices)
	return err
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
		spansStrip := cmd.Flags().Changed("panels") && (name == "from" || name == "to")
		if !format.Animated() && cmd.Flags().Changed(name) && !spansStrip {
			return options, usageError(cmd, "--%s is for a film, but %s is a single picture", name, f.output)
		}
	}
	if !(options.Zoom > 0) {
		return options, usageError(cmd, "--zoom needs a positive factor, not %g", options.Zoom)
	}
	if options.Zoom > sim.MaxCoordinate {
		return options, usageError(cmd, "--zoom %g is too large: the most is %d", options.Zoom, sim.MaxCoordinate)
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
	if errors.Is(errors.Join(widthErr, heightErr), strconv.ErrRange) && min(width, height) > 0 {
		return image.Point{}, fmt.Errorf("--size %s is far too large for a picture", text)
	}
	if widthErr != nil || heightErr != nil || width < 1 || height < 1 {
		return image.Point{}, fmt.Errorf("--size needs a width and a height such as 1920x1080, not %q", text)
	}
	return image.Pt(width, height), nil
}

// present adds the scene's cameras, views, captions and speeds to the options,
// as far as no flag replaces them.
func (f renderFlags) present(cmd *cobra.Command, scene scenes.Scene, options *export.Options) {
	changed, asked := cmd.Flags().Changed, options.View
	turned := changed("view") || changed("yaw") || changed("pitch")
	zoomed := func(camera *render.Camera) *render.Camera {
		if camera == nil || turned {
			return nil
		}
		camera.Span /= options.Zoom
		return camera
	}
	if scene.Cut != nil && asked.Cut.Mode == render.CutOff {
		options.View.Cut = savedview.Cut(scene.Cut)
	}
	options.Fit = true
	switch {
	case turned:
	case scene.Camera != nil:
		options.View.Camera = *zoomed(new(savedview.Camera(scene.Camera)))
		options.Fit = options.View.Camera.Span <= 0
	default:
		options.View.Camera = asked.Camera.Facing(render.HomeView(scene.Problem))
	}
	options.Captions = savedview.Captions(scene, options.View)
	for i := range options.Captions {
		caption := &options.Captions[i]
		// With the direction given, figures of different steps line up.
		caption.Camera, caption.CloseUp = zoomed(caption.Camera), caption.CloseUp && !turned
		if f.noCaptions {
			caption.Text = ""
		}
		if caption.View != nil {
			overrule(cmd, caption.View, asked)
		}
	}
}

// overrule gives the view of a phase whatever the flags have asked for.
func overrule(cmd *cobra.Command, view *render.View, asked render.View) {
	changed := cmd.Flags().Changed
	if asked.Cut.Mode != render.CutOff {
		view.Cut = asked.Cut
	}
	if changed("xray") || changed("backbone") {
		view.XRay, view.Backbone = asked.XRay, asked.Backbone
	}
	if changed("no-ghost") {
		view.Ghost = asked.Ghost
	}
	if changed("color") {
		view.Coloring = asked.Coloring
	}
}
