package cli

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"cubeflow/scenes"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// A shapeKind is a kind of gen whose arguments are positive whole numbers.
type shapeKind struct {
	usage, summary string
	// cost estimates the cells that build will handle.
	cost  func(size []int) float64
	build shapeBuilder
}

type shapeBuilder func(space generate.Space, size []int, seed uint64) ([]sim.Cell, error)

func shapeKinds() []shapeKind {
	power := func(factor, exponent float64) func([]int) float64 {
		return func(size []int) float64 { return factor * math.Pow(float64(size[0]), exponent) }
	}
	plain := func(shape func(generate.Space, int) ([]sim.Cell, error)) shapeBuilder {
		return func(space generate.Space, size []int, _ uint64) ([]sim.Cell, error) { return shape(space, size[0]) }
	}
	seeded := func(shape func(generate.Space, int, uint64) ([]sim.Cell, error)) shapeBuilder {
		return func(space generate.Space, size []int, seed uint64) ([]sim.Cell, error) {
			return shape(space, size[0], seed)
		}
	}
	return []shapeKind{
		{"box WIDTH DEPTH HEIGHT", "A solid box",
			func(size []int) float64 { return float64(size[0]) * float64(size[1]) * float64(size[2]) },
			func(_ generate.Space, size []int, _ uint64) ([]sim.Cell, error) {
				return generate.Box(size[0], size[1], size[2]), nil
			}},
		{"block MODULES", "A shape as near to a cube as can be; with --plane, to a square", power(1, 1), plain(generate.Space.Block)},
		{"ball MODULES", "A solid ball; with --plane, a disc", power(1, 1), plain(generate.Space.Ball)},
		{"line MODULES", "A straight line", power(1, 1), plain(generate.Space.Line)},
		{"blob MODULES", "A random lump", power(1, 1), seeded(generate.Space.Blob)},
		{"tree MODULES", "A random tree, one module thick", power(1, 1), seeded(generate.Space.Tree)},
		{"shell SIDE", "A hollow cube; with --plane, a frame", power(6, 2), plain(generate.Space.Shell)},
		{"porous SIDE", "A cube with random holes; with --plane, a square", power(1, 3), seeded(generate.Space.Porous)},
		{"torus RADIUS", "A ring", power(3, 3),
			plain(func(space generate.Space, radius int) ([]sim.Cell, error) {
				return space.Torus(radius, float64(radius)/4)
			})},
		{"menger LEVEL", "A Menger sponge; with --plane, a Sierpiński carpet",
			func(size []int) float64 { return math.Pow(20, float64(size[0])) }, plain(generate.Space.Menger)},
	}
}

func newShapeCommands() []*cobra.Command {
	var commands []*cobra.Command
	for _, kind := range shapeKinds() {
		commands = append(commands, kind.command())
	}
	return commands
}

func (k shapeKind) command() *cobra.Command {
	var seed uint64
	names := strings.Fields(k.usage)[1:]
	cmd := &cobra.Command{
		Use:   k.usage + " -o OUT",
		Short: k.summary,
		Args:  arguments(names...),
		RunE: generating(func(cmd *cobra.Command, args []string) (scenes.Scene, error) {
			size := make([]int, len(args))
			for i, arg := range args {
				var err error
				if size[i], err = strconv.Atoi(arg); err != nil && !errors.Is(err, strconv.ErrRange) || size[i] < 1 {
					return scenes.Scene{}, usageError(cmd, "%s must be a whole number from 1 up, not %q", names[i], arg)
				}
			}
			if err := checkGeneratedSize(cmd, k.cost(size)); err != nil {
				return scenes.Scene{}, err
			}
			name := cmd.Name() + " " + strings.Join(args, " ")
			var space generate.Space
			if planar, _ := cmd.Flags().GetBool("plane"); planar {
				space.Bounds = sim.InPlane(sim.AxisZ, 0)
			}
			cells, err := k.build(space, size, seed)
			return scenes.Scene{Name: name, Problem: sim.Problem{Start: cells}}, err
		}),
	}
	cmd.Flags().Uint64Var(&seed, "seed", 0, "the same seed `N` gives the same random shape")
	new(targetFlags).addTo(cmd)
	return cmd
}

func newTextCommand() *cobra.Command {
	var size, depth int
	cmd := &cobra.Command{
		Use:     "text TEXT -o OUT",
		Short:   "Letters on a plinth",
		Example: `  cubeflow gen text "Hello" --to block -o hello.json`,
		Args:    arguments("TEXT"),
		RunE: generating(func(cmd *cobra.Command, args []string) (scenes.Scene, error) {
			if planar, _ := cmd.Flags().GetBool("plane"); planar && !cmd.Flags().Changed("depth") {
				depth = 1
			}
			if size < 1 || depth < 1 {
				return scenes.Scene{}, usageError(cmd, "--size and --depth must be at least 1")
			}
			if err := checkGeneratedSize(cmd, float64(utf8.RuneCountInString(args[0]))*float64(size)*float64(size)*float64(depth)); err != nil {
				return scenes.Scene{}, err
			}
			cells, err := generate.Text(args[0], size, depth)
			if err != nil {
				return scenes.Scene{}, err
			}
			return scenes.Scene{Name: args[0], Problem: sim.Problem{Start: cells}}, nil
		}),
	}
	cmd.Flags().IntVar(&size, "size", 14, "the font size, in `CELLS`")
	cmd.Flags().IntVar(&depth, "depth", 3, "the thickness, in `CELLS`")
	new(targetFlags).addTo(cmd)
	return cmd
}

func checkGeneratedSize(cmd *cobra.Command, cells float64) error {
	if cells > maxGenerated {
		return usageError(cmd, "that is too large: gen makes shapes of up to %d cells", maxGenerated)
	}
	return nil
}
