package unstructured

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cgnscheck/internal/work"
)

func TestHasRepeats(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for size := 2; size < 1000; size++ {
		hashes := make([]uint64, size)
		for i := range hashes {
			hashes[i] = random.Uint64() * uint64(random.IntN(2))
		}
		if hasRepeats(slices.Clone(hashes)) {
			t.Fatalf("%v has no repeats", hashes)
		}
		i := random.IntN(size)
		hashes[i] = random.Uint64()
		if hashes[(i+1+random.IntN(size-1))%size] = hashes[i]; !hasRepeats(hashes) {
			t.Fatalf("a repeat among %d is missed", size)
		}
	}
}

func TestCurvedCellsThatAgreeNeedNoTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawLatticeMesh(t, 2)
		z := m.zone(slices.Concat(m.cells...))
		mesh, _ := New(z, work.NewPool(2, 1<<30))
		p := &firstPass{Mesh: mesh, found: mesh.newLog()}
		if err := p.run(t.Context()); err != nil || p.midNodes.sums == nil || p.midNodes.doubtful.Load() || hasRepeats(p.midNodes.sums) {
			t.Fatalf("%s does not pass the screening: %v", m.Name, err)
		}
	})
}
