// Package sat builds Boolean formulas and has gophersat solve them.
//
// gophersat cannot be cancelled, and its solvers share a buffer, so each one
// runs in a child process: a second copy of the running program, which this
// package's init function takes over before main starts.
package sat

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
)

// A Lit is a variable, counted from 1, or its negation, as in DIMACS.
type Lit int32

// The constants may stand in any clause; they never reach the solver.
const (
	True  Lit = math.MaxInt32
	False     = -True
)

// A Formula is a conjunction of clauses. The zero value is empty, and so true.
type Formula struct {
	clauses int
	// preferred holds the value that the solver tries first for each variable.
	preferred []bool
	// literals holds the clauses in a row, each closed by a zero.
	literals []Lit
	refuted  bool
}

// Variable returns a new variable.
func (f *Formula) Variable() Lit {
	f.preferred = append(f.preferred, false)
	return Lit(len(f.preferred))
}

// Prefer has the solver try to make lit true; left alone, it tries variables
// false. It must be called before solving begins.
func (f *Formula) Prefer(lit Lit) {
	if lit != True && lit != False {
		f.preferred[max(lit, -lit)-1] = lit > 0
	}
}

// Size returns the numbers of variables and of clauses.
func (f *Formula) Size() (variables, clauses int) { return len(f.preferred), f.clauses }

// Add demands that at least one of the literals be true. No variable may occur twice.
func (f *Formula) Add(clause ...Lit) {
	if slices.Contains(clause, True) {
		return
	}
	begin := len(f.literals)
	for _, lit := range clause {
		if lit != False {
			f.literals = append(f.literals, lit)
		}
	}
	f.refuted = f.refuted || len(f.literals) == begin
	f.literals = append(f.literals, 0)
	f.clauses++
}

// Imply demands that one of the options be true if the condition is.
func (f *Formula) Imply(condition Lit, options ...Lit) {
	var buffer [16]Lit
	f.Add(append(append(buffer[:0], -condition), options...)...)
}

// Both returns a literal that can be true only if a and b are.
func (f *Formula) Both(a, b Lit) Lit {
	switch {
	case a == False || b == True:
		return a
	case b == False || a == True:
		return b
	}
	both := f.Variable()
	f.Imply(both, a)
	f.Imply(both, b)
	return both
}

// AtMostOne forbids any two of the literals to be true.
func (f *Formula) AtMostOne(lits []Lit) {
	const longestPairwise = 12
	lits = slices.Clip(lits)
	for len(lits) > longestPairwise {
		// One variable stands in for the first few.
		group := f.Variable()
		f.AtMostOne(append(lits[:3:3], -group))
		lits = append(lits[3:], group)
	}
	for i, a := range lits {
		for _, b := range lits[:i] {
			f.Add(-a, -b)
		}
	}
}

// AtMost forbids more than k of the literals to be true, where k is at least 1.
// It is the sequential counter of Sinz.
func (f *Formula) AtMost(k int, lits []Lit) {
	// more[j] is true if more than j of the literals so far are.
	more := slices.Repeat([]Lit{False}, k)
	for i, lit := range lits {
		f.Imply(lit, -more[k-1])
		for j := min(i, k-1); j >= 0; j-- {
			next, fewer := f.Variable(), True
			if j > 0 {
				fewer = more[j-1]
			}
			f.Imply(more[j], next)
			f.Add(-lit, -fewer, next)
			more[j] = next
		}
	}
}

// SatisfiedBy reports whether the model makes every clause true.
func (f *Formula) SatisfiedBy(model Model) bool {
	met := false
	for _, lit := range f.literals {
		if lit == 0 && !met {
			return false
		}
		met = lit != 0 && (met || model.Holds(lit))
	}
	return true
}

// WriteDIMACS writes the problem line and the clauses.
func (f *Formula) WriteDIMACS(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "p cnf %d %d\n", len(f.preferred), f.clauses)
	var word []byte
	for _, lit := range f.literals {
		word = append(strconv.AppendInt(word[:0], int64(lit), 10), ' ')
		if lit == 0 {
			word[1] = '\n'
		}
		if _, err := out.Write(word); err != nil {
			return err
		}
	}
	return out.Flush()
}

// A Model holds the value of each variable, the first at index 0.
type Model []bool

// Holds reports whether lit is true. Variables beyond the model are false.
func (m Model) Holds(lit Lit) bool {
	if lit < 0 {
		return !m.Holds(-lit)
	}
	return lit == True || int(lit) <= len(m) && m[lit-1]
}
