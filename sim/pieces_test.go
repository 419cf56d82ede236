package sim

import (
	"math/rand/v2"
	"testing"
)

func TestPiecesAreTheComponents(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var counter pieceCounter
	for round := range 200 {
		var set Set
		side := 1 + random.IntN(12)
		for range random.IntN(side * side * side) {
			set.Add(At(random.IntN(side)-5, random.IntN(side)-5, random.IntN(side)-5))
		}
		if got, want := counter.count(&set), len(Components(set.Cells())); got != want {
			t.Fatalf("round %d: got %d pieces, want %d", round, got, want)
		}
	}
}
