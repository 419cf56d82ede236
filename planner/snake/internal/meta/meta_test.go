package meta

import (
	"testing"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func TestCenter(t *testing.T) {
	lattice := Lattice{Origin: sim.At(1, 0, -4)}
	for cell, want := range map[sim.Cell]sim.Cell{
		sim.At(3, -2, -4):             sim.At(1, 0, -4),
		sim.At(4, -3, -7):             sim.At(6, -5, -9),
		sim.At(-1_000_000_000, 8, -1): sim.At(-999_999_999, 10, 1),
	} {
		if got := lattice.Center(cell); got != want {
			t.Errorf("centre of %v: got %v, want %v", cell, got, want)
		}
	}
}

// span returns the tree that is rooted far from the first module, and ends near it.
func span(lattice Lattice, cells []sim.Cell, near int) *Tree {
	outward := sim.Components(cells)[0]
	return NewTree(lattice, sim.NewSet(cells), outward[len(outward)-1], outward[:near])
}

func TestTreeRespectsMetaCells(t *testing.T) {
	cells := generate.Porous(17, 0.45, 1)
	lattice := Lattice{Origin: sim.At(1, 2, 3)}
	tree := span(lattice, cells, 500)
	if len(tree.Modules) != len(cells) || len(sim.NewSet(tree.Modules).Without(cells)) > 0 {
		t.Fatalf("the tree has %d of %d modules", len(tree.Modules), len(cells))
	}
	crossings, within := 0, map[sim.Cell][]sim.Cell{}
	for i, c := range tree.Modules {
		within[lattice.Center(c)] = append(within[lattice.Center(c)], c)
		if i == 0 {
			continue
		}
		parent := tree.Modules[tree.Parent[i]]
		if tree.Parent[i] >= i || parent.Distance(c) != 1 {
			t.Fatalf("%v has the parent %v", c, parent)
		}
		if lattice.Center(parent) != lattice.Center(c) {
			crossings++
		}
	}
	components := 0
	for _, modules := range within {
		components += len(sim.Components(modules))
	}
	if len(tree.Pieces) != components || crossings != components-1 {
		t.Errorf("%d components became %d pieces with %d edges between them", components, len(tree.Pieces), crossings)
	}
}

func TestSubtreeHasAFittingSizeAndLeavesTheRestConnected(t *testing.T) {
	for _, cells := range [][]sim.Cell{generate.Block(2000), generate.Tree(2000, 1), generate.Porous(15, 0.6, 2)} {
		tree := span(Lattice{}, cells, 300)
		for _, size := range []int{1, 30, 300, len(cells)} {
			subtree, ancestors := tree.Subtree(size, 2*size)
			if len(ancestors) > 0 && (ancestors[0].Distance(subtree[0]) != 1 || ancestors[len(ancestors)-1] != tree.Modules[0]) {
				t.Errorf("the ancestors for %d do not lead from the subtree to the root", size)
			}
			if len(subtree) < size || len(subtree) > 5*size {
				t.Errorf("asked for %d modules, got %d", size, len(subtree))
			}
			if len(sim.Components(subtree)) != 1 || len(sim.Components(sim.NewSet(subtree).Without(cells))) > 1 {
				t.Errorf("the subtree for %d, or the rest, is in pieces", size)
			}
		}
	}
}

func TestTheNearModulesMakeASubtree(t *testing.T) {
	cells := generate.Box(40, 40, 40)
	outward := sim.Components(cells)[0]
	subtree, _ := span(Lattice{}, cells, 1000).Subtree(1000, 1000)
	for _, c := range subtree {
		// The 1,000 lie within 17 of the corner, and their meta-cells reach 12 further.
		if distance := c.Distance(outward[0]); distance > 29 {
			t.Fatalf("the subtree has %v, which is %d from the first module", c, distance)
		}
	}
}
