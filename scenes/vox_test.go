package scenes

import (
	"encoding/binary"
	"image/color"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cubeflow/sim"
)

func int32s(values ...int) string {
	var encoded []byte
	for _, value := range values {
		encoded = binary.LittleEndian.AppendUint32(encoded, uint32(value))
	}
	return string(encoded)
}

func chunk(id, content string) string { return id + int32s(len(content), 0) + content }

func voxFile(chunks ...string) string {
	body := strings.Join(chunks, "")
	return "VOX " + int32s(200) + "MAIN" + int32s(0, len(body)) + body
}

// voxModel is a model of 3×4×5 cells, so its pivot is (1, 2, 2). Each voxel is x, y, z and a colour index.
func voxModel(voxels ...byte) string {
	return chunk("SIZE", int32s(3, 4, 5)) + chunk("XYZI", int32s(len(voxels)/4)+string(voxels))
}

func dictionary(keysAndValues ...string) string {
	encoded := int32s(len(keysAndValues) / 2)
	for _, text := range keysAndValues {
		encoded += int32s(len(text)) + text
	}
	return encoded
}

func transform(id, child, layer int, frames ...string) string {
	return chunk("nTRN", int32s(id, 0, child, -1, layer, len(frames))+strings.Join(frames, ""))
}

func group(id int, children ...int) string {
	return chunk("nGRP", int32s(id, 0, len(children))+int32s(children...))
}

func voxShape(id, model int) string { return chunk("nSHP", int32s(id, 0, 1, model, 0)) }

func whiteVoxels(xyz ...int) Scene {
	scene := shapeOf(xyz...)
	scene.Colors = slices.Repeat([]color.RGBA{rgb(0xffffff)}, len(scene.Start))
	return scene
}

// sharedVoxel places one model twice: as it is, and turned a quarter about z and then moved.
func sharedVoxel() string {
	return voxFile(chunk("META", dictionary()), voxModel(2, 0, 0, 1),
		transform(0, 1, -1, dictionary("_t", "0 0 10")), group(1, 2, 3),
		transform(2, 4, 0, dictionary()), transform(3, 4, 0, dictionary("_r", "17", "_t", "20 0 0")), voxShape(4, 0))
}

func TestVoxPalettes(t *testing.T) {
	model := voxModel(0, 0, 0, 1, 1, 0, 0, 2, 2, 0, 0, 215, 0, 1, 0, 216, 0, 0, 1, 255)
	with := func(colors ...uint32) Scene {
		scene := shapeOf(0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 1)
		for _, packed := range colors {
			scene.Colors = append(scene.Colors, rgb(packed))
		}
		return scene
	}
	var ramp []byte
	for i := range 256 {
		ramp = append(ramp, byte(i), 0, 7, 0)
	}
	checkReads(t, Vox, map[string]reading{
		"default": {text: voxFile(model), want: with(0xffffff, 0xffffcc, 0x000033, 0xee0000, 0x111111)},
		"own":     {text: voxFile(chunk("RGBA", string(ramp)), chunk("MATL", "?"), model), want: with(0x000007, 0x010007, 0xd60007, 0xd70007, 0xfe0007)},
		"short": {
			text: voxFile(model, chunk("RGBA", string(ramp[:4]))),
			want: with(0x000007, 0xffffcc, 0x000033, 0xee0000, 0x111111), notices: []string{"only 1 colour"},
		},
	})
}

func TestVoxSceneGraphs(t *testing.T) {
	voxel, still := voxModel(2, 0, 0, 1), dictionary()
	checkReads(t, Vox, map[string]reading{
		// From the pivot the voxel's centre is at (1.5, -1.5, -1.5); the turn takes that to (1.5, 1.5, -1.5).
		"shared and turned": {text: sharedVoxel(), want: whiteVoxels(1, -2, 8, 21, 1, 8)},
		"mirror":            {text: voxFile(voxel, transform(0, 1, -1, dictionary("_r", "20")), voxShape(1, 0)), want: whiteVoxels(-2, -2, -2)},
		// The inner turn and shift give (6.5, 1.5, -1.5), and the outer turn (-1.5, 6.5, -1.5).
		"nested turns": {
			text: voxFile(voxel, transform(0, 1, -1, dictionary("_r", "17")), group(1, 2),
				transform(2, 3, 0, dictionary("_r", "17", "_t", "5 0 0")), voxShape(3, 0)),
			want: whiteVoxels(-2, 6, -2),
		},
		"hidden layer": {
			text: voxFile(voxel, transform(0, 1, -1, still), group(1, 2, 3), transform(2, 4, 0, still),
				transform(3, 4, 7, dictionary("_t", "9 9 9")), voxShape(4, 0), chunk("LAYR", int32s(7)+dictionary("_hidden", "1")+int32s(-1))),
			want: whiteVoxels(1, -2, -2), notices: []string{"node 3 is hidden"},
		},
		"overlap": {
			text: voxFile(voxel, transform(0, 1, -1, still), group(1, 2, 2), transform(2, 3, 0, still), voxShape(3, 0)),
			want: whiteVoxels(1, -2, -2), notices: []string{"overlap were merged: 1"},
		},
		"MAIN without a size": {text: "VOX " + int32s(150) + "MAIN" + int32s(0, 0) + voxel, want: whiteVoxels(2, 0, 0)},
		"padding":             {text: voxFile(voxel) + "\x00\x00", want: whiteVoxels(2, 0, 0), notices: []string{"what follows the last chunk"}},
	})
}

