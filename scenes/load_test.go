package scenes

import (
	"bytes"
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func textFixtures() []string {
	return []string{"version1.json", "pivots.scen", "step_initial.json", "cubes.json", "world.xml", "cells.csv", "layers.txt"}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	// Writing to memory cannot fail.
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

func TestHowAFileIsSavedChangesNothing(t *testing.T) {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string { return must(e.NewEncoder().String(text))(t) }
	}
	lineEnds := func(end string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
	}
	windows := encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	ways := map[string]func(string) string{
		"byte-order mark":  encoded(unicode.UTF8BOM),
		"UTF-16 BE":        encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16, no mark":  encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-32":           encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"CRLF":             lineEnds("\r\n"),
		"CR":               lineEnds("\r"),
		"CRCRLF":           lineEnds("\r\r\n"),
		"trailing blanks":  lineEnds(" \t\n"),
		"no final newline": strings.TrimSpace,
		"all at once":      func(text string) string { return gzipped(windows(lineEnds("\r\n")(text))) },
	}
	for _, name := range textFixtures() {
		clean := fixture(t, name)
		for way, save := range ways {
			t.Run(name+"/"+way, func(t *testing.T) {
				// A stream that cannot seek and gives a byte at a time also crosses every buffer boundary.
				got := must(Read(iotest.OneByteReader(strings.NewReader(save(clean)))))(t)
				wantEqual(t, "file", got, read(t, clean))
			})
		}
	}
}

func TestContentDecidesTheFormat(t *testing.T) {
	folder := folderWith(t, map[string]string{"a.JSON": gzipped(sharedVoxel()), "b.vox.gz": fixture(t, "pivots.scen")})
	wantEqual(t, "a", must(Load(filepath.Join(folder, "a.JSON")))(t).Format, Vox)
	wantEqual(t, "b", must(Load(filepath.Join(folder, "b.vox.gz")))(t).Format, WebVis)
}

func TestEndingDecidesTheOutput(t *testing.T) {
	for path, want := range map[string]Format{"a.json.gz": Native, "v1.2/a": Native, "A.SCEN": WebVis, "a.vox.GZ": Vox, "a.txt": Cells, "a.Csv": CSV} {
		wantEqual(t, path, must(FormatOf(path))(t), want)
	}
	_, err := FormatOf("a.xml")
	wantError(t, err, "no format that can be written has the ending .xml")
	for _, format := range WritableFormats() {
		wantEqual(t, "name", must(ParseFormat(strings.ToUpper(string(format))))(t), format)
		if isMoveList(format) {
			continue
		}
		text, _ := written(t, threeCubes(), format)
		wantEqual(t, string(format), read(t, text).Scene.Start, threeCubes().Start)
	}
}

func TestUnreadableFilesAreNamed(t *testing.T) {
	table := strings.Repeat("1 2 3\n", 50_000)
	packed := gzipped(table)
	folder := folderWith(t, map[string]string{"cut": packed[:len(packed)-20], "damaged": packed[:len(packed)-8] + "12345678"})
	for name, cause := range map[string]string{"cut": "cut short", "damaged": "is damaged", "absent": "cannot open", "": "it is a folder"} {
		_, err := Load(filepath.Join(folder, name))
		wantError(t, err, cause)
		wantError(t, err, filepath.Join(folder, name))
	}
}

func TestLimits(t *testing.T) {
	// Forty groups that each hold the next one twice describe 2^40 voxels.
	doubling := []string{voxModel(0, 0, 0, 1), voxShape(40, 0)}
	for id := range 40 {
		doubling = append(doubling, group(id, id+1, id+1))
	}
	chain := []string{voxModel(0, 0, 0, 1)}
	for id := range 2000 {
		chain = append(chain, group(id, id+1))
	}
	// Gzip members may follow one another, which makes a bomb of 1 GiB cheap to build.
	bomb := strings.Repeat(gzipped(strings.Repeat(" ", 1<<20)), 1024)
	checkRefusals(t, map[string]string{
		bomb:                                           "unpacks to more than 128 MiB and 100 times its size",
		withMove(`[0,0,0,"+x",1000000000000]`):         "a run of 1000000000000 is longer than the limit of 20000000",
		withMove(`[0,0,0,"+x",1e99]`):                  "beyond every limit",
		native(`"start": [[0,0,-1000000001]]`):         "beyond the limit of ±1000000000",
		native(`"x": ` + strings.Repeat("[", 100_000)): "nested deeper than the limit of 1000",
		strings.Repeat("<a>", 100_000):                 "nested deeper than the limit of 1000",
		voxFile(chain...):                              "nested deeper than the limit of 1000",
		voxFile(doubling...):                           "than the limit of 20000000",
		voxFile("XYZI" + int32s(1<<31-1, 0)):           "claims 2147483647 bytes",
		"1 2 3\n" + strings.Repeat("1", 17<<20):        "line 2: the line is longer than the limit of 16 MiB",
		`<world gridSize="32000,32000,32000"><blockList><blockBox/></blockList></world>`: "more cells than the limit of 20000000",
	})
}
