package vox

import (
	"strconv"
	"strings"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

// A node of the scene graph is a transform, a group or a shape.
type node struct {
	hidden    bool
	layer     int32
	children  []int32
	keyframes []keyframe // of a transform or a shape
	isShape   bool
}

// A keyframe holds from its frame on: a placement for a transform, a model for a shape.
type keyframe struct {
	frame     int
	placement placement
	model     int32
}

// A placement is a rotation or reflection of the grid, then a shift: row i of the result is
// sign[i] times coordinate column[i], plus shift[i].
type placement struct {
	column [3]uint8
	sign   [3]int8
	shift  [3]int64
}

func identity() placement { return placement{column: [3]uint8{0, 1, 2}, sign: [3]int8{1, 1, 1}} }

func (p placement) turn(v [3]int64) (turned [3]int64) {
	for i := range turned {
		turned[i] = int64(p.sign[i]) * v[p.column[i]]
	}
	return turned
}

// after returns the placement that applies inner first and then p.
func (p placement) after(inner placement) placement {
	both := placement{shift: p.turn(inner.shift)}
	for i, column := range p.column {
		both.column[i] = inner.column[column]
		both.sign[i] = p.sign[i] * inner.sign[column]
		both.shift[i] += p.shift[i]
	}
	return both
}

// cell places a voxel whose coordinates count from the pivot of its model. It is the voxel's
// centre that turns, half a cell from those coordinates, so a negated axis ends one cell lower.
func (p placement) cell(voxel [3]int64) (sim.Cell, error) {
	v := p.turn(voxel)
	for i := range v {
		v[i] += p.shift[i] + int64(min(p.sign[i], 0))
	}
	return limit.Cell(v[0], v[1], v[2])
}

// at returns the keyframe that holds in a frame; before the first, that is the first.
func (n *node) at(frame int) keyframe {
	if len(n.keyframes) == 0 {
		return keyframe{placement: identity()}
	}
	first, latest := n.keyframes[0], keyframe{frame: -1}
	for _, k := range n.keyframes {
		if k.frame < first.frame {
			first = k
		}
		if k.frame <= frame && k.frame > latest.frame {
			latest = k
		}
	}
	if latest.frame < 0 {
		return first
	}
	return latest
}

func (d *document) readNode(kind string, c *cursor) {
	id := c.int()
	n := &node{hidden: c.dictionary()["_hidden"] == "1", layer: -1}
	switch kind {
	case "nTRN":
		n.children = []int32{c.int()}
		c.int() // reserved
		n.layer = c.int()
		for range keyframeCount(c) {
			n.keyframes = append(n.keyframes, readKeyframe(c))
		}
	case "nGRP":
		for range c.count(4, "children") {
			n.children = append(n.children, c.int())
		}
	case "nSHP":
		n.isShape = true
		for range keyframeCount(c) {
			model := c.int()
			k := readKeyframe(c)
			k.model = model
			n.keyframes = append(n.keyframes, k)
		}
	}
	if d.nodes[id] != nil {
		c.failf("defines node %d a second time", id)
	}
	d.nodes[id] = n
}

func keyframeCount(c *cursor) int {
	count := c.count(4, "keyframes")
	if err := limit.Check(count, limit.Entries, "keyframes"); err != nil {
		c.failf("is too large: %w", err)
		return 0
	}
	return count
}

func readKeyframe(c *cursor) keyframe {
	k := keyframe{placement: identity()}
	attributes := c.dictionary()
	if text, ok := attributes["_f"]; ok {
		frame, err := strconv.ParseUint(strings.TrimSpace(text), 10, 30)
		if err != nil {
			c.failf("has the frame %s, which is not a frame number", report.Excerpt(text))
		}
		k.frame = int(frame)
	}
	if text, ok := attributes["_r"]; ok && !k.placement.parseRotation(text) {
		c.failf("has the rotation %s, which encodes none", report.Excerpt(text))
	}
	if text, ok := attributes["_t"]; ok && !k.placement.parseShift(text) {
		c.failf("has the translation %s; expected three whole numbers within ±%d", report.Excerpt(text), sim.MaxCoordinate)
	}
	return k
}

// parseRotation decodes a byte: two bits each for the columns of rows 0 and 1, then three signs.
func (p *placement) parseRotation(text string) bool {
	bits, err := strconv.ParseUint(strings.TrimSpace(text), 10, 8)
	first, second := uint8(bits&3), uint8(bits>>2&3)
	if err != nil || first == 3 || second == 3 || first == second {
		return false
	}
	p.column = [3]uint8{first, second, 3 - first - second}
	for row := range p.sign {
		if bits>>(4+row)&1 != 0 {
			p.sign[row] = -1
		}
	}
	return true
}

func (p *placement) parseShift(text string) bool {
	fields := strings.Fields(text)
	if len(fields) != len(p.shift) {
		return false
	}
	for i, field := range fields {
		var err error
		if p.shift[i], err = input.Integer(field); err != nil {
			return false
		}
	}
	_, err := limit.Cell(p.shift[0], p.shift[1], p.shift[2])
	return err == nil
}
