package cuboid_test

import (
	"math/rand/v2"
	"testing"

	"cubeflow/planner/snake/internal/brick"
	"cubeflow/planner/snake/internal/cuboid"
	"cubeflow/planner/snake/internal/shapetest"
	"cubeflow/planner/snake/internal/tunnel"
	"cubeflow/sim"
)

// randomStack returns a compact stack that has grown with a bias along some axes.
func randomStack(random *rand.Rand, count, spare int) *brick.Stack {
	stack := &brick.Stack{Origin: sim.At(-3, 4, 1), Bricks: sim.NewSet([]sim.Cell{{}})}
	weights := [3]float64{random.Float64(), random.Float64(), random.Float64()}
	for stack.Bricks.Len() < count {
		axis := sim.Axis(random.IntN(3))
		next := stack.Bricks.Cells()[random.IntN(stack.Bricks.Len())].Neighbor(axis.Positive())
		founded := random.Float64() < weights[axis]*weights[axis]+0.001
		for down := sim.AxisX; down <= sim.AxisZ; down++ {
			founded = founded && (next.Along(down) == 0 || stack.Bricks.Has(next.Neighbor(down.Positive().Opposite())))
		}
		if founded {
			stack.Bricks.Add(next)
		}
	}
	summit := sim.Cell{Z: sim.Bounds(stack.Bricks.Cells()).Max.Z + 1}
	stack.Spare = brick.Pile{Corner: stack.Corner(summit), Count: spare}
	return stack
}

func boxStack(size sim.Cell, spare int) *brick.Stack {
	stack := &brick.Stack{Bricks: &sim.Set{}}
	for i := range size.X * size.Y * size.Z {
		stack.Bricks.Add(sim.Cell{X: i % size.X, Y: i / size.X % size.Y, Z: i / size.X / size.Y})
	}
	stack.Spare = stack.Keel(sim.Cell{})
	stack.Spare.Count = spare
	return stack
}

// form makes a cuboid of the stack, and checks the way there and the result.
func form(t *testing.T, stack *brick.Stack) cuboid.Base {
	t.Helper()
	start := stack.Cells()
	shifter := tunnel.NewShifter(start)
	base, err := cuboid.Form(t.Context(), shifter, stack)
	if err != nil {
		t.Fatal(err)
	}
	shapetest.Legal(t, start, stack.Cells(), shifter.TakeSteps())
	shapetest.Cuboid(t, stack.Cells())
	return base
}

func reshape(t *testing.T, from, to *brick.Stack) int {
	t.Helper()
	fromBase := form(t, from)
	toBase := form(t, to)
	start := from.Cells()
	steps, err := cuboid.Reshape(t.Context(), *from, fromBase, toBase)
	if err != nil {
		t.Fatal(err)
	}
	shapetest.Legal(t, start, to.Cells(), steps)
	return len(steps)
}

func TestAnyCompactStackBecomesAnyOther(t *testing.T) {
	for seed := range shapetest.Seeds(8) {
		random := rand.New(rand.NewPCG(seed, 4))
		count, spare := 2+random.IntN(50), int(seed*seed+1)%brick.Volume
		reshape(t, randomStack(random, count, spare), randomStack(random, count, spare))
	}
}

func TestReshapeFollowsTheAreaAndHeightNotTheVolume(t *testing.T) {
	slabToTower := func(side int) int {
		return reshape(t, boxStack(sim.At(2*side, side, side), 1), boxStack(sim.At(side, side, 2*side), 1))
	}
	small, large := slabToTower(2), slabToTower(4)
	if large > 4*small {
		t.Errorf("twice the sides took %d steps, against %d", large, small)
	}
}

func TestTravelWithEveryRemainder(t *testing.T) {
	for spare := range brick.Volume {
		stack := boxStack(sim.At(1+spare%2, 1+spare/2%2, 1+spare%3), spare)
		start, offset := stack.Cells(), sim.At(2, -2, 2-spare%2*4)
		steps, err := cuboid.Travel(t.Context(), stack, offset)
		if err != nil {
			t.Fatalf("%d spare: %v", spare, err)
		}
		shapetest.Legal(t, start, sim.Translated(start, offset), steps)
		shapetest.Legal(t, sim.Translated(start, offset), stack.Cells(), nil)
	}
}

func TestTravelRefusesAJourneyBeyondMemory(t *testing.T) {
	if _, err := cuboid.Travel(t.Context(), boxStack(sim.At(2, 2, 2), 0), sim.At(900_000_000, 0, 0)); err == nil {
		t.Error("got no error")
	}
}
