package boundary

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
	"sync"

	"cgnscheck/internal/work"
)

// Kind is a way in which outer faces can meet.
type Kind int

// All but Overlapping need a bare face on one side.
const (
	// Unmerged faces lie on others of their zone, with other vertices at the same points.
	Unmerged Kind = iota
	// Hanging faces lie on others of their zone, and a vertex of one is inside the other.
	Hanging
	// Split faces lie on others with the same vertices, but other edges.
	Split
	// Repeated faces lie on others with the same corners.
	Repeated
	// Touching faces lie on those of another zone, or on others of their structured zone.
	Touching
	// Unanswered faces are bare, and lie on an interface.
	Unanswered
	// Overlapping faces cut or cover others, or lie inside a zone.
	Overlapping
	kinds
)

// Meetings is how the faces of one zone meet others.
type Meetings struct {
	faces, vertices [kinds]Bitmap
	// Others are the zones that they meet, by index.
	Others [kinds][]int
	// Twin is the vertex that the lowest unmerged one coincides with.
	Twin, lowest int64
	// Undecided says that some faces are near too many others to be compared with them all.
	Undecided bool
}

// Faces are those of a kind.
func (m *Meetings) Faces(k Kind) Set { return m.faces[k].Set() }

// Count is the number of those.
func (m *Meetings) Count(k Kind) (count int) {
	for _, word := range m.faces[k] {
		count += bits.OnesCount64(word)
	}
	return count
}

// Any reports whether some faces meet others.
func (m *Meetings) Any() bool {
	return slices.ContainsFunc(m.faces[:], func(faces Bitmap) bool { return len(faces) > 0 })
}

// Vertices are the Hanging or the Unmerged ones.
func (m *Meetings) Vertices(k Kind) Set { return m.vertices[k].Set() }

// Relation says what to look for between two zones, or in one.
type Relation struct {
	Contact, Overlap bool
	// SharedVertices says that faces in contact should have the same vertices, not an interface.
	SharedVertices bool
}

// The tolerances. docs/boundaries.md gives the reasons.
const (
	// parallel is the least cosine between two faces that lie on each other.
	parallel = 0.85
	// Faces coincide within this share of the smaller width.
	contactShare = 1e-4
	// On such faces, two points are one within this share.
	sameShare = 0.01
	// Two facetings of one curved surface differ by up to sagShare of the longer
	// face. Within curvedShare of the wider, a bare face is taken to be such a one.
	sagShare, curvedShare = 0.15, 0.06
	// A gap that is filled with cells is no contact unless it is this much thinner
	// than any layer of the zone.
	layerShare = 0.25
)

const (
	// So that the time is not quadratic where all lies in one place, a face is compared with
	// at most mostNeighbours others, and with zones until it has met mostMeetings on average.
	mostNeighbours, mostMeetings = 2000, 4
	// facesPerTask are compared by one worker at a time.
	facesPerTask = 2048
)

type comparison struct {
	zones                []*Zone
	relation             func(a, b int) Relation
	bare, joined, broken []Bitmap

	mu    sync.Mutex
	found []Meetings
}

// Compare finds the faces of measured zones that meet. relation is asked only of
// zones that are near each other.
func Compare(ctx context.Context, zones []*Zone, relation func(a, b int) Relation) ([]Meetings, error) {
	c := &comparison{
		zones: zones, relation: relation, found: make([]Meetings, len(zones)),
		bare: make([]Bitmap, len(zones)), joined: make([]Bitmap, len(zones)), broken: make([]Bitmap, len(zones)),
	}
	type chunkOf struct{ zone, chunk int }
	var (
		chunks []chunkOf
		items  []treeItem
	)
	for i, z := range zones {
		reach := emptyBox
		for j, bounds := range z.reaches {
			reach, chunks = reach.join(bounds), append(chunks, chunkOf{i, j})
		}
		items = append(items, treeItem{reach, i})
		c.bare[i], c.joined[i], c.broken[i] = bitmapOf(z.Bare), bitmapOf(z.Joined), bitmapOf(z.Broken)
	}
	tree := newBoxTree(items)
	err := work.From(ctx).Each(ctx, len(chunks), func(_, i int) error {
		own := chunks[i]
		near := tree.search(&zones[own.zone].reaches[own.chunk], len(zones), nil)
		slices.Sort(near)
		return c.compareChunk(ctx, own.zone, own.chunk, near)
	})
	for i := range c.found {
		for _, others := range c.found[i].Others {
			slices.Sort(others)
		}
	}
	return c.found, err
}

func (c *comparison) compareChunk(ctx context.Context, zone, index int, near []int) error {
	own, met := c.zones[zone], 0
	for _, other := range near {
		s := &search{comparison: c, from: zone, to: other, target: c.zones[other]}
		if !s.prepare(own) {
			continue
		}
		err := own.reserving(ctx, s.target.chunkBytes(), func() (err error) {
			if err := cmp.Or(own.measureEdges(ctx), s.target.measureEdges(ctx)); err != nil {
				return err
			}
			if s.source, err = own.load(ctx, index); err != nil {
				return err
			}
			return s.run(ctx)
		})
		if err != nil {
			return err
		}
		for _, state := range s.states {
			if state.lies || state.overlaps {
				met++
			}
		}
		if met > mostMeetings*len(s.states) {
			s.giveUp()
			break
		}
	}
	return nil
}

// note enters a face of a zone that meets another zone, or its own.
func (c *comparison) note(k Kind, zone int, face int64, other int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	m := &c.found[zone]
	if m.faces[k].Add(face); !slices.Contains(m.Others[k], other) {
		m.Others[k] = append(m.Others[k], other)
	}
}
