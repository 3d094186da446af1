package structured

import (
	"cmp"
	"slices"

	"cgnscheck/rules/internal/mesh/boundary"
	"cgnscheck/rules/internal/mesh/grid"
)

// Location is what the indices of a patch count.
type Location int

// Faces and cells take the index of their lowest vertex (SIDS 3.2).
const (
	AtVertices Location = iota
	AtFaces
	AtCells
)

// Patch is the point set of a boundary condition, an interface or a hole. Its
// indices must lie between 1 and VertexSize.
type Patch struct {
	Location Location
	// Normal is the axis across its faces, or NoAxis if the file does not say.
	Normal int
	// Box is the range, or spans the List if there is one.
	Box  Box
	List []grid.Index
	// Loose patches, such as overset fringes, need not end on grid lines. They
	// cover each face that they touch.
	Loose bool
}

// SetList makes the patch a list, which must not be empty.
func (p *Patch) SetList(list []grid.Index) {
	p.List, p.Box = list, Box{list[0], list[0]}
	for _, index := range list {
		p.Box = p.Box.With(index)
	}
}

// touches reports whether some indices of the box are on the side.
func (b Block) touches(p *Patch, box Box, s Side) bool {
	switch {
	case p.Location == AtFaces && p.Normal != NoAxis && p.Normal != s.Axis:
		return false
	case !s.High:
		return box.Low[s.Axis] == 1
	case p.Location == AtCells:
		return box.High[s.Axis] >= b.VertexSize[s.Axis]-1
	default:
		return box.High[s.Axis] == b.VertexSize[s.Axis]
	}
}

// SidesOf lists the sides that a patch lies in as a whole. If its location
// leaves the normal open, there can be several. The list must not be changed.
func (b Block) SidesOf(p *Patch) []Side {
	var sides []Side
	for i, s := range b.Sides() {
		switch {
		case p.Box.Low[s.Axis] != p.Box.High[s.Axis] || !b.touches(p, p.Box, s):
		case sides == nil:
			sides = b.Sides()[i : i+1 : i+1] // a second one makes a copy
		default:
			sides = append(sides, s)
		}
	}
	if len(sides) < 2 || p.Location == AtVertices {
		return sides
	}
	// No cell has the index VertexSize; and in a block that is one cell thick,
	// every patch has the index 1 along that axis.
	for _, telling := range []func(Side) bool{
		func(s Side) bool { return p.Box.Low[s.Axis] == b.VertexSize[s.Axis] },
		func(s Side) bool { return b.VertexSize[s.Axis] > 2 },
	} {
		if slices.ContainsFunc(sides, telling) {
			return slices.DeleteFunc(sides, func(s Side) bool { return !telling(s) })
		}
	}
	return sides
}

// Inside counts the entries of a list that are on no side.
func (b Block) Inside(p *Patch, inside *grid.Tally) {
	sides := b.Sides()
	for i, index := range p.List {
		if !slices.ContainsFunc(sides, func(s Side) bool { return b.touches(p, Box{index, index}, s) }) {
			inside.Add(int64(i))
		}
	}
}

// rectangle holds the faces of a side from (u0, v0) to (u1, v1), both included.
type rectangle struct{ u0, u1, v0, v1 int64 }

// Footprint finds the outer faces of a patch. Vertices cover a face if all its
// corners are among them. It reports false if that takes more spans than most.
func (b Block) Footprint(p *Patch, most int64) (faces boundary.Set, fits bool) {
	sides, cells := b.SidesOf(p), b.CellSize()
	if len(sides) == 0 && (p.Loose || p.List != nil) {
		sides = b.Sides()
	}
	for _, s := range sides {
		u, v := s.Along()
		var found []rectangle
		if p.List != nil {
			found = b.runs(p, s)
		} else if b.touches(p, p.Box, s) {
			found = []rectangle{{p.Box.Low[u], p.Box.High[u], p.Box.Low[v], p.Box.High[v]}}
		}
		if p.Location == AtVertices {
			found = b.facesOf(found, p, s)
		}
		first := b.FacesOf(s).First
		for _, r := range found {
			r = rectangle{max(r.u0, 1), min(r.u1, cells[u]), max(r.v0, 1), min(r.v1, cells[v])}
			if r.u0 == 1 && r.u1 == cells[u] {
				faces.Add(first+(r.v0-1)*cells[u], first+max(r.v1, r.v0-1)*cells[u])
				continue
			}
			for row := r.v0 - 1; row < r.v1 && r.u0 <= r.u1; row++ {
				if faces.Add(first+row*cells[u]+r.u0-1, first+row*cells[u]+r.u1); int64(len(faces)) > most {
					return nil, false
				}
			}
		}
	}
	if len(faces) > 1 {
		faces = boundary.Union(faces)
	}
	return faces, true
}

// Certain reports whether the patch surely means all of its footprint. In a block
// that is one cell thick, the vertices of two opposite sides hold all the others.
func (b Block) Certain(p *Patch) bool {
	return len(b.SidesOf(p)) == 1 || p.Location == AtVertices && slices.Min(b.VertexSize[:b.Dimension]) > 2
}

// runs joins the entries that are on a side into pieces of rows, in order.
func (b Block) runs(p *Patch, s Side) []rectangle {
	u, v := s.Along()
	var entries, runs []rectangle
	for _, index := range p.List {
		if b.touches(p, Box{index, index}, s) {
			entries = append(entries, rectangle{index[u], index[u], index[v], index[v]})
		}
	}
	slices.SortFunc(entries, func(a, b rectangle) int { return cmp.Or(cmp.Compare(a.v0, b.v0), cmp.Compare(a.u0, b.u0)) })
	for _, e := range entries {
		if last := len(runs) - 1; last >= 0 && runs[last].v0 == e.v0 && e.u0 <= runs[last].u1+1 {
			runs[last].u1 = e.u1
		} else {
			runs = append(runs, e)
		}
	}
	return runs
}

// facesOf turns rectangles of vertices into rectangles of faces.
func (b Block) facesOf(vertices []rectangle, p *Patch, s Side) []rectangle {
	u, v := s.Along()
	if p.List != nil && !p.Loose && v < b.Dimension {
		vertices = strips(vertices)
	}
	for i := range vertices {
		r := &vertices[i]
		if p.Loose {
			r.u0, r.v0 = r.u0-1, r.v0-1
			continue
		}
		if u < b.Dimension {
			r.u1--
		}
		if v < b.Dimension {
			r.v1--
		}
	}
	return vertices
}

// strips gives what each of the ordered runs has in common with the next row.
func strips(runs []rectangle) []rectangle {
	var common []rectangle
	for i, j := 0, 0; i < len(runs) && j < len(runs); {
		below, above := runs[i], runs[j]
		if above.v0 == below.v0+1 {
			common = append(common, rectangle{max(below.u0, above.u0), min(below.u1, above.u1), below.v0, above.v0})
		}
		if above.v0 <= below.v0 || above.v0 == below.v0+1 && above.u1 < below.u1 {
			j++
		} else {
			i++
		}
	}
	return common
}