func TestVoxFrames(t *testing.T) {
	folder := folderWith(t, map[string]string{
		"packed": voxFile(chunk("PACK", int32s(2)), voxModel(0, 0, 0, 1), voxModel(1, 0, 0, 1)),
		"keyed": voxFile(voxModel(1, 2, 2, 1), voxShape(1, 0),
			transform(0, 1, -1, dictionary("_f", "9", "_t", "9 0 0"), dictionary("_f", "7", "_t", "7 0 0"))),
	})
	for _, c := range []struct {
		name     string
		frame, x int
	}{{"packed", 0, 0}, {"packed", 1, 1}, {"keyed", 0, 7}, {"keyed", 8, 7}, {"keyed", 9, 9}} {
		file := must(LoadFrame(filepath.Join(folder, c.name), c.frame))(t)
		wantEqual(t, c.name, file.Scene, whiteVoxels(c.x, 0, 0))
		wantNotices(t, file.Notices, "the others were left out")
	}
	_, err := LoadFrame(filepath.Join(folder, "packed"), 2)
	wantError(t, err, "there is no frame 2: the file has 2 frames")
}

func TestVoxRefusals(t *testing.T) {
	voxel, still := voxModel(0, 0, 0, 1), dictionary()
	whole := voxFile(voxel, chunk("NOTE", "abcd"))
	checkRefusals(t, map[string]string{
		voxFile(voxel, transform(0, 1, -1, still), group(1, 0)):               "node 0 contains itself: there is a cycle",
		voxFile(voxel, transform(0, 5, -1, still)):                            "node 5 is used but not defined",
		voxFile(voxel, transform(0, 1, -1, still), voxShape(1, 3)):            "uses model 3, and the file has 1 model",
		voxFile(voxel, transform(0, 1, -1, dictionary("_r", "0"))):            `the rotation "0"`,
		voxFile(voxel, group(1), group(1)):                                    "defines node 1 a second time",
		voxFile(chunk("XYZI", int32s(0))):                                     "byte 20: the chunk XYZI has no SIZE before it",
		voxFile(chunk("SIZE", int32s(1, 1, 1)), chunk("XYZI", int32s(1<<30))): "claims 1073741824 voxels",
		voxFile():            "no model",
		whole[:len(whole)-1]: "cut short",
		whole[:len(whole)-len(chunk("NOTE", "abcd"))]: "cut short",
		whole[:10]: "cut short",
	})
}

func TestVoxRoundTrip(t *testing.T) {
	for name, scene := range map[string]Scene{
		"one model": whiteVoxels(3, 0, 0, 255, 7, 255),
		"negative":  whiteVoxels(-1, -2, -3, 0, 0, 1),
		"tiles":     whiteVoxels(-sim.MaxCoordinate, 0, 0, 0, 255, 0, 0, 256, 0, sim.MaxCoordinate, 3, 1000),
	} {
		scene.Colors[1] = rgb(0x123456)
		text, notices := written(t, scene, Vox)
		wantNotices(t, notices)
		wantEqual(t, name, read(t, text), File{Scene: scene, Format: Vox})
	}
}

func TestVoxMergesColorsBeyondThePalette(t *testing.T) {
	var scene Scene
	for i := range 1000 {
		scene.Start = append(scene.Start, sim.At(i%10, i/10, 0))
		scene.Colors = append(scene.Colors, color.RGBA{R: uint8(i % 10 * 28), G: uint8(i / 10 % 10 * 28), B: uint8(i / 100 * 28), A: 255})
	}
	text, notices := written(t, scene, Vox)
	wantNotices(t, notices, "similar ones were merged")
	for i, got := range read(t, text).Scene.Colors {
		want := scene.Colors[i]
		if sim.At(int(got.R), int(got.G), int(got.B)).Distance(sim.At(int(want.R), int(want.G), int(want.B))) > 3*14 {
			t.Fatalf("colour %d is %v, too far from %v", i, got, want)
		}
	}
}
