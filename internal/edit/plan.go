package edit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"cubeflow/planner/task"
	"cubeflow/scenes"
	"cubeflow/sim"
)

// ErrStale means that a result was made for a scene that has changed since.
var ErrStale = errors.New("the scene was edited meanwhile")

// A PlanRequest is a problem to plan, and the place in a document for the answer.
type PlanRequest struct {
	Problem sim.Problem
	// Kept is the number of steps that stay in front of the new ones.
	Kept int
	// Seed is recorded in the scene along with the planner's name.
	Seed uint64

	problemRevision, stepsRevision uint64
	answered                       bool
}

// PlanRequest asks for a schedule from the frame after the first kept steps to
// the target. It replays those steps; [Document.PlanRequestAt] saves that time.
func (d *Document) PlanRequest(kept int) (PlanRequest, error) {
	if kept < 0 || kept > len(d.scene.Steps) {
		return PlanRequest{}, fmt.Errorf("there is no frame %d in a schedule of %d steps", kept, len(d.scene.Steps))
	}
	if kept == 0 {
		return d.planRequest(0, d.scene.Start), nil
	}
	player, err := PlayerAt(d.scene, kept)
	if err != nil {
		return PlanRequest{}, err
	}
	return d.PlanRequestAt(player), nil
}

// PlayerAt replays the first steps of a scene, legal or not.
func PlayerAt(s scenes.Scene, done int) (*sim.Player, error) {
	timeline, err := sim.NewTimeline(context.Background(), s.Uncolored(), s.Steps[:done])
	if err != nil {
		return nil, err
	}
	player := timeline.NewPlayer()
	player.Seek(done)
	return player, nil
}

// PlanRequestAt asks for a schedule from where a player of the scene stands.
func (d *Document) PlanRequestAt(player *sim.Player) PlanRequest {
	return d.planRequest(player.Done(), slices.Clone(player.Cells()))
}

func (d *Document) planRequest(kept int, frame []sim.Cell) PlanRequest {
	problem := d.scene.Posed() // a player keeps the order of the start, and so its colours
	problem.Start = frame
	return PlanRequest{Problem: problem, Kept: kept, problemRevision: d.problemRevision, stepsRevision: d.stepsRevision}
}

// Stale reports whether the problem or the steps have changed since the request.
// Captions, cameras, and colours that are no goals may change freely.
func (d *Document) Stale(request PlanRequest) bool {
	return request.problemRevision != d.problemRevision || request.stepsRevision != d.stepsRevision
}

// AttachPlan puts a result after the kept steps, as an edit that can be undone. With
// the request that it returns, a better result takes this one's place in the history.
func (d *Document) AttachPlan(request PlanRequest, result task.Result) (PlanRequest, error) {
	if d.Stale(request) {
		return request, ErrStale
	}
	record := d.Do
	if request.answered {
		record = d.Amend
	}
	if request.Kept > 0 {
		record("Plan from this frame", appendPlan(d.scene, request.Kept, result))
	} else {
		next := d.scene.Replanned(result.Steps, result.Phases)
		next.Roles = result.Roles
		next.Plan = &scenes.PlanNote{Planner: result.Method, Seed: request.Seed, LowerBound: result.LowerBound, Optimal: result.Optimal}
		record("Plan", next)
	}
	request.answered, request.stepsRevision = true, d.stepsRevision
	return request, nil
}

// appendPlan leaves no planner's note, since what was proved holds only for the
// new part.
func appendPlan(s scenes.Scene, kept int, result task.Result) scenes.Scene {
	rest := scenes.Scene{Steps: s.Steps[kept:]}
	for _, phase := range s.Phases {
		if phase.Step -= kept; phase.Step > 0 {
			rest.Phases = append(rest.Phases, phase)
		}
	}
	s = replaceSteps(s, kept, len(s.Steps))
	s.Steps = slices.Concat(s.Steps, result.Steps)
	if len(result.Steps) == 0 {
		return s
	}
	if len(s.Phases) == 0 {
		s.Phases = []scenes.Phase{{Phase: sim.Phase{Name: "opening", Step: 1}}}
	}
	phases := result.Phases
	if len(phases) == 0 {
		phases = []sim.Phase{{Name: result.Method, Step: 1}}
	}
	s.Phases, s.Roles = slices.Clip(s.Phases), slices.Clip(s.Roles)
	for _, phase := range rest.Replanned(result.Steps, phases).Phases {
		phase.Step += kept
		s.Phases = append(s.Phases, phase)
	}
	for _, mark := range result.Roles {
		mark.After += kept
		s.Roles = append(s.Roles, mark)
	}
	return s
}
