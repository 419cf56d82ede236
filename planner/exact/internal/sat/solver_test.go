package sat

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

func pigeons(holes int) *Formula {
	f := new(Formula)
	perHole := make([][]Lit, holes)
	for range holes + 1 {
		var somewhere []Lit
		for hole := range holes {
			lit := f.Variable()
			somewhere, perHole[hole] = append(somewhere, lit), append(perHole[hole], lit)
		}
		f.Add(somewhere...)
	}
	for _, lits := range perHole {
		f.AtMostOne(lits)
	}
	return f
}

func countModels(f *Formula) (count int) {
	variables, _ := f.Size()
	model := make(Model, variables)
	for bits := range 1 << variables {
		for i := range model {
			model[i] = bits>>i&1 == 1
		}
		if f.SatisfiedBy(model) {
			count++
		}
	}
	return count
}

func TestAddedClausesEnumerateEveryModel(t *testing.T) {
	const variables = 8
	for seed := range uint64(20) {
		random, f := rand.New(rand.NewPCG(seed, 0)), new(Formula)
		signed := func(index int) Lit { return Lit((index + 1) * (1 - 2*random.IntN(2))) }
		for i := range variables {
			f.Variable()
			f.Prefer(signed(i))
		}
		for range 14 {
			var clause []Lit
			for _, i := range random.Perm(variables)[:min(1+random.IntN(12), 3)] {
				clause = append(clause, signed(i))
			}
			f.Add(clause...)
		}
		want, got, solver := countModels(f), 0, NewSolver(f)
		for ; ; got++ {
			verdict, model, _, err := solver.Solve(t.Context(), math.MaxInt)
			if err != nil || verdict == Satisfiable && !f.SatisfiedBy(model) {
				t.Fatalf("seed %d: got model %v and error %v", seed, model, err)
			}
			if verdict == Unsatisfiable {
				break
			}
			another := make([]Lit, variables)
			for i, value := range model {
				if another[i] = Lit(i + 1); value {
					another[i] = -another[i]
				}
			}
			f.Add(another...)
		}
		solver.Close()
		if got != want {
			t.Errorf("seed %d: got %d models, want %d", seed, got, want)
		}
	}
}

func TestAtMostOneOfMany(t *testing.T) {
	f := new(Formula)
	lits := make([]Lit, 14)
	for i := range lits {
		lits[i] = f.Variable()
	}
	f.AtMostOne(lits)
	f.Add(lits...)
	if got := countModels(f); got != len(lits) {
		t.Errorf("got %d models, want %d", got, len(lits))
	}
}

func TestSlicesAddUpToOneSearch(t *testing.T) {
	total := func(slice int) (conflicts int) {
		solver := NewSolver(pigeons(6))
		defer solver.Close()
		for {
			verdict, _, met, err := solver.Solve(t.Context(), slice)
			if conflicts += met; err != nil || verdict == Satisfiable {
				t.Fatalf("got verdict %d and error %v", verdict, err)
			}
			if verdict == Unsatisfiable {
				return conflicts
			}
		}
	}
	if whole, sliced := total(math.MaxInt), total(50); whole != sliced || whole <= 50 {
		t.Errorf("%d conflicts at one go, %d in slices", whole, sliced)
	}
}

func TestCancelEndsTheChild(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	solver := NewSolver(pigeons(20))
	if verdict, _, _, err := solver.Solve(ctx, 10); verdict != Undecided || err != nil {
		t.Fatalf("got verdict %d and error %v", verdict, err)
	}
	time.AfterFunc(20*time.Millisecond, cancel)
	if _, _, _, err := solver.Solve(ctx, math.MaxInt); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v, want cancellation", err)
	}
	if solver.Close(); solver.child.ProcessState == nil {
		t.Error("the child is still there")
	}
}

func TestLostChildIsAnErrorNotAVerdict(t *testing.T) {
	solver := NewSolver(pigeons(20))
	defer solver.Close()
	if _, _, _, err := solver.Solve(t.Context(), 1); err != nil {
		t.Fatal(err)
	}
	if err := solver.child.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	if verdict, _, _, err := solver.Solve(t.Context(), math.MaxInt); verdict != Undecided || err == nil {
		t.Errorf("got verdict %d and error %v", verdict, err)
	}
}
