package cli

import (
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
	build func(size []int, seed uint64) []sim.Cell
}

func shapeKinds() []shapeKind {
	power := func(factor, exponent float64) func([]int) float64 {
		return func(size []int) float64 { return factor * math.Pow(float64(size[0]), exponent) }
	}
	plain := func(shape func(int) []sim.Cell) func([]int, uint64) []sim.Cell {
		return func(size []int, _ uint64) []sim.Cell { return shape(size[0]) }
	}
	seeded := func(shape func(int, uint64) []sim.Cell) func([]int, uint64) []sim.Cell {
		return func(size []int, seed uint64) []sim.Cell { return shape(size[0], seed) }
	}
	return []shapeKind{
		{"box WIDTH DEPTH HEIGHT", "A solid box",
			func(size []int) float64 { return float64(size[0]) * float64(size[1]) * float64(size[2]) },
			func(size []int, _ uint64) []sim.Cell { return generate.Box(size[0], size[1], size[2]) }},
		{"block MODULES", "A shape as near to a cube as can be", power(1, 1), plain(generate.Block)},
		{"ball MODULES", "A solid ball", power(1, 1), plain(generate.Ball)},
		{"line MODULES", "A straight line", power(1, 1), plain(generate.Line)},
		{"blob MODULES", "A random lump", power(1, 1), seeded(generate.Blob)},
		{"tree MODULES", "A random tree, one module thick", power(1, 1), seeded(generate.Tree)},
		{"shell SIDE", "A hollow cube", power(6, 2), plain(generate.Shell)},
		{"porous SIDE", "A cube with random holes", power(1, 3),
			func(size []int, seed uint64) []sim.Cell { return generate.Porous(size[0], 0.45, seed) }},
		{"torus RADIUS", "A ring", power(3, 3),
			func(size []int, _ uint64) []sim.Cell { return generate.Torus(size[0], float64(size[0])/4, sim.AxisZ) }},
		{"menger LEVEL", "A Menger sponge",
			func(size []int) float64 { return math.Pow(20, float64(size[0])) }, plain(generate.Menger)},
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
				if size[i], err = strconv.Atoi(arg); err != nil || size[i] < 1 {
					return scenes.Scene{}, usageError(cmd, "%s must be a whole number from 1 up, not %q", names[i], arg)
				}
			}
			if err := checkGeneratedSize(cmd, k.cost(size)); err != nil {
				return scenes.Scene{}, err
			}
			name := cmd.Name() + " " + strings.Join(args, " ")
			return scenes.Scene{Name: name, Problem: sim.Problem{Start: k.build(size, seed)}}, nil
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
