package exact

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"cubeflow/planner/exact/internal/sat"
	"cubeflow/planner/task"
	"cubeflow/sim"
)

// solveText plays another solver: it sees only the DIMACS text, adds no
// clauses, and answers in the competitions' format.
func solveText(t *testing.T, in *Instance) string {
	t.Helper()
	var text strings.Builder
	if err := in.WriteDIMACS(&text); err != nil {
		t.Fatal(err)
	}
	var formula sat.Formula
	var variables, clauses int
	for line := range strings.Lines(text.String()) {
		if line[0] == 'c' {
			continue
		}
		if _, err := fmt.Sscanf(line, "p cnf %d %d", &variables, &clauses); err == nil {
			for range variables {
				formula.Variable()
			}
			continue
		}
		var clause []sat.Lit
		for word := range strings.FieldsSeq(strings.TrimSuffix(line, "0\n")) {
			lit, err := strconv.Atoi(word)
			if err != nil || lit == 0 || max(lit, -lit) > variables {
				t.Fatalf("bad line %q", line)
			}
			clause = append(clause, sat.Lit(lit))
		}
		formula.Add(clause...)
	}
	if _, read := formula.Size(); read != clauses {
		t.Fatalf("the header promises %d clauses, and there are %d", clauses, read)
	}
	solver := sat.NewSolver(&formula)
	defer solver.Close()
	verdict, model, _, err := solver.Solve(t.Context(), math.MaxInt)
	if err != nil {
		t.Fatal(err)
	}
	if verdict == sat.Unsatisfiable {
		return "c a comment\ns UNSATISFIABLE\n"
	}
	answer := []string{"s SATISFIABLE"}
	for i, value := range model {
		answer = append(answer, fmt.Sprint("v ", map[bool]int{true: i + 1, false: -i - 1}[value]))
	}
	return strings.Join(answer, "\r\n") + " 0"
}

func TestDIMACSDecidesTheMakespan(t *testing.T) {
	for seed := range uint64(16) {
		random := rand.New(rand.NewPCG(seed, 4))
		start := withRules(randomStart(seed), seed%8, random)
		levels, _ := levelsFrom(start, 60)
		level := levels[min(len(levels)-1, 3)]
		p, want := aimAt(start, level[len(level)/2], levels, random)
		if want < 2 {
			continue
		}
		for _, limit := range []int{want - 1, want} {
			in, err := NewInstance(t.Context(), p, limit)
			if err != nil {
				t.Fatal(err)
			}
			steps, err := in.ReadSolution(t.Context(), strings.NewReader(solveText(t, in)))
			if limit < want && !errors.Is(err, errUnsatisfiable) || limit == want && (err != nil || len(steps) != want) {
				t.Errorf("seed %d, optimum %d, limit %d: got %d steps and error %v", seed, want, limit, len(steps), err)
			}
		}
	}
}

func TestDIMACSHoldsTheBackboneRule(t *testing.T) {
	// A ring of modules can open in one place, but not in two at once.
	ring := sim.NewSet(box(7, 5, 1))
	for _, c := range sim.Translated(box(5, 3, 1), sim.At(1, 1, 0)) {
		ring.Remove(c)
	}
	gates := []sim.Cell{sim.At(3, 0, 0), sim.At(3, 4, 0)}
	for _, gate := range gates {
		ring.Add(gate.Add(sim.At(-1, 0, 1)))
		ring.Add(gate.Add(sim.At(1, 0, 1)))
	}
	p := sim.Problem{Start: ring.Cells()}
	for i, gate := range gates {
		ring.Remove(gate)
		ring.Add(gate.Neighbor(sim.PlusZ))
		p.Target = ring.Cells()
		in, err := NewInstance(t.Context(), p, 1)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := !strings.Contains(solveText(t, in), "UNSAT"), i == 0; got != want {
			t.Errorf("with %d gates, satisfiable is %v", i+1, got)
		}
	}
}

func TestReadSolutionExplainsBadAnswers(t *testing.T) {
	in, err := NewInstance(t.Context(), lineOfSix(), 5)
	if err != nil {
		t.Fatal(err)
	}
	for answer, want := range map[string]string{
		"":                            "no values",
		"s SATISFIABLE\n":             "no values",
		"SAT\n1 two 0\n":              `line 2: "two"`,
		"v 1 -99999999 0\n":           "line 1: the value -99999999 is beyond",
		"s SATISFIABLE\nv -1 -2 0\n":  "do not satisfy",
		"c interrupted\ns UNKNOWN\n ": "gave up",
		"UNSAT\n":                     "unsatisfiable",
	} {
		_, err := in.ReadSolution(t.Context(), strings.NewReader(answer))
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, task.ErrImpossible) {
			t.Errorf("for %q got error %v, want %q", answer, err, want)
		}
	}
}
