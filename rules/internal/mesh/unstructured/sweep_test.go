package unstructured

import (
	"errors"
	"io"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/work"
)

// damagedReader fails from a byte on.
type damagedReader struct {
	io.ReaderAt
	from int64
}

func (d damagedReader) ReadAt(p []byte, offset int64) (int, error) {
	if offset+int64(len(p)) > d.from {
		return 0, io.ErrUnexpectedEOF
	}
	return d.ReaderAt.ReadAt(p, offset)
}

func TestAnUnreadableGridHidesNoWrongIndex(t *testing.T) {
	types, _ := standardTypes()
	m := newLatticeMesh(types.Named("HEXA_8"), 4)
	rapid.Check(t, func(t *rapid.T) {
		entries, wrong := slices.Concat(m.cells...), rapid.Bool().Draw(t, "wrong")
		if wrong {
			entries[rapid.IntRange(0, len(entries)-1).Draw(t, "entry")] = 1 << 20
		}
		z, e := m.zone(entries), drawEffort(t)
		x := z.Grid.Axes[0].Array
		x.Data = damagedReader{x.Data, rapid.Int64Range(0, x.Len()*int64(x.Type.Size())-1).Draw(t, "damage")}
		mesh, _ := New(z, work.NewPool(e.jobs, e.budget))
		mesh.blockSize, mesh.heldBytes, mesh.windowBytes = e.blockSize, e.heldBytes, e.windowBytes
		survey, err := mesh.Survey(t.Context(), new(atomic.Int64))
		_, unreadable := errors.AsType[*tree.ReadError](err)
		if found := slices.ContainsFunc(survey.Defects, func(d Defect) bool { return d.Problem == BadVertex }); found != wrong || unreadable == wrong {
			t.Fatalf("got %v and the error %v", survey.Defects, err)
		}
	})
}
