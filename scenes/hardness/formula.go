package hardness

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"cubeflow/scenes/internal/report"
)

// A Formula is a conjunction of clauses over the variables 1 to Variables.
type Formula struct {
	Variables int
	Clauses   []Clause
}

// A Clause is a disjunction of literals: v for a variable, -v for its negation.
type Clause struct {
	Literals []int
	// Line is where the clause begins in its file, or 0.
	Line int
}

// ExampleFormula returns the formula of the paper's figure.
func ExampleFormula() Formula {
	return Formula{4, []Clause{{Literals: []int{1, 3, 4}}, {Literals: []int{1, 2, 3}}, {Literals: []int{-1, -2, -4}}, {Literals: []int{-2, -3, -4}}}}
}

// Unsatisfied returns the clauses that an assignment makes false. The value of
// variable v is at index v-1.
func (f Formula) Unsatisfied(assignment []bool) []Clause {
	return slices.DeleteFunc(slices.Clone(f.Clauses), func(c Clause) bool {
		return slices.ContainsFunc(c.Literals, func(lit int) bool { return assignment[max(lit, -lit)-1] == (lit > 0) })
	})
}

// Monotone returns a formula that is satisfiable exactly if f is, and in which
// no clause mixes signs. Each mixed clause becomes two, joined by a new variable.
func (f Formula) Monotone() Formula {
	split := Formula{Variables: f.Variables}
	for _, c := range f.Clauses {
		positive, negative := c.bySign()
		if len(positive) == 0 || len(negative) == 0 {
			split.Clauses = append(split.Clauses, c)
			continue
		}
		split.Variables++
		split.Clauses = append(split.Clauses,
			Clause{append(positive, split.Variables), c.Line}, Clause{append(negative, -split.Variables), c.Line})
	}
	return split
}

func (c Clause) bySign() (positive, negative []int) {
	for _, lit := range c.Literals {
		if lit > 0 {
			positive = append(positive, lit)
		} else {
			negative = append(negative, lit)
		}
	}
	return positive, negative
}

// String returns the clause as in "(x1 ∨ ¬x2)".
func (c Clause) String() string {
	words := make([]string, len(c.Literals))
	for i, lit := range c.Literals {
		if words[i] = "x" + strconv.Itoa(max(lit, -lit)); lit < 0 {
			words[i] = "¬" + words[i]
		}
	}
	return "(" + strings.Join(words, " ∨ ") + ")"
}

// ReadFormula reads DIMACS CNF, in any common text encoding and gzipped or not.
// The problem line may be left out, and so may the 0 after the last clause.
func ReadFormula(r io.Reader) (formula Formula, notices []string, err error) {
	var reader formulaReader
	if notices, err = eachLine(r, reader.read); err == nil {
		err = reader.finish()
	}
	if err != nil {
		return Formula{}, nil, err
	}
	return reader.formula, notices, nil
}

type formulaReader struct {
	formula Formula
	// headerLine is 0 until the problem line has been read.
	headerLine, promised int
	open                 Clause
	lastLine             int
	ended                bool
}

func (r *formulaReader) read(line int, text string) error {
	words := strings.Fields(text)
	switch {
	case r.ended || len(words) == 0:
		return nil
	case words[0] == "%":
		// The files of SATLIB end so, with a stray 0 after it.
		r.ended = true
		return nil
	case strings.EqualFold(words[0], "p"):
		return r.readHeader(line, words)
	case strings.ContainsAny(words[0][:1], "cC"):
		return nil
	}
	for _, word := range words {
		lit, err := strconv.Atoi(word)
		switch variable := max(lit, -lit); {
		case errors.Is(err, strconv.ErrRange) || lit > maxVariables || lit < -maxVariables:
			return report.Line(line).Errorf("the variable %s is beyond the limit of %d", report.Excerpt(word), maxVariables)
		case err != nil:
			return report.Line(line).Errorf("%s is not a literal; a clause is whole numbers and a closing 0, such as \"-1 -3 0\", and a comment begins with c", report.Excerpt(word))
		case r.headerLine > 0 && variable > r.formula.Variables:
			return report.Line(line).Errorf("there is no variable %d: line %d declares %s", variable, r.headerLine, report.Count(r.formula.Variables, "variable"))
		case r.open.Line == 0:
			r.open.Line = line
		}
		if r.lastLine = line; lit == 0 {
			r.formula.Clauses, r.open = append(r.formula.Clauses, r.open), Clause{}
			continue
		}
		r.open.Literals = append(r.open.Literals, lit)
		r.formula.Variables = max(r.formula.Variables, lit, -lit)
	}
	return nil
}

func (r *formulaReader) readHeader(line int, words []string) error {
	if r.headerLine > 0 || r.lastLine > 0 {
		return report.Line(line).Errorf("the problem line may stand only once, before the clauses")
	}
	if len(words) == 4 && strings.EqualFold(words[1], "cnf") {
		variables, variablesErr := strconv.Atoi(words[2])
		clauses, clausesErr := strconv.Atoi(words[3])
		if variablesErr == nil && clausesErr == nil && min(variables, clauses) >= 0 {
			r.headerLine, r.formula.Variables, r.promised = line, variables, clauses
			return nil
		}
	}
	return report.Line(line).Errorf("the problem line must read \"p cnf VARIABLES CLAUSES\", not %s", report.Excerpt(strings.Join(words, " ")))
}

func (r *formulaReader) finish() error {
	if r.open.Line > 0 {
		// Lines that all lack their 0 must not pass for one long clause.
		if r.open.Line < r.lastLine {
			return report.Line(r.open.Line).Errorf("the clause that begins here has no closing 0")
		}
		r.formula.Clauses = append(r.formula.Clauses, r.open)
	}
	switch found := len(r.formula.Clauses); {
	case r.headerLine > 0 && found != r.promised:
		return report.Line(r.headerLine).Errorf("the problem line declares %s, but the file has %d; each ends in a 0", report.Count(r.promised, "clause"), found)
	case r.headerLine == 0 && found == 0:
		return errors.New("the file holds no formula")
	}
	return nil
}
