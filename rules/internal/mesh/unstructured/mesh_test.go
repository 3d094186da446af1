package unstructured

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/work"
)

// effort is how a check is carried out, which must not show in its outcome.
type effort struct {
	jobs                             int
	budget, blockSize, partitionSize int64
	heldBytes, windowBytes           int64
}

var roomy = effort{1, 1 << 30, blockSize, partitionSize, heldBytes, firstWindowBytes}

func drawEffort(t *rapid.T) effort {
	return effort{
		rapid.IntRange(1, 4).Draw(t, "jobs"), rapid.SampledFrom([]int64{1, 300, 3000, 10000, 1 << 30}).Draw(t, "budget"),
		rapid.Int64Range(1, 40).Draw(t, "block"), rapid.Int64Range(1, 100).Draw(t, "partition"),
		rapid.Int64Range(1, 2000).Draw(t, "held"), rapid.Int64Range(1, 4000).Draw(t, "window"),
	}
}

func drawModel(t *rapid.T, dimension int) *model {
	return newModel(rapid.Uint64().Draw(t, "seed"), dimension, rapid.IntRange(1, 4).Draw(t, "size")+3-dimension)
}

type outcome struct {
	counts   map[Problem]int64
	exterior int
	// details has all examples.
	details string
}

func examine(t interface {
	rapid.TB
	Context() context.Context
}, z Zone, e effort) (outcome, *Topology) {
	z.Sections = slices.Clone(z.Sections)
	for i, s := range z.Sections {
		fresh := *s
		z.Sections[i] = &fresh
	}
	mesh, _ := New(z, work.NewPool(e.jobs, e.budget))
	mesh.blockSize, mesh.partitionSize = e.blockSize, e.partitionSize
	mesh.heldBytes, mesh.windowBytes = e.heldBytes, e.windowBytes
	survey, err := mesh.Survey(t.Context(), new(atomic.Int64))
	topology := survey.Topology
	if err != nil || topology == nil {
		t.Fatalf("the mesh is not sound: %v, %v", survey.Defects, err)
	}
	o := outcome{counts: map[Problem]int64{}, exterior: topology.outerCount}
	for _, d := range topology.Defects {
		o.counts[d.Problem] += d.Count
		o.details += fmt.Sprintln(d.Problem, d.Tally)
	}
	sides := make([]string, o.exterior)
	err = topology.eachOuter(t.Context(), topology.allOuter(), func(i int64, side outerSide, corners []int32) {
		sides[i] = fmt.Sprint(side.cell, side.face, corners)
	})
	if err != nil {
		t.Fatal(err)
	}
	o.details += fmt.Sprint(sides)
	return o, topology
}

func (o outcome) mustBe(t *rapid.T, want outcome) {
	maps.DeleteFunc(want.counts, func(_ Problem, count int64) bool { return count == 0 })
	delete(o.counts, NeighbourNodes) // the elements of a model share only their corners
	delete(o.counts, FaceNodes)
	if !maps.Equal(o.counts, want.counts) || o.exterior != want.exterior {
		t.Fatalf("got %v and %d outer sides, want %v and %d", o.counts, o.exterior, want.counts, want.exterior)
	}
}

// cellsBySide is the naive way to match sides.
func (m *model) cellsBySide() map[string][]int {
	bySide := map[string][]int{}
	for i, cell := range m.cells {
		for _, side := range cell.sides() {
			bySide[key(side)] = append(bySide[key(side)], i)
		}
	}
	return bySide
}

// damage removes, doubles and mirrors a few cells, and says what follows from that.
// A mirrored cell explains its sides, and a doubled one is as if absent.
func (m *model) damage() outcome {
	want := outcome{counts: map[Problem]int64{}}
	for range m.IntN(3) {
		if i := m.IntN(len(m.cells)); m.IntN(2) == 0 && len(m.cells) > 3 {
			m.cells = slices.Delete(m.cells, i, i+1)
		} else {
			m.cells = append(m.cells, modelElement{m.cells[i].Type, slices.Clone(m.cells[i].nodes)})
		}
	}
	mirrored, seen, used := map[int]bool{}, map[string]int{}, map[int64]bool{}
	for i, cell := range m.cells {
		if mirrored[i] = m.IntN(12) == 0 && 2*want.counts[Inverted]+2 < int64(len(m.cells)); mirrored[i] {
			cell.mirror()
			want.counts[Inverted]++
		}
		if seen[key(cell.nodes)]++; seen[key(cell.nodes)] > 1 {
			want.counts[DuplicateCell]++
		}
	}
	bySide := m.cellsBySide()
	for side, cells := range bySide {
		copies := map[string]bool{}
		bySide[side] = slices.DeleteFunc(cells, func(cell int) (repeats bool) {
			repeats, copies[key(m.cells[cell].nodes)] = copies[key(m.cells[cell].nodes)], true
			return repeats
		})
		if len(bySide[side]) == 1 {
			want.exterior++
		}
	}
	for _, face := range m.faces {
		side := key(face.nodes[:face.shape.Corners])
		if seen[side]++; len(bySide[side]) == 0 {
			want.counts[Orphan]++
		} else if len(bySide[side]) == 1 && seen[side] > 1 {
			want.counts[DuplicateFace]++
		}
	}
	for _, e := range slices.Concat(m.cells, m.faces) {
		for _, vertex := range e.nodes {
			used[vertex] = true
		}
	}
	want.counts[UnusedVertex] = int64(len(m.points) - len(used))
	return want
}

