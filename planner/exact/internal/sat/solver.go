package sat

import (
	"bufio"
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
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

	child    *exec.Cmd
	requests *gob.Encoder
	replies  *gob.Decoder
	output   *bufio.Reader
	stderr   bytes.Buffer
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
		if err := s.start(); err != nil {
			return Undecided, nil, 0, fmt.Errorf("cannot start the SAT solver: %w", err)
		}
	}
	process := s.child.Process
	defer context.AfterFunc(ctx, func() { _ = process.Kill() })()
	answer, err := s.exchange(request{len(s.formula.preferred), s.unsent(), conflicts})
	if ctx.Err() != nil {
		return Undecided, nil, 0, ctx.Err()
	}
	if err != nil {
		s.Close()
		lastWords, _, _ := strings.Cut(s.stderr.String(), "\n")
		return Undecided, nil, 0, fmt.Errorf("the SAT solver's process ended (%v): %w", strings.TrimSpace(s.child.ProcessState.String()+" "+lastWords), err)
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
	if s.child != nil && s.child.ProcessState == nil {
		// Neither error matters: the child may be gone already, and a killed one reports failure.
		_ = s.child.Process.Kill()
		_ = s.child.Wait()
	}
}

func (s *Solver) start() error {
	if mode := libraryBuildMode(); mode != "" {
		return fmt.Errorf("it runs in a copy of the program, which -buildmode=%s does not allow", mode)
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	child := exec.Command(program)
	// One thread makes the hand-over at each conflict cheap.
	child.Env = append(os.Environ(), childVariable+"=1", "GOMAXPROCS=1")
	child.Stderr = &s.stderr
	in, err := child.StdinPipe()
	if err != nil {
		return err
	}
	out, err := child.StdoutPipe()
	if err != nil {
		return err
	}
	if err := child.Start(); err != nil {
		return err
	}
	s.child, s.requests, s.output = child, gob.NewEncoder(in), bufio.NewReader(out)
	return nil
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

// libraryBuildMode returns the build mode if this code lives in a library that
// some other program has loaded.
func libraryBuildMode() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return ""
	}
	for _, setting := range info.Settings {
		if setting.Key == "-buildmode" && setting.Value != "exe" && setting.Value != "pie" {
			return setting.Value
		}
	}
	return ""
}
