package vox

import (
	"errors"
	"fmt"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// Format is the .vox file.
var Format = exchange.Format{
	Name: "vox", Aliases: []string{"magicavoxel"}, Endings: []string{".vox"},
	Summary: "the start, for MagicaVoxel",
	Magic:   hasMagic,
	Read:    read, Animated: true,
	Write: write, Holds: exchange.Colors,
}

// read reads one frame of a file, counted from 0, with its scene graph flattened.
func read(in *exchange.Input) (exchange.Content, error) {
	r, err := in.Bytes()
	if err != nil {
		return exchange.Content{}, err
	}
	frame, notices := in.Frame, in.Notices
	d, err := readDocument(r, notices)
	if err != nil {
		return exchange.Content{}, err
	}
	if len(d.models) == 0 {
		return exchange.Content{}, errors.New("the file has no model: no chunk XYZI")
	}
	frames, animated := d.frames()
	if frame < 0 || frame >= frames {
		return exchange.Content{}, fmt.Errorf("there is no frame %d: the file has %s, counted from 0", frame, report.Count(frames, "frame"))
	}
	if animated {
		notices.Addf(0, "the file is an animation of %s; frame %d was read and the others were left out", report.Count(frames, "frame"), frame)
	}
	f := flattener{document: d, frame: frame, shape: exchange.NewBuilder(nil), resolved: map[int32]*subtree{}}
	if len(d.nodes) == 0 {
		err = f.addModel(d.models[frame], identity(), [3]int64{})
	} else {
		err = f.addGraph()
	}
	if merged := f.placed - len(f.shape.Cells); merged > 0 {
		notices.Addf(0, "voxels that overlap were merged: %d of them", merged)
	}
	return exchange.Content{Start: f.shape.Shape}, err
}

// frames returns the number of frames, and whether they differ.
func (d *document) frames() (count int, animated bool) {
	if len(d.nodes) == 0 {
		return len(d.models), len(d.models) > 1
	}
	count = 1
	for _, n := range d.nodes {
		animated = animated || len(n.keyframes) > 1
		for _, k := range n.keyframes {
			count = max(count, k.frame+1)
		}
	}
	return count, animated
}

type flattener struct {
	*document
	frame    int
	shape    *exchange.Builder
	placed   int
	resolved map[int32]*subtree
}

// A subtree is a node as it stands in the chosen frame, with its ids followed. Shared nodes
// multiply, so a small file can describe billions of voxels: the totals are known and checked
// before any voxel is placed.
type subtree struct {
	placement placement
	model     *model
	children  []*subtree

	voxels, instances, height int
	complete                  bool
}

func (f *flattener) addGraph() error {
	root, err := f.resolve(0, 0)
	if err != nil {
		return fmt.Errorf("in the scene graph, %w", err)
	}
	return f.addSubtree(root, identity())
}

func (f *flattener) resolve(id int32, depth int) (*subtree, error) {
	n, tree := f.nodes[id], f.resolved[id]
	switch {
	case n == nil:
		return nil, fmt.Errorf("node %d is used but not defined", id)
	case tree != nil && !tree.complete:
		return nil, fmt.Errorf("node %d contains itself: there is a cycle", id)
	case depth > limit.Nesting || tree != nil && depth+tree.height > limit.Nesting:
		return nil, fmt.Errorf("nodes are nested deeper than the limit of %d", limit.Nesting)
	case tree != nil:
		return tree, nil
	}
	key := n.at(f.frame)
	tree = &subtree{placement: key.placement, instances: 1}
	f.resolved[id] = tree
	defer func() { tree.complete = true }()

	if n.hidden || n.layer >= 0 && f.hiddenLayers[n.layer] {
		f.notices.Addf(0, "node %d is hidden or on a hidden layer, and was left out", id)
		return tree, nil
	}
	if n.isShape && len(n.keyframes) > 0 {
		if key.model < 0 || int(key.model) >= len(f.models) {
			return nil, fmt.Errorf("node %d uses model %d, and the file has %s", id, key.model, report.Count(len(f.models), "model"))
		}
		tree.placement, tree.model = identity(), &f.models[key.model]
		tree.voxels = len(tree.model.voxels) / 4
	}
	for _, childID := range n.children {
		child, err := f.resolve(childID, depth+1)
		if err != nil {
			return nil, err
		}
		if err := tree.adopt(child); err != nil {
			return nil, err
		}
	}
	return tree, nil
}

func (t *subtree) adopt(child *subtree) error {
	t.children = append(t.children, child)
	t.height = max(t.height, child.height+1)
	t.voxels += child.voxels
	t.instances += child.instances
	if err := limit.Check(t.voxels, limit.Modules, "voxels"); err != nil {
		return err
	}
	return limit.Check(t.instances, limit.Modules, "instances of nodes")
}

func (f *flattener) addSubtree(tree *subtree, outer placement) error {
	if tree.voxels == 0 {
		return nil
	}
	here := outer.after(tree.placement)
	if m := tree.model; m != nil {
		return f.addModel(*m, here, [3]int64{m.size[0] / 2, m.size[1] / 2, m.size[2] / 2})
	}
	for _, child := range tree.children {
		if err := f.addSubtree(child, here); err != nil {
			return err
		}
	}
	return nil
}

func (f *flattener) addModel(m model, where placement, pivot [3]int64) error {
	for v := m.voxels; len(v) > 0; v = v[4:] {
		cell, err := where.cell([3]int64{int64(v[0]) - pivot[0], int64(v[1]) - pivot[1], int64(v[2]) - pivot[2]})
		if err != nil {
			return err
		}
		if v[3] == 0 {
			f.notices.Addf(0, "the voxel at %v has the colour index 0, which names no colour; it was kept without one", cell)
		}
		if err := f.shape.Add(cell, f.palette[v[3]], 0); err != nil {
			return err
		}
		f.placed++
	}
	return nil
}