func TestShapedCellsAgainstMaps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, rapid.IntRange(2, 3).Draw(t, "dimension"))
		m.addFaces()
		want := m.damage()
		z := m.store(m.cells, m.faces)
		plain, _ := examine(t, z, roomy)
		plain.mustBe(t, want)
		if other, _ := examine(t, z, drawEffort(t)); other.details != plain.details {
			t.Fatalf("the effort changes\n%s\nto\n%s", plain.details, other.details)
		}
		m.renumber()
		renumbered, _ := examine(t, m.store(slices.Concat(m.faces, m.cells)), drawEffort(t))
		renumbered.mustBe(t, want)
	})
}

func TestPolyhedraAgainstMaps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, 3)
		m.renumber()
		faces, cells := m.polyhedra()
		want, uses, used := outcome{counts: map[Problem]int64{}}, map[int64][]int64{}, map[int64]bool{}
		var mixed []modelElement
		for i, cell := range cells {
			switch m.IntN(20) {
			case 0:
				cells[i].nodes = cell.nodes[1:]
				want.counts[Open]++
			case 1:
				cell.nodes[0] *= -1
				mixed = append(mixed, cell)
			case 2:
				for j := range cell.nodes {
					cell.nodes[j] *= -1
				}
				want.counts[Inverted]++
			}
			for _, entry := range cells[i].nodes {
				uses[max(entry, -entry)] = append(uses[max(entry, -entry)], entry)
			}
		}
		for i, face := range faces {
			switch entries := uses[int64(i+1)]; {
			case len(entries) == 0: // its open cell explains it
			case len(entries) == 1:
				want.exterior++
			case entries[0] == entries[1]:
				want.counts[SameSign]++
			}
			for _, vertex := range face.nodes {
				used[vertex] = true
			}
		}
		sameSign := func(entry int64) bool { return slices.Equal(uses[max(entry, -entry)], []int64{entry, entry}) }
		for _, cell := range mixed {
			want.counts[MixedSigns] += int64(bit(!slices.ContainsFunc(cell.nodes, sameSign)))
		}
		want.counts[UnusedVertex] = int64(len(m.points) - len(used))
		z := m.store(faces, cells)
		plain, _ := examine(t, z, roomy)
		if plain.counts[Unsigned] > 0 { // which explains its whole section
			want.counts[MixedSigns], want.counts[Inverted] = plain.counts[MixedSigns], plain.counts[Inverted]
		}
		plain.counts[SameSign], plain.counts[Unsigned] = plain.counts[SameSign]+plain.counts[Unsigned], 0
		maps.DeleteFunc(plain.counts, func(_ Problem, count int64) bool { return count == 0 })
		plain.mustBe(t, want)
		if other, _ := examine(t, z, drawEffort(t)); other.details != plain.details {
			t.Fatalf("the effort changes\n%s\nto\n%s", plain.details, other.details)
		}
	})
}

func TestPolyhedraWithGapsInTheirNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, 3)
		faces, cells := m.polyhedra()
		cells[0].nodes = cells[0].nodes[1:]
		z := m.store(faces, cells)
		want, _ := examine(t, z, roomy)

		cut, before, between := 1+m.IntN(len(faces)-1), m.Int64N(3), m.Int64N(3)
		number := func(face int64) int64 { return face + before + between*int64(bit(face > int64(cut))) }
		for _, cell := range cells {
			for i, entry := range cell.nodes {
				if cell.nodes[i] = number(max(entry, -entry)); entry < 0 {
					cell.nodes[i] *= -1
				}
			}
		}
		z.Sections = []*Section{
			m.section(number(1), faces[:cut]), m.section(number(int64(cut)+1), faces[cut:]), m.section(number(int64(len(faces))+1), cells),
		}
		got, _ := examine(t, z, drawEffort(t))
		if got.counts[Open] != 1 || got.exterior != want.exterior || got.counts[MixedSigns]+got.counts[Inverted] > 0 {
			t.Fatalf("got %v and %d outer sides, want one open cell and %d", got.counts, got.exterior, want.exterior)
		}
	})
}

