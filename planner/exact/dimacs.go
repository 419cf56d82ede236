package exact

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"cubeflow/planner/exact/internal/encoding"
	"cubeflow/planner/exact/internal/sat"
	"cubeflow/planner/internal/motion"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// maxWrittenClauses keeps a DIMACS file within about a gigabyte.
const maxWrittenClauses = 50_000_000

// An Instance is a formula for other SAT solvers. It is satisfiable exactly if
// a problem has a schedule of at most a given number of steps.
type Instance struct {
	problem  sim.Problem
	maxSteps int
	encoding *encoding.Encoding
}

// NewInstance builds the formula, with every rule stated in full. The same
// arguments always give the same formula.
func NewInstance(ctx context.Context, problem sim.Problem, maxSteps int) (*Instance, error) {
	if maxSteps < 1 {
		return nil, errors.New("a formula needs at least 1 step")
	}
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	e, err := encoding.New(ctx, motion.NumberColors(problem), maxSteps, maxWrittenClauses)
	if err == nil {
		err = e.Connect(ctx, maxWrittenClauses)
	}
	if errors.Is(err, encoding.ErrTooLarge) {
		return nil, fmt.Errorf("%w for %d modules and makespan %d; the limit is %d million clauses", err, len(problem.Start), maxSteps, maxWrittenClauses/1_000_000)
	}
	if err != nil {
		return nil, err
	}
	return &Instance{problem, maxSteps, e}, nil
}

// Size returns the numbers of variables and of clauses.
func (in *Instance) Size() (variables, clauses int) { return in.encoding.Formula.Size() }

// WriteDIMACS writes the formula. Comments at its top give the variables of each move.
func (in *Instance) WriteDIMACS(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "c Sliding cubes: satisfiable exactly if %d modules can reach their target with makespan %d or less.\n", len(in.problem.Start), in.maxSteps)
	if rules := in.problem.Rules; rules != (sim.Rules{}) {
		fmt.Fprintf(out, "c Rules: %v.\n", rules)
	}
	fmt.Fprintln(out, "c Each line \"move STEP X Y Z PATH VARIABLE...\" gives a move that is made if its variables are all true.")
	for t := range in.maxSteps {
		for m, variables := range in.encoding.Moves(t) {
			fmt.Fprintf(out, "c move %d %d %d %d %s %d", t+1, m.From.X, m.From.Y, m.From.Z, m.Path(), variables[0])
			if m.IsConvex() {
				fmt.Fprintf(out, " %d", variables[1])
			}
			fmt.Fprintln(out)
		}
	}
	if err := in.encoding.Formula.WriteDIMACS(out); err != nil {
		return err
	}
	return out.Flush()
}

// ReadSolution turns a solver's answer into a verified schedule. It takes the
// output format of the SAT competitions and the result file of MiniSat. For an
// answer of "unsatisfiable" the error wraps [task.ErrNotFound], since nothing
// here has checked the claim.
func (in *Instance) ReadSolution(ctx context.Context, r io.Reader) (sim.Schedule, error) {
	variables, _ := in.Size()
	model, err := readModel(r, variables)
	if errors.Is(err, errUnsatisfiable) || errors.Is(err, errNoVerdict) {
		return nil, fmt.Errorf("no schedule of makespan %d or less, %w: %w", in.maxSteps, task.ErrNotFound, err)
	}
	if err != nil {
		return nil, err
	}
	if !in.encoding.Formula.SatisfiedBy(model) {
		return nil, fmt.Errorf("the values do not satisfy the formula; %s", otherFormula)
	}
	steps := tidy(in.problem, in.encoding.Schedule(model))
	return steps, sim.Verify(ctx, in.problem, steps)
}

const otherFormula = "were they found for another scene or number of steps?"

var (
	errUnsatisfiable = errors.New("the solver answered that the formula is unsatisfiable")
	errNoVerdict     = errors.New("the solver gave up")
)

func readModel(r io.Reader, variables int) (sat.Model, error) {
	model, answered := make(sat.Model, variables), false
	// PowerShell's > writes UTF-16.
	lines := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	// MiniSat writes all values on one line.
	lines.Buffer(nil, 1<<30)
	for line := 1; lines.Scan(); line++ {
		for i, word := range strings.Fields(lines.Text()) {
			if i == 0 && word[0] == 'c' {
				break
			}
			switch word {
			case "s", "v", "SAT", "SATISFIABLE":
				continue
			case "UNSAT", "UNSATISFIABLE":
				return nil, errUnsatisfiable
			case "UNKNOWN", "INDET", "INDETERMINATE":
				return nil, errNoVerdict
			}
			lit, err := strconv.Atoi(word)
			switch {
			case err != nil:
				return nil, fmt.Errorf("line %d: %.20q is not part of a SAT solver's answer", line, word)
			case lit > variables || lit < -variables:
				return nil, fmt.Errorf("line %d: the value %d is beyond the formula's %d variables; %s", line, lit, variables, otherFormula)
			case lit > 0:
				model[lit-1] = true
			}
			answered = true
		}
	}
	if err := lines.Err(); err != nil {
		return nil, err
	}
	if !answered {
		return nil, errors.New("it holds no values of variables")
	}
	return model, nil
}
