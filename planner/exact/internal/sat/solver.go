package sat

import (
	"bufio"
	"context"
	"encoding/gob"
	"fmt"
	"slices"
	"strings"
)

// A Verdict is what a search has found out.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	Satisfiable
	Unsatisfiable
)

// A Solver works on one formula. After a model is found, the formula may gain
// clauses, though no variables. Different solvers may run at once.
type Solver struct {
	formula *Formula
	// sent counts the literals that the child already has.
	sent int

	child    *process
	requests *gob.Encoder
	replies  *gob.Decoder
	output   *bufio.Reader
}

// NewSolver returns a solver for f. Close it after use.
func NewSolver(f *Formula) *Solver { return &Solver{formula: f} }

// Solve searches until it has a verdict or has met the given number of
// conflicts, and returns how many it met. After Undecided, the next call goes
// on from there. The outcome does not depend on the speed of the machine.
// After an error the solver is of no more use.
func (s *Solver) Solve(ctx context.Context, conflicts int) (verdict Verdict, model Model, met int, err error) {
	if s.formula.refuted {
		return Unsatisfiable, nil, 0, nil
	}
	if err := ctx.Err(); err != nil {
		return Undecided, nil, 0, err
	}
	if s.child == nil {
		if s.child, err = startProcess(); err != nil {
			return Undecided, nil, 0, fmt.Errorf("cannot start the SAT solver: %w", err)
		}
		s.requests, s.output = gob.NewEncoder(s.child), bufio.NewReader(s.child)
	}
	defer context.AfterFunc(ctx, s.child.kill)()
	answer, err := s.exchange(request{len(s.formula.preferred), s.unsent(), conflicts})
	if ctx.Err() != nil {
		return Undecided, nil, 0, ctx.Err()
	}
	if err != nil {
		return Undecided, nil, 0, fmt.Errorf("the SAT solver's process ended (%v): %w", s.child.end(), err)
	}
	for i, value := range answer.Model {
		answer.Model[i] = value != s.formula.preferred[i]
	}
	return answer.Verdict, answer.Model, answer.Conflicts, nil
}

// unsent returns the new clauses. gophersat always tries false first, so it is
// given the negation of each variable that is preferred true.
func (s *Solver) unsent() []Lit {
	lits := slices.Clone(s.formula.literals[s.sent:])
	s.sent += len(lits)
	for i, lit := range lits {
		if lit != 0 && s.formula.preferred[max(lit, -lit)-1] {
			lits[i] = -lit
		}
	}
	return lits
}

// Close ends the child process.
func (s *Solver) Close() {
	if s.child != nil {
		s.child.end()
	}
}

func (s *Solver) exchange(r request) (answer reply, err error) {
	for s.replies == nil {
		line, err := s.output.ReadString('\n')
		if err != nil {
			return answer, err
		}
		if strings.HasSuffix(line, greeting) {
			s.replies = gob.NewDecoder(s.output)
		}
	}
	if err := s.requests.Encode(r); err != nil {
		return answer, err
	}
	err = s.replies.Decode(&answer)
	return answer, err
}