func TestParentsAgainstMaps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, 3)
		m.renumber()
		faces, cells := m.polyhedra()
		bySide := m.cellsBySide()
		// The same faces, with cells that are polyhedra, have fixed shapes, or are implicit.
		form := rapid.IntRange(0, 2).Draw(t, "form")
		z := m.store(faces, [][]modelElement{cells, m.cells, nil}[form])
		var wrong int64
		for _, s := range z.Sections {
			if s.Type.Name != "NGON_n" {
				continue
			}
			parents := make([]int64, 2*s.Size)
			for row := range s.Size {
				own := bySide[key(faces[s.First+row-1].nodes)]
				for column, cell := range own {
					parents[int64(column)*s.Size+row] = int64(len(faces) + 1 + cell)
				}
				if other := m.IntN(len(cells)); form < 2 && m.IntN(10) == 0 && !slices.Contains(own, other) {
					parents[row] = int64(len(faces) + 1 + other)
					wrong++
				}
			}
			s.Parents = array(tree.I4, parents)
		}
		plain, _ := examine(t, z, roomy)
		delete(plain.counts, UnusedVertex)
		plain.mustBe(t, outcome{counts: map[Problem]int64{ParentWrong: wrong}, exterior: 2*len(faces) - sidesOf(m.cells)})
		if other, _ := examine(t, z, drawEffort(t)); other.details != plain.details {
			t.Fatalf("the effort changes\n%s\nto\n%s", plain.details, other.details)
		}
	})
}

// countingReader counts the bytes that are read of an array.
type countingReader struct {
	io.ReaderAt
	bytes *atomic.Int64
}

func (c countingReader) ReadAt(p []byte, offset int64) (int, error) {
	c.bytes.Add(int64(len(p)))
	return c.ReaderAt.ReadAt(p, offset)
}

func TestASoundMeshIsReadOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, 3)
		m.linear()
		m.renumber()
		z := m.store(m.cells)
		if rapid.Bool().Draw(t, "polyhedra") {
			z = m.store(m.polyhedra())
		}
		arrays := []*tree.Node{z.Grid.Axes[0].Array}
		for _, s := range z.Sections {
			arrays = append(arrays, s.Connectivity)
		}
		read := make([]atomic.Int64, len(arrays))
		for i, array := range arrays {
			array.Data = countingReader{array.Data, &read[i]}
		}
		examine(t, z, roomy)
		for i, array := range arrays {
			if size := array.Len() * int64(array.Type.Size()); read[i].Load() != size {
				t.Fatalf("%d bytes are read of array %d, which has %d", read[i].Load(), i, size)
			}
		}
	})
}

func TestTheSieveKeepsOnlyTheCellsAtTheBoundary(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const size = 5
		m := newModel(rapid.Uint64().Draw(t, "seed"), 3, size)
		m.linear()
		m.renumber()
		inside := func(vertex int64) bool {
			return !slices.ContainsFunc(m.points[vertex-1][:], func(x float64) bool { return x == 0 || x == size })
		}
		var want, kept int32
		for _, cell := range m.cells {
			want += int32(bit(slices.ContainsFunc(cell.sides(), func(side []int64) bool { return !slices.ContainsFunc(side, inside) })))
		}
		mesh, _ := New(m.store(m.cells), work.NewPool(1, 1<<30))
		p := &firstPass{Mesh: mesh, found: mesh.newLog()}
		if err := p.run(t.Context()); err != nil {
			t.Fatal(err)
		}
		for _, b := range mesh.blocks {
			for _, r := range b.kept.runs {
				kept += r.count
			}
		}
		if kept != want || int(want) == len(m.cells) {
			t.Fatalf("%d of %d cells are kept, want %d", kept, len(m.cells), want)
		}
	})
}

func sidesOf(cells []modelElement) (count int) {
	for _, cell := range cells {
		count += len(cell.shape.sides)
	}
	return count
}

func TestLayersThatAreLongerThanTheHeldBlocks(t *testing.T) {
	const side = 34
	types, _ := standardTypes()
	m := newLatticeMesh(types.Named("HEXA_8"), side)
	const middle = side / 2 * (side*side + side + 1)
	m.cells = slices.Delete(m.cells, middle, middle+1)
	short := roomy
	short.blockSize, short.heldBytes = 512, 1
	got, _ := examine(t, m.zone(slices.Concat(m.cells...)), short)
	if want := 6*side*side + 6; got.exterior != want || len(got.counts) > 0 {
		t.Errorf("a cube with one cell missing has %d outer faces and %v, want %d and no defects", got.exterior, got.counts, want)
	}
}
