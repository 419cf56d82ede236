package teleport

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func connected(cells []sim.Cell) bool { return len(sim.Components(cells)) == 1 }

func without(cells []sim.Cell, gone ...sim.Cell) []sim.Cell { return sim.NewSet(gone).Without(cells) }

// onOneExtendedFace reports whether two cells beside shape are joined by empty
// cells that share a face or, across a pinch, an edge.
func onOneExtendedFace(shape []sim.Cell, a, b sim.Cell) bool {
	solid, box := sim.NewSet(shape), sim.Bounds(shape)
	box = box.Including(box.Min.Sub(sim.At(1, 1, 1))).Including(box.Max.Add(sim.At(1, 1, 1)))
	seen := sim.NewSet([]sim.Cell{a})
	for queue := []sim.Cell{a}; len(queue) > 0; queue = queue[1:] {
		for _, next := range sim.Translated(faceAndEdgeOffsets, queue[0]) {
			if box.Contains(next) && !solid.Has(next) && seen.Add(next) {
				queue = append(queue, next)
			}
		}
	}
	return seen.Has(b)
}

// A lemmaInstance meets the conditions of the teleport lemma. What lies outside the
// paper's S is fixed.
type lemmaInstance struct {
	sim.Problem
	module, goal sim.Cell
}

// blockedInstances returns instances on one random shape that no walk solves.
func blockedInstances(t *testing.T, random *rand.Rand) []lemmaInstance {
	t.Helper()
	all := pinched(30+random.IntN(50), random)
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	part := sim.Components(all)[0]
	if random.IntN(2) == 0 {
		part = part[:3+random.IntN(len(part)-3)]
	}
	rest := without(all, part...)
	if len(rest) > 0 && !connected(rest) {
		return nil
	}
	var instances []lemmaInstance
	for _, module := range part[max(len(part)-12, 0):] {
		others, still := without(part, module), without(all, module)
		if !connected(others) || !connected(still) {
			continue
		}
		b := newBuilder(t.Context(), sim.Problem{Start: still}, task.Options{})
		b.explore(module, anyDetour, everywhere)
		for _, c := range others {
			goal := c.Neighbor(sim.Directions[random.IntN(6)])
			if !b.modules.Has(goal) && !b.walker.arrivals.Has(goal) && onOneExtendedFace(others, module, goal) {
				instances = append(instances, lemmaInstance{sim.Problem{Start: all, Target: append(still, goal), Fixed: rest}, module, goal})
				break
			}
		}
	}
	return instances
}

func TestTheLemmaWhereWalkingFails(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for whole, partial := 0, 0; min(whole, partial) < 60; {
		for _, instance := range blockedInstances(t, random) {
			b := newBuilder(t.Context(), instance.Problem, task.Options{})
			trips, ok := b.teleport(instance.module, instance.goal)
			if !ok {
				t.Fatalf("no teleport in %+v", instance)
			}
			b.perform(trips...)
			if err := sim.Verify(t.Context(), instance.Problem, b.pipeline.schedule()); err != nil {
				t.Fatal(err)
			}
			if len(instance.Fixed) == 0 {
				whole++
			} else {
				partial++
			}
		}
	}
}

// lantern returns a hollow octahedron with flat ends. Seen from the middle of
// one end, the middle of the other is the farthest module.
func lantern(radius int) []sim.Cell {
	side, end := 2*radius+1, int32(radius-2)
	return slices.DeleteFunc(generate.Box(side, side, side), func(c sim.Cell) bool {
		distance, height := c.Distance(sim.Cell{}), max(c.Z, -c.Z)
		return height > end || distance > radius || distance < radius-1 && height < end
	})
}

func TestLoosenTiesInnerPartsToTheWall(t *testing.T) {
	column := func(low, high int) []sim.Cell {
		return sim.Translated(generate.Box(1, 1, high-low+1), sim.At(0, 0, low+(high-low+1)/2))
	}
	for name, test := range map[string]struct {
		radius int
		inner  []sim.Cell
		trips  int
	}{
		"one module":          {5, column(2, 2), 1},
		"a rod":               {5, column(0, 2), 1},
		"a lantern and a rod": {10, slices.Concat(column(4, 7), lantern(5), column(-2, -1)), 2},
	} {
		start := slices.Concat(lantern(test.radius), test.inner)
		top, root := sim.At(0, 0, test.radius-2), sim.At(0, 0, 2-test.radius)
		b := newBuilder(t.Context(), sim.Problem{Start: start}, task.Options{})
		if b.canLift(top, anyDetour) {
			t.Fatalf("%s: the top is free to begin with", name)
		}
		if got := b.loosen(start, root); got != top || b.err != nil || !b.canLift(top, anyDetour) {
			t.Errorf("%s: got %v (%v), want %v set free", name, got, b.err, top)
		}
		if moved := b.modules.Without(start); len(moved) != test.trips {
			t.Errorf("%s: %v moved, want %d modules", name, moved, test.trips)
		}
		if err := sim.Verify(t.Context(), sim.Problem{Start: start}, b.pipeline.schedule()); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
