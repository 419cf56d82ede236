package scenes

import (
	"image/color"
	"strings"
	"testing"

	"cubeflow/sim"
)

// world returns a world whose blockList, on line 2, holds blocks, and is followed on line 3 by rest.
func world(blocks, rest string) string {
	return "<world gridSize=\"3,2,2\">\n<blockList>" + blocks + "</blockList>\n" + rest + "</world>"
}

func TestVisibleSimWorlds(t *testing.T) {
	const block, cubes = `<block position="0,0,0"/>`, "read as cubes"
	one, gold, blue := shapeOf(0, 0, 0), rgb(0xffd700), rgb(0x0000ff)
	flat := sim.Rules{Bounds: sim.InPlane(sim.AxisZ, 0)}
	toward := Scene{Problem: sim.Problem{Start: one.Start, Target: cells(1, 0, 0)}}
	checkReads(t, VisibleSim, map[string]reading{
		"fixture": {
			text: fixture(t, "world.xml"),
			want: Scene{
				Problem: sim.Problem{
					Start:     cells(0, 0, 0, 0, 0, 1, 2, 0, 1, 1, 1, 1, 1, 0, 0, 2, 0, 0),
					Target:    cells(0, 0, 0, 0, 0, 1, 0, 1, 0),
					Obstacles: cells(3, 3, 0),
				},
				Colors: []color.RGBA{rgb(0xff0000), gold, gold, rgb(0x808080), blue, blue},
			},
			notices: []string{"line 4: a world does not name its kind of robot", "line 18: VisibleSim only draws its obstacles"},
		},
		"flat": {
			text:    fixture(t, "inputs/flat-world.xml"),
			want:    Scene{Problem: sim.Problem{Start: cells(1, 0, 0, 2, 0, 0, 3, 0, 0), Target: cells(1, 0, 0, 2, 0, 0, 1, 1, 0), Rules: flat}},
			notices: []string{cubes, "the target is the old"},
		},
		"flat positions": {
			text: `<world gridsize="9, 9"><blockList><block position="4,5"/><blockBox boxOrigin="1,1" boxSize="2,1"/></blockList></world>`,
			want: Scene{Problem: sim.Problem{Start: cells(4, 5, 0, 1, 1, 0, 2, 1, 0), Rules: flat}}, notices: []string{cubes},
		},
		"thin grid":         {text: `<world gridSize="5,1,5"><blockList>` + block + `</blockList></world>`, want: upright(one), notices: []string{cubes}},
		"no z":              {text: world(`<block position="1,1"/>`, ""), want: shapeOf(1, 1, 0), notices: []string{"has no z", cubes}},
		"trash":             {text: world(block, `<trash><block position="1,0,0"/></trash>`), want: one, notices: []string{"line 3: a <block> outside its list", cubes}},
		"second list":       {text: world(block, `<blockList><block position="1,0,0"/></blockList>`), want: one, notices: []string{"line 3: only the first <blockList>", cubes}},
		"decimals":          {text: world(`<block position="1.9,-0.5,1.0"/>`, ""), want: shapeOf(1, 0, 1), notices: []string{"was cut to (1, 0, 1)", cubes}},
		"outside":           {text: world(`<blocksLine values="0001"/>`, ""), want: shapeOf(3, 0, 0), notices: []string{"outside the grid", cubes}},
		"unsized box":       {text: world(`<blockBox boxOrigin="-5,0,0"/>`, ""), want: shapeOf(0, 0, 0, 1, 0, 0), notices: []string{cubes}},
		"oversized box":     {text: world(`<blockBox boxSize="3,2,2"/>`, ""), want: shapeOf(0, 0, 0, 1, 0, 0), notices: []string{"stops before the last layer", cubes}},
		"blocks and csg":    {text: world(`<csg content="cube([1,0,0]);" offset="false"/>`+block, ""), want: shapeOf(0, 0, 0, 1, 0, 0), notices: []string{cubes}},
		"csg in the margin": {text: world(`<csg content="cube([9,0.5,0.5],true);"/>`, ""), want: shapeOf(1, 1, 1, 2, 1, 1), notices: []string{cubes}},
		"bad csg":           {text: world(block+`<csg content="hull() {}"/>`, ""), want: one, notices: []string{"line 2: part of the shape was left out", cubes}},
		"legacy text":       {text: world(block, "<note>caf\xe9 & co</note>"), want: one, notices: []string{cubes}},
		"old target":        {text: world(block, `<targetGrid><targetLine values="01"/></targetGrid>`), want: toward, notices: []string{cubes, "line 3: the target is the old"}},
		"csg target":        {text: world(block, `<targetList><target format="csg"><csg translate="1,0,0" content="cube(0.5,true);"/></target></targetList>`), want: toward, notices: []string{cubes}},
		"two targets": {
			text: world(block, `<targetList><target format="relativeGrid"><cell position="1,0,0"/><blocksLine values="01"/></target>`+
				`<target format="grid"><cell position="2,0,0"/></target></targetList>`),
			want: toward, notices: []string{"the target is relative", "a cell is given again", "only the first <target>", cubes},
		},
	})
}

func TestVisibleSimRefusals(t *testing.T) {
	checkRefusals(t, map[string]string{
		world(`<mesh file="a.obj"/>`, ""):                             "line 2: <mesh> describes a solid, which is not supported",
		world(`<blockBox boxOrigin="10,10,15" boxSize="8,8,8"/>`, ""): "world units",
		world(`<block position="1 2 3"/>`, ""):                        `line 2, column 12: the position "1 2 3" is not three numbers`,
		world(`<block position="0,0,0">`, ""):                         `but "block" of line 2 is still open`,
		world(`<blocksLine line="two" values="1"/>`, ""):              `the line "two" is not a number`,
		world("", ""): "has no blocks",
		strings.TrimSuffix(world(`<block position="0,0,0"/>`, ""), "</world>"): "cut short",
		`<robot></robot>`: "no element <world>",
	})
}
