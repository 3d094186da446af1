package hdf5

import (
	"cmp"
	"slices"
	"strings"

	"cgnscheck/backends/internal/store"
	"cgnscheck/backends/tree"
)

// group is an object, seen as a group with the attributes and the reserved
// links of the CGNS mapping.
type group struct {
	isGroup bool
	ordered bool // its links are tracked in creation order
	attributes

	children []store.Entry
	order    []int64 // of each child's creation

	data, path, file, link      reserved
	format, version, oldVersion bool // the root's datasets are there
}

// reserved is a link whose name has a meaning in the mapping.
type reserved struct {
	present bool
	at      int64
	link    *store.Link // instead of at
}

// group reads the object at that address. After an error, g holds what was found.
func (d decoder) group(at int64, g *group) error {
	var room [usualMessages]message
	messages, err := d.header(at, room[:0])
	if err != nil {
		return err
	}
	// The attributes come first, so that a node with a damaged list keeps its label.
	if err := d.attributes(messages, &g.attributes); err != nil {
		return err
	}
	if n := countLinks(messages); n > 1 {
		g.children, g.order = d.r.Entries.Take(n)[:0], d.r.Ints(n)[:0]
	}
	defer g.sort()
	for i := range messages {
		switch m := &messages[i]; m.kind {
		case msgLink:
			err = d.link(m.body, m.at, g)
		case msgLinkInfo:
			g.isGroup, err = true, d.linkInfo(*m, g)
		case msgSymbolTable:
			g.isGroup, err = true, d.symbolTable(*m, g)
		}
		if err != nil {
			return err
		}
	}
	if !g.isGroup && !slices.ContainsFunc(messages, func(m message) bool { return m.kind == msgDatatype }) {
		return store.Corrupt("object header", at, "describes neither a group nor a dataset")
	}
	return nil
}

func countLinks(messages []message) (n int) {
	for i := range messages {
		if messages[i].kind == msgLink {
			n++
		}
	}
	return n
}

func (g *group) sort() {
	if !g.ordered {
		slices.SortStableFunc(g.children, func(a, b store.Entry) int { return strings.Compare(a.Name, b.Name) })
		return
	}
	if slices.IsSorted(g.order) {
		return
	}
	type ranked struct {
		store.Entry
		order int64
	}
	all := make([]ranked, len(g.children))
	for i, child := range g.children {
		all[i] = ranked{child, g.order[i]}
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Compare(a.order, b.order) })
	for i := range all {
		g.children[i] = all[i].Entry
	}
}

// add files a link under the children or the reserved names.
func (d decoder) add(g *group, name []byte, order, at int64, link *store.Link) error {
	switch found := (reserved{true, at, link}); string(name) {
	case " data":
		g.data = found
	case " path":
		g.path = found
	case " file":
		g.file = found
	case " link":
		g.link = found
	case " format":
		g.format = true
	case " hdf5version":
		g.version = true
	case " version":
		g.oldVersion = true
	default:
		g.children = append(g.children, store.Entry{Name: d.r.Text(name), Offset: at, Link: link})
		g.order = append(g.order, order)
	}
	return d.r.Spend(int64(len(name)) + store.StepCost)
}

func softLink(path []byte) *store.Link {
	return &store.Link{Link: tree.Link{Path: string(path)}, Relative: len(path) == 0 || path[0] != '/'}
}

// link decodes a link message (IV.A.2.g).
func (d decoder) link(body []byte, at int64, g *group) error {
	const what, hasOrder, hasKind, hasCharset = "link message", 0x04, 0x08, 0x10
	const hard, soft, external = 0, 1, 64
	c := d.cursor(body)
	if version := c.u8(); version != 1 {
		return badVersion(what, at, version)
	}
	flags, kind, order := c.u8(), hard, int64(0)
	if flags&hasKind != 0 {
		kind = c.u8()
	}
	if flags&hasOrder != 0 {
		order = c.size(8)
	}
	if flags&hasCharset != 0 {
		c.skip(1)
	}
	name := c.bytes(int(min(c.size(1<<(flags&3)), int64(len(body)))))
	var target int64
	var link *store.Link
	switch kind {
	case hard:
		target = c.address()
	case soft:
		link = softLink(c.bytes(c.u16()))
	case external:
		c = d.cursor(c.bytes(c.u16()))
		c.skip(1)
		link = &store.Link{Link: tree.Link{File: string(c.text()), Path: string(c.text())}}
	default:
		return store.Corrupt(what, at, "is of the unknown kind %d", kind)
	}
	if c.short || len(name) == 0 || target == undefined {
		return malformed(what, at)
	}
	return d.add(g, name, order, target, link)
}

