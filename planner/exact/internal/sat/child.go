package sat

import (
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/crillab/gophersat/solver"
)

const (
	// childVariable, set in the environment, turns the program into a solver.
	childVariable = "CUBEFLOW_SAT_CHILD"
	// greeting parts the replies from whatever other packages print as they start.
	greeting = "cubeflow solver ready\n"
)

// A request adds clauses and lets the search run for some conflicts.
type request struct {
	Variables int
	Literals  []Lit
	Conflicts int
}

type reply struct {
	Verdict   Verdict
	Model     Model
	Conflicts int
}

// Taking over here, not in main, is what makes the solver work in a test binary
// and in any program that imports the planner.
func init() {
	if os.Getenv(childVariable) == "" {
		return
	}
	// gophersat allocates afresh at each conflict.
	debug.SetGCPercent(300)
	serve(parent())
	os.Exit(0)
}

// serve answers requests until the input ends. It reads on while the search
// runs, so that the child does not outlive a parent that was killed.
func serve(in io.Reader, out io.Writer) {
	fmt.Fprint(out, greeting)
	requests := make(chan request)
	go func() {
		var current search
		encoder := gob.NewEncoder(out)
		for r := range requests {
			if encoder.Encode(current.advance(r)) != nil {
				return
			}
		}
	}()
	for decoder := gob.NewDecoder(in); ; {
		var r request
		if decoder.Decode(&r) != nil {
			return
		}
		requests <- r
	}
}

// A search runs gophersat a slice at a time. The solver sends each clause that
// it learns to CertChan, so it pauses when nobody receives.
type search struct {
	solver *solver.Solver
	// finished is nil unless a call of Solve is under way.
	finished chan solver.Status
}

func (s *search) advance(r request) reply {
	if s.finished == nil {
		s.load(r)
		finished := make(chan solver.Status, 1)
		s.finished = finished
		go func() { finished <- s.solver.Solve() }()
	}
	for conflicts := range r.Conflicts {
		select {
		case <-s.solver.CertChan:
		case status := <-s.finished:
			s.finished = nil
			if status == solver.Unsat {
				return reply{Verdict: Unsatisfiable, Conflicts: conflicts}
			}
			return reply{Verdict: Satisfiable, Model: s.solver.Model(), Conflicts: conflicts}
		}
	}
	return reply{Verdict: Undecided, Conflicts: r.Conflicts}
}

func (s *search) load(r request) {
	var clauses [][]int
	var clause []int
	for _, lit := range r.Literals {
		if lit != 0 {
			clause = append(clause, int(lit))
			continue
		}
		clauses, clause = append(clauses, clause), nil
	}
	if s.solver == nil {
		s.solver = solver.New(solver.ParseSliceNb(clauses, r.Variables))
		s.solver.Certified, s.solver.CertChan = true, make(chan string)
		return
	}
	for _, clause := range clauses {
		lits := make([]solver.Lit, len(clause))
		for i, lit := range clause {
			lits[i] = solver.IntToLit(int32(lit))
		}
		s.solver.AppendClause(solver.NewClause(lits))
	}
}
