package boundary

import (
	"math"

	"cgnscheck/rules/internal/mesh/grid"
)

// makeSearchable gives each face a box that holds all that is near it. The chunk is
// no longer kept if the cache has no room for that.
func (c *chunk) makeSearchable() {
	c.searchable.Do(func() {
		z := c.zone
		if kept, more := &z.kept[c.First/z.chunkSize], (c.End-c.First)*searchBytes; kept.Load() == c && z.Cache.free.Add(-more) < 0 {
			kept.Store(nil)
			z.Cache.free.Add(more + c.bytes())
		}
		c.shapes = make([]shape, c.End-c.First)
		for i := range c.shapes {
			c.measure(&c.shapes[i], c.cornersAt(i))
		}
		paired := c.findTwins()
		items := make([]treeItem, 0, len(c.shapes)-2*len(c.twins))
		for i := range c.shapes {
			if paired.has(int64(i)) {
				continue
			}
			f := c.faceAt(i)
			reach := f.normal.Abs().Times(sagShare * f.length)
			if !z.hasOutside() {
				reach = vec{X: 1, Y: 1, Z: 1}.Times(curvedShare * f.length)
			}
			items = append(items, treeItem{f.bounds().widened(reach), i})
		}
		c.tree = newBoxTree(items)
	})
}

// faceAt is for a chunk that is searchable.
func (c *chunk) faceAt(i int) face { return face{c, c.First + int64(i), c.shapes[i]} }

// findTwins pairs faces by a hash of their points. In a mesh whose cells share no
// vertices, that spares five faces in six the far slower search of the tree.
func (c *chunk) findTwins() (paired Bitmap) {
	// An open-addressed table of faces, counting from 1, by that hash.
	slots, hashes := make([]int32, 2*len(c.shapes)), make([]uint64, len(c.shapes))
	for i := range c.shapes {
		if c.shapes[i].degenerate() {
			continue
		}
		for _, corner := range c.cornersAt(i) {
			p := c.point(corner)
			hashes[i] += grid.Mix(math.Float64bits(p.X) + grid.Mix(math.Float64bits(p.Y)+grid.Mix(math.Float64bits(p.Z)+1))) // not 0 at the origin
		}
		slot := int(hashes[i] >> 32 * uint64(len(slots)) >> 32)
		for slots[slot] != 0 && hashes[slots[slot]-1] != hashes[i] {
			slot = (slot + 1) % len(slots)
		}
		j := slots[slot] - 1
		if j < 0 || paired.has(int64(j)) || c.zone.closed && c.shapes[i].normal.Dot(c.shapes[j].normal) > 0 {
			slots[slot] = int32(i + 1)
			continue
		}
		c.twins = append(c.twins, [2]int32{j, int32(i)})
		paired.Add(int64(i))
		paired.Add(int64(j))
	}
	return paired
}