// linkInfo decodes a link info message, and lists a dense group (IV.A.2.c).
func (d decoder) linkInfo(m message, g *group) error {
	const what, tracked, indexed, hashSize = "link info message", 0x01, 0x02, 4
	c := d.cursor(m.body)
	if version := c.u8(); version != 0 {
		return badVersion(what, m.at, version)
	}
	flags := c.u8()
	if g.ordered = flags&tracked != 0; g.ordered {
		c.skip(8)
	}
	heapAt, byName, byOrder := c.address(), c.address(), int64(undefined)
	if flags&indexed != 0 {
		byOrder = c.address()
	}
	if c.short {
		return malformed(what, m.at)
	}
	if heapAt == undefined {
		return nil
	}
	heap, err := d.fractalHeap(heapAt)
	if err != nil {
		return err
	}
	found := *g // were the closure to take g, every group would live on the heap
	err = d.walkTree(byName, treeOfLinkNames, hashSize+1, func(record []byte) error {
		body, at, err := heap.object(d, record[hashSize:])
		if err != nil {
			return err
		}
		return d.link(body, at, &found)
	})
	if *g = found; err != nil || byOrder == undefined {
		return err
	}
	// The CGNS library lists children through this index, so it must be sound too.
	return d.walkTree(byOrder, treeOfLinkOrder, 1, func([]byte) error { return nil })
}

// symbolTable lists a group of the original kind (IV.A.2.r).
func (d decoder) symbolTable(m message, g *group) error {
	c := d.cursor(m.body)
	treeAt, heapAt := c.address(), c.address()
	if c.short {
		return malformed("symbol table message", m.at)
	}
	names, err := d.localHeap(heapAt)
	if err != nil {
		return err
	}
	seen, found := visited{}, *g // a copy, as in linkInfo
	err = d.walkOldTree(treeAt, treeOfSymbols, d.lengthSize, func(_ []byte, at int64) error {
		if err := seen.enter("symbol table node", at); err != nil {
			return err
		}
		return d.symbols(at, names, &found)
	})
	*g = found
	return err
}

// symbols decodes a symbol table node (III.B, III.C).
func (d decoder) symbols(at int64, names []byte, g *group) error {
	const what, cachedSoftLink, scratchSize = "symbol table node", 2, 16
	b, err := d.r.Bytes(what, at, 8)
	if err != nil {
		return err
	}
	c := d.cursor(b)
	if string(c.bytes(5)) != "SNOD\x01" {
		return badSignature(what, at, "SNOD")
	}
	c.skip(1)
	if b, err = d.r.Bytes(what, at+8, int64(c.u16()*(d.lengthSize+d.offsetSize+8+scratchSize))); err != nil {
		return err
	}
	text := func(offset int64) []byte {
		c := d.cursor(names[min(offset, int64(len(names))):])
		return c.text()
	}
	for c = d.cursor(b); err == nil && len(c.rest) > 0; {
		name, target, cached := text(c.length()), c.address(), c.u32()
		c.skip(4)
		scratch := d.cursor(c.bytes(scratchSize))
		var link *store.Link
		if cached == cachedSoftLink {
			link = softLink(text(scratch.u32()))
			if err := d.r.Spend(int64(len(link.Path))); err != nil {
				return err
			}
		}
		if len(name) == 0 || link == nil && target == undefined {
			return malformed(what, at)
		}
		err = d.add(g, name, 0, target, link)
	}
	return err
}
