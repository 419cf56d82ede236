package planner

import (
	"context"
	"errors"
	"strings"
	"testing"

	"cubeflow/planner/task"
	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

func fold() sim.Problem { return sim.Problem{Start: generate.Line(27), Target: generate.Box(3, 3, 3)} }

func TestAFaultyPlannerGivesNoResult(t *testing.T) {
	for want, plan := range map[string]func(context.Context, sim.Problem, task.Options) (task.Result, error){
		`"source"`: func(context.Context, sim.Problem, task.Options) (task.Result, error) {
			return task.Result{Steps: sim.Schedule{{sim.Slide(sim.At(9, 9, 9), sim.PlusX)}}}, nil
		},
		`"target"`: func(context.Context, sim.Problem, task.Options) (task.Result, error) { return task.Result{}, nil },
		"broken":   func(context.Context, sim.Problem, task.Options) (task.Result, error) { panic("broken") },
	} {
		outcome, err := run(t.Context(), method{"faulty", "", plan}, Request{Problem: fold()})
		if !errors.Is(err, task.ErrNotFound) || !strings.Contains(err.Error(), want) || outcome.Steps != nil {
			t.Errorf("got %v, want ErrNotFound that mentions %s", err, want)
		}
	}
}

func TestEveryPlannerLeavesASolvedProblemAlone(t *testing.T) {
	for _, planner := range All() {
		for _, cells := range [][]sim.Cell{generate.Line(1), generate.Blob(40, 1)} {
			outcome, err := Run(t.Context(), Request{Planner: planner.Name(), Problem: sim.Problem{Start: cells, Target: cells}})
			if err != nil || len(outcome.Steps) != 0 || !outcome.Optimal || outcome.Method == "auto" {
				t.Errorf("%s on %d modules: got %s, %v", planner.Name(), len(cells), outcome.Summary(), err)
			}
		}
	}
}

func TestJobReportsAndFinishes(t *testing.T) {
	job := Start(t.Context(), Request{Problem: fold()})
	for finished := false; !finished; {
		select {
		case <-job.Done():
			finished = true
		default:
			if got := job.Progress().Fraction; got < 0 || got > 1 {
				t.Fatalf("progress is %v", got)
			}
		}
	}
	outcome, err := job.Wait()
	if err != nil || sim.Verify(t.Context(), fold(), outcome.Steps) != nil || job.Progress().Fraction != 1 {
		t.Errorf("got %s, %v at %+v", outcome.Summary(), err, job.Progress())
	}
}

func TestJobCancel(t *testing.T) {
	begun, cancelled := make(chan struct{}, 1), make(chan struct{})
	request := Request{Planner: "teleport", Problem: fold()}
	request.Progress = func(task.Progress) {
		select {
		case begun <- struct{}{}:
		default:
		}
		<-cancelled
	}
	job := Start(t.Context(), request)
	<-begun
	job.Cancel()
	close(cancelled)
	if _, err := job.Wait(); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}
