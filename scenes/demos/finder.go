package demos

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/internal/base/replay"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// A finder finds a cell for a label in a planner's schedule, where none is known
// beforehand. It replays the schedule, so it must be asked in the order of the steps.
type finder struct {
	scene   *scenes.Scene
	modules *sim.Set
	roles   sim.Grid[sim.RoleMark]
	done    int
	marks   []sim.RoleMark // still to come
}

func newFinder(scene *scenes.Scene) *finder {
	marks := slices.SortedStableFunc(slices.Values(scene.Roles), func(a, b sim.RoleMark) int { return a.After - b.After })
	return &finder{scene: scene, modules: sim.NewSet(scene.Start), marks: marks}
}

// A part is a role, or with none the other modules, and what its label says.
type part struct{ role, text string }

// point labels parts during a slide. A part that wanders needs several stages,
// in each of which its label has one cell.
func (f *finder) point(s slide, stages int, parts ...part) {
	steps := s.last - s.first + 1
	for stage := range min(stages, steps) {
		within := s
		within.first, within.last = s.first+steps*stage/stages, s.first+steps*(stage+1)/stages-1
		f.seek(within.last - 1)
		for _, p := range parts {
			if c, since, ok := f.find(p.role, within.first); ok {
				shown := within
				shown.first = since
				shown.label(p.text, c)
			}
		}
	}
}

func (f *finder) seek(done int) {
	for ; f.done < done; f.done++ {
		replay.Apply(f.modules, f.scene.Steps[f.done])
	}
	for ; len(f.marks) > 0 && f.marks[0].After <= done; f.marks = f.marks[1:] {
		for _, c := range f.marks[0].Cells {
			f.roles.Put(c, f.marks[0])
		}
	}
}

// find returns a module in plain sight that has a role, and the step since which it
// has. Of those that have had it longest, back to first, it takes one that lies well
// within a patch of them, so that the label cannot be taken for that of another part.
func (f *finder) find(role string, first int) (cell sim.Cell, since int, ok bool) {
	var found []sim.Cell
	since = math.MaxInt
	for _, c := range f.modules.Cells() {
		mark, _ := f.roles.Get(c)
		if from := max(mark.After+1, first); mark.Role == role && from <= since && f.inSight(c) {
			if from < since {
				found, since = nil, from
			}
			found = append(found, c)
		}
	}
	if len(found) == 0 {
		return cell, 0, false
	}
	patch, around, most := sim.NewSet(found), cuboid(-2, -2, -2, 2, 2, 2), 0
	for _, c := range found {
		alike := 0
		for _, offset := range around {
			if patch.Has(c.Add(offset)) {
				alike++
			}
		}
		if alike > most {
			cell, most = c, alike
		}
	}
	return cell, since, true
}

// inSight reports whether no module lies between a cell and the scene's camera.
func (f *finder) inSight(c sim.Cell) bool {
	const reach, stride = 40, 0.5 // in cells
	east, south := math.Sincos(f.scene.Camera.Yaw * math.Pi / 180)
	up, level := math.Sincos(f.scene.Camera.Pitch * math.Pi / 180)
	toward := r3.Vec{X: east * level, Y: -south * level, Z: up}
	for distance := 1.0; distance < reach; distance += stride {
		p := r3.Scale(distance, toward)
		if f.modules.Has(c.Add(sim.At(int(math.Round(p.X)), int(math.Round(p.Y)), int(math.Round(p.Z))))) {
			return false
		}
	}
	return true
}
