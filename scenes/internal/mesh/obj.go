package mesh

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/scenes/internal/voxelize"
	"cubeflow/sim"
)

// OBJ is Wavefront's mesh, with the materials beside it. Most programs write it with y up.
var OBJ = exchange.Format{
	Name: "obj", Endings: []string{".obj"},
	Summary: "a mesh with its colours, which is filled with modules",
	Marked:  isOBJ,
	Read:    readOBJ,
}

var objStatement = regexp.MustCompile(`^(mtllib\s|(v|vn|vt)(\s+[-+]?\.?\d\S*){2})`)

// isOBJ looks for a vertex among the first statements.
func isOBJ(head []byte) bool {
	others := 0
	for line := range bytes.Lines(head) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '#' {
			continue
		}
		if objStatement.Match(line[:min(len(line), 200)]) {
			return true
		}
		if others++; others > 20 {
			break
		}
	}
	return false
}

type objReader struct {
	in       *exchange.Input
	mesh     voxelize.Mesh
	vertices []voxelize.Vertex
	// highest is the highest channel of a vertex so far.
	highest   float64
	face      []voxelize.Vertex
	libraries []string
	materials map[string]color.RGBA
	paint     color.RGBA
}

func readOBJ(in *exchange.Input) (exchange.Content, error) {
	text, err := in.Text()
	if err != nil {
		return exchange.Content{}, err
	}
	r := objReader{in: in, materials: map[string]color.RGBA{}}
	if err := eachRecord(text, r.statement); err != nil {
		return exchange.Content{}, err
	}
	if r.mesh.Triangles()+r.mesh.Skipped == 0 && len(r.vertices) > 0 {
		in.Notices.Addf(0, "the file has no faces, so its vertices were read as points")
		return exchange.FromPoints(r.vertices, sim.PlusY, in.Notices)
	}
	return content(&r.mesh, sim.PlusY, in.Notices)
}

func (r *objReader) statement(line int, words []string) error {
	if comment := slices.IndexFunc(words[1:], func(word string) bool { return word[0] == '#' }); comment >= 0 && words[0] != "usemtl" {
		words = words[:comment+1]
	}
	switch keyword, rest := words[0], words[1:]; keyword {
	case "v":
		return r.addVertex(rest)
	case "f":
		return r.addFace(rest)
	case "mtllib":
		r.readLibraries(line, rest)
	case "usemtl":
		r.paint = r.materials[strings.Join(rest, " ")]
	case "l", "p", "curv", "surf":
		r.in.Notices.Addf(line, "lines, points and free-form surfaces were left out")
	}
	return nil
}

func (r *objReader) addVertex(words []string) error {
	var v voxelize.Vertex
	if err := numbers(words, v.At[:]); err != nil {
		return err
	}
	var rgb [3]float64
	if len(words) >= len(v.At)+len(rgb) {
		if err := numbers(words[len(v.At):], rgb[:]); err != nil {
			return err
		}
		r.highest = max(r.highest, rgb[0], rgb[1], rgb[2])
		v.Color = exchange.Channels(rgb, exchange.FullChannel(r.highest))
	}
	r.vertices = append(r.vertices, v)
	return limit.Check(len(r.vertices), limit.Vertices, "vertices")
}

func (r *objReader) addFace(words []string) error {
	if err := limit.Check(len(words), limit.Corners, "corners of a face"); err != nil {
		return err
	}
	r.face = r.face[:0]
	for _, word := range words {
		digits, _, _ := strings.Cut(word, "/")
		i, err := strconv.Atoi(digits)
		if i < 0 {
			i += len(r.vertices) + 1
		}
		if err != nil || i < 1 || i > len(r.vertices) {
			return fmt.Errorf("the face names the vertex %s, but only %d come before it, counted from 1", report.Excerpt(digits), len(r.vertices))
		}
		v := r.vertices[i-1]
		v.Color = cmp.Or(v.Color, r.paint)
		r.face = append(r.face, v)
	}
	return r.mesh.Add(r.face)
}

// readLibraries reads the materials that a line names: one file with spaces in its name, or
// several. Only the mesh's own folder is searched, whatever path the exporter wrote.
func (r *objReader) readLibraries(line int, names []string) {
	const mostLibraries = 100
	if len(names) > 0 && !strings.HasSuffix(strings.ToLower(names[0]), ".mtl") {
		names = []string{strings.Join(names, " ")}
	}
	for _, name := range names {
		name = path.Base(strings.ReplaceAll(strings.Trim(name, `"`), `\`, "/"))
		if slices.Contains(r.libraries, name) || len(r.libraries) == mostLibraries {
			continue
		}
		r.libraries = append(r.libraries, name)
		if found := input.Beside(r.in.Path, name); found == "" {
			r.in.Notices.Addf(line, "the colours of the materials were left out: %s is not beside the mesh", report.Excerpt(name))
		} else if err := input.WithFile(found, r.readMaterials); err != nil {
			r.in.Notices.Addf(line, "colours of materials were left out: %v", err)
		}
	}
}

func (r *objReader) readMaterials(source input.Source) error {
	text, err := source.Text()
	if err != nil {
		return err
	}
	var name string
	return eachRecord(text, func(_ int, words []string) error {
		switch keyword, rest := strings.ToLower(words[0]), words[1:]; keyword {
		case "newmtl":
			name = strings.Join(rest, " ")
		case "kd":
			if len(rest) == 1 {
				rest = slices.Repeat(rest, 3) // a grey
			}
			var rgb [3]float64
			if numbers(rest, rgb[:]) != nil {
				return errors.New("the colour Kd is not three numbers")
			}
			r.materials[name] = exchange.Channels(rgb, exchange.FullChannel(slices.Max(rgb[:])))
		case "map_kd":
			r.in.Notices.Addf(0, "textures were left out; bake them into vertex colours to keep them")
		}
		return limit.Check(len(r.materials), limit.Entries, "materials")
	})
}
