package hdf5

import (
	"bytes"
	"slices"
	"strings"

	"cgnscheck/backends/internal/store"
	"cgnscheck/backends/tree"
)

// The CGNS library reads a node's attributes into buffers of these sizes, and
// its dimensions into an array of that length.
const (
	nameRoom      = 33
	codeRoom      = 3
	maxDimensions = 12
)

// Read implements store.Container: it maps a group onto a node.
func (f *file) Read(r *store.Reader, e store.Entry, rec *store.Record) error {
	d := decoder{file: f, r: r}
	if isHidden(e) {
		if rec.Foreign = !d.isNode(e); rec.Foreign {
			rec.Unmapped = []string{"the HDF5 object " + store.Quote(e.Name)}
			return nil
		}
		rec.Fault("hdf5/hidden-node", "the name starts with a blank, so the CGNS library does not see the node or anything below it")
	}
	if e.Link != nil {
		rec.Type, rec.Link = tree.LK, e.Link
		rec.Fault("hdf5/bare-link", "the child is a plain HDF5 link, not a node of type LK, so CGNS readers see the target's name and do not know it for a link")
		return nil
	}
	var g group
	err := d.group(e.Offset, &g)
	rec.Type, rec.Label, rec.Children = tree.MT, d.short(&g.label), g.children
	rec.Unmapped = describeAttributes(g.others)
	switch {
	case err != nil:
		rec.Opaque = true
		return rec.Absorb(err)
	case e.Offset == f.root:
		return d.rootNode(&g, rec)
	case !g.isGroup:
		rec.Foreign = true
		rec.Fault("hdf5/stray-dataset", "%s is an HDF5 dataset or type, not a node; a node is a group with its array in \" data\"", store.Quote(e.Name))
		return nil
	}
	if checkAttributes(&g, e.Name, rec); g.label.form == absent && g.code.form == absent {
		rec.Children = nil // plain HDF5, and so presumably is all below it
		return nil
	}
	code := tree.DataType(d.short(&g.code))
	if code == tree.LK {
		return d.linkNode(&g, rec)
	}
	d.checkOrder(&g, rec)
	return rec.Absorb(d.value(&g, e.Offset, code, rec))
}

func describeAttributes(names []string) (words []string) {
	for _, name := range names {
		if name != "" {
			words = append(words, "the attribute "+store.Quote(name))
		}
	}
	if len(words) < len(names) {
		words = append(words, "further attributes")
	}
	return words
}

// isHidden reports whether the CGNS library passes over a child.
func isHidden(e store.Entry) bool { return strings.HasPrefix(e.Name, " ") }

// isNode reports whether a child is a sound group with the attributes of a node.
func (d decoder) isNode(e store.Entry) bool {
	var g group
	return e.Link == nil && d.group(e.Offset, &g) == nil && g.isNode()
}

func (g *group) isNode() bool { return g.isGroup && g.label.readable() && g.code.readable() }

// short is the text of a label or a type code, which HDF5 lets be of any length.
func (d decoder) short(t *text) string {
	value := store.Unpadded(t.value)
	return store.Shorten(d.r.Text(value[:min(len(value), store.MaxLabel+1)]), store.MaxLabel)
}

func (t *text) readable() bool { return t.form == fixedLength || t.form == variableLength }

func checkAttributes(g *group, name string, rec *store.Record) {
	var missing []string
	var odd string
	check := func(key string, t *text, room int) {
		if !t.readable() {
			missing = append(missing, key)
		} else if flaw := t.flaw(room); flaw != "" && odd == "" {
			odd = key + " " + flaw
		}
	}
	check("name", &g.name, nameRoom)
	check("label", &g.label, nameRoom)
	check("type", &g.code, codeRoom)
	if len(missing) > 0 {
		rec.Opaque = !g.label.readable()
		rec.Fault("hdf5/attribute-missing", "every node needs the text attributes name, label and type, but the group lacks %s", strings.Join(missing, ", "))
		return
	}
	if odd != "" {
		rec.Fault("hdf5/attribute-form", "the attribute %s, which the CGNS library misreads or crashes on; it needs fixed strings of 33, 33 and 3 bytes for name, label and type", odd)
	}
	if stored := store.Unpadded(g.name.value); string(stored) != strings.TrimRight(name, " ") {
		rec.Fault("hdf5/name-mismatch", "the attribute name is %s, but the group is called %s; was it renamed or copied with HDF5 tools?", store.Quote(string(stored)), store.Quote(name))
	}
	if len(rec.Label) >= nameRoom {
		rec.Fault("hdf5/label-length", "the label has %d characters, but 32 is the most", len(store.Unpadded(g.label.value)))
	}
	if g.flags.form == absent {
		rec.Faults = append(rec.Faults, tree.Fault{Rule: "hdf5/no-flags", Message: "the group has no attribute flags, which the CGNS library writes on every node"})
	}
}

// flaw says what goes wrong when t is read as a C string into that much room.
// Text that is too long in itself is another rule's business.
func (t *text) flaw(room int) string {
	switch {
	case t.form == variableLength:
		return "is a string of variable length"
	case len(t.value) == room && t.value[room-1] == 0, len(store.Unpadded(t.value)) >= room:
		return ""
	case len(t.value) > room:
		return "is padded to too many bytes"
	case bytes.IndexByte(t.value, 0) < 0:
		return "has no terminating NUL"
	}
	return ""
}

