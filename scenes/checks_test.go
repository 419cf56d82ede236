package scenes

import (
	"bytes"
	"image/color"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"cubeflow/sim"
)

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func wantEqual[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

// cells groups its arguments in threes.
func cells(xyz ...int) (list []sim.Cell) {
	for ; len(xyz) > 0; xyz = xyz[3:] {
		list = append(list, sim.At(xyz[0], xyz[1], xyz[2]))
	}
	return list
}

func rgb(packed uint32) color.RGBA {
	return color.RGBA{R: uint8(packed >> 16), G: uint8(packed >> 8), B: uint8(packed), A: 255}
}

func written(t testing.TB, scene Scene, format Format) (text string, notices []string) {
	t.Helper()
	var out bytes.Buffer
	notices = must(Write(&out, scene, format))(t)
	return out.String(), notices
}

func read(t testing.TB, text string) File {
	t.Helper()
	return must(Read(strings.NewReader(text)))(t)
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	content := must(os.ReadFile(filepath.Join("testdata", name)))(t)
	// Git may check the fixtures out with CRLF.
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

// folderWith returns a new folder that holds the given files.
func folderWith(t testing.TB, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func shapeOf(xyz ...int) Scene { return Scene{Problem: sim.Problem{Start: cells(xyz...)}} }

// wantNotices requires exactly one notice for each part, in order, that contains it.
func wantNotices(t testing.TB, got []string, parts ...string) {
	t.Helper()
	ok := len(got) == len(parts)
	for i := 0; ok && i < len(parts); i++ {
		ok = strings.Contains(got[i], parts[i])
	}
	if !ok {
		t.Errorf("notices:\n got %q\nwant %q", got, parts)
	}
}

func wantError(t testing.TB, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v\nwant one with %s", err, part)
	}
}

// A reading is a file and what must come of it.
type reading struct {
	text    string
	want    Scene
	notices []string
}

func checkReads(t *testing.T, format Format, cases map[string]reading) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			file := read(t, c.text)
			wantEqual(t, "format", file.Format, format)
			wantEqual(t, "scene", file.Scene, c.want)
			wantNotices(t, file.Notices, c.notices...)
		})
	}
}

// checkRefusals takes files, each with a part of the error that it must cause.
func checkRefusals(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, part := range cases {
		_, err := Read(strings.NewReader(text))
		wantError(t, err, part)
	}
}