// checkOrder finds groups that the CGNS library cannot list: it asks all of
// them for creation order if the root tracks that.
func (d decoder) checkOrder(g *group, rec *store.Record) {
	if d.ordered && !g.ordered && slices.ContainsFunc(g.children, func(e store.Entry) bool { return !isHidden(e) }) {
		rec.Fault("hdf5/mixed-order", "the group does not track creation order although the root does, so the CGNS library finds no children in it")
	}
}

// value reads the array of the node whose group is at that address.
func (d decoder) value(g *group, at int64, code tree.DataType, rec *store.Record) error {
	if g.code.readable() {
		if rec.Type = code; !isKnown(code) {
			rec.Fault("file/data-type", "the type code is %s, which CGNS does not define", store.Quote(string(code)))
		}
	}
	switch {
	case g.data.link != nil:
		return d.follow(g.data.link, at, rec, func(other decoder, at int64) error { return other.array(at, code, d.reversed, rec) })
	case g.data.present:
		return d.array(g.data.at, code, d.reversed, rec)
	}
	return noArray(code)
}

func isKnown(code tree.DataType) bool { return code == tree.MT || code.Size() > 0 }

func noArray(code tree.DataType) error {
	if code.Size() == 0 {
		return nil
	}
	return store.Problemf("file/no-data", "the type code is %s, but the node has no array in a dataset \" data\"; a node without data has the code MT", code)
}

// array gives rec the dataset at that address.
func (d decoder) array(at int64, code tree.DataType, reversed bool, rec *store.Record) error {
	var s dataset
	found, err := d.dataset(at, &s)
	if err != nil {
		return err
	}
	if !found || s.space.null {
		return noArray(code)
	}
	if checkType(&s, code, rec); s.kind.code != "" {
		err = d.values(&s, rec)
	}
	setDims(&s, reversed, rec)
	return err
}

// checkType gives rec the type of the values as they are stored.
func checkType(s *dataset, code tree.DataType, rec *store.Record) {
	if code == s.kind.code || code.Size() == 1 && s.kind.code.Size() == 1 {
		return // whether a char is signed depends on the machine
	}
	if isKnown(code) || s.kind.code == "" {
		rec.Fault("hdf5/type-mismatch", "the type code is %s, but the data is stored as %s", store.Quote(string(code)), s.kind)
	}
	if s.kind.class == classString && s.kind.size == 1 {
		s.kind.code = tree.C1
	}
	if s.kind.code != "" {
		rec.Type = s.kind.code
	}
}

// setDims moves the dataset's dimensions into rec.
func setDims(s *dataset, reversed bool, rec *store.Record) {
	rec.Dims = s.space.dims
	if reversed {
		slices.Reverse(rec.Dims)
	}
	if len(rec.Dims) == 0 {
		rec.Dims = []int64{1}
		rec.Fault("hdf5/rank:scalar", "the data is an HDF5 scalar, which the CGNS library takes for no data; one value needs an array of length 1")
	} else if len(rec.Dims) > maxDimensions {
		rec.Fault("hdf5/rank:too-many", "the array has %d dimensions, but %d is the most", len(rec.Dims), maxDimensions)
	}
}

// linkNode reads a node of type LK. The CGNS library follows " link", and
// tells its callers " file" and " path".
func (d decoder) linkNode(g *group, rec *store.Record) error {
	rec.Type, rec.Children, rec.Link = tree.LK, nil, g.link.link
	var told tree.Link
	var err error
	if told.Path, err = d.characters(g.path); err == nil {
		told.File, err = d.characters(g.file)
	}
	switch {
	case err != nil:
	case rec.Link == nil:
		rec.Fault("hdf5/link-form", "the node has the type LK, but no soft or external HDF5 link \" link\" for readers to follow")
		if told.Path != "" {
			rec.Link = &store.Link{Link: told}
		}
	case told.Path == "":
		rec.Fault("hdf5/link-mismatch:no-path", "the link has no dataset \" path\" of characters, so the CGNS library cannot tell where it leads")
	case told.File != rec.Link.File || strings.Trim(told.Path, "/") != strings.Trim(rec.Link.Path, "/"):
		rec.Fault("hdf5/link-mismatch:other-target", "the link leads to %s, but its datasets \" file\" and \" path\" say %s", store.Describe(rec.Link.Link), store.Describe(told))
	}
	rec.Opaque = rec.Link == nil
	return rec.Absorb(err)
}

// characters returns the text in a small dataset, or nothing if it holds none.
func (d decoder) characters(place reserved) (string, error) {
	const longest = 64 << 10
	if !place.present || place.link != nil {
		return "", nil
	}
	var s dataset
	found, err := d.dataset(place.at, &s)
	if !found || s.kind.code.Size() != 1 || s.space.count() > longest {
		return "", err
	}
	var rec store.Record
	if err := d.values(&s, &rec); err != nil || rec.Data == nil {
		return "", err
	}
	b := make([]byte, s.space.count())
	if err := d.r.Spend(store.Cost(rec.Data, int64(len(b)))); err != nil {
		return "", err
	}
	if _, err := rec.Data.ReadAt(b, 0); err != nil {
		return "", err
	}
	b, _, _ = bytes.Cut(b, []byte{0})
	return string(b), nil
}
