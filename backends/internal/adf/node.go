package adf

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"cgnscheck/backends/internal/store"
	"cgnscheck/backends/tree"
)

const (
	nodeSize      = 246
	nameSize      = 32
	maxDimensions = 12
	// maxLink is the library's room for a file name, a separator and a path.
	maxLink = 1024 + 1 + 4096
)

// header is the part of a node header that leads to children and data.
type header struct {
	at                   int64
	children, childTable int64
	chunks, data         int64
}

// Read implements store.Container.
func (f *file) Read(r *store.Reader, e store.Entry, rec *store.Record) error {
	h, err := f.header(r, e, rec)
	if err != nil {
		rec.Type, rec.Dims, rec.Opaque = tree.MT, nil, true
		return rec.Absorb(err)
	}
	if rec.Type == tree.LK {
		err = f.link(r, h, rec)
	} else if err = rec.Absorb(f.value(r, h, rec)); err == nil {
		err = f.children(r, h, rec)
	}
	rec.Opaque = err != nil
	return rec.Absorb(err)
}

func (f *file) header(r *store.Reader, e store.Entry, rec *store.Record) (header, error) {
	const what = "node header"
	b, err := r.Bytes(what, e.Offset, nodeSize)
	if err != nil {
		return header{}, err
	}
	if string(b[:tagSize]) != "NoDe" || string(b[nodeSize-tagSize:]) != "TaiL" {
		return header{}, store.Corrupt(what, e.Offset, "is not enclosed in the tags NoDe and TaiL")
	}
	h := header{e.Offset, eightDigits(b[68:]), f.pointer(b[84:]), fourDigits(b[226:]), f.pointer(b[230:])}
	rank := hexadecimal(b[128:130])
	if min(h.children, h.childTable, h.chunks, h.data, rank, eightDigits(b[76:])) < 0 || rank > maxDimensions {
		return h, store.Corrupt(what, e.Offset, "holds a malformed number")
	}
	rec.Dims = r.Ints(int(rank))
	for i := range rec.Dims {
		rec.Dims[i] = f.number(b[130+8*i:])
	}
	// The library decodes the unused dimensions too, and fails on a bad digit.
	if slices.Contains(rec.Dims, -1) || f.hex && !isHexadecimal(b[130+8*rank:226]) {
		return h, store.Corrupt(what, e.Offset, "holds a malformed dimension")
	}
	name := store.Unpadded(b[4:36])
	if e.Offset != f.root && string(name) != e.Name {
		rec.Fault("adf/name-mismatch", "the node header at byte %d has the name %q, but its parent lists it as %q", e.Offset, name, e.Name)
	}
	rec.Label = r.Text(store.Unpadded(b[36:68]))
	rec.Type = tree.DataType(strings.ToUpper(r.Text(store.Unpadded(b[96:128]))))
	return h, nil
}

func (f *file) children(r *store.Reader, h header, rec *store.Record) error {
	const what, entrySize = "sub-node table", nameSize + pointerSize
	if h.children == 0 {
		return nil
	}
	table, err := f.table(r, what, h.childTable, "SNTb", "snTE", h.children, entrySize)
	if err != nil {
		return err
	}
	rec.Children = r.Entries.Take(int(h.children))[:0]
	for ; len(table) > 0; table = table[entrySize:] {
		child := store.Entry{Name: r.Text(store.Unpadded(table[:nameSize])), Offset: f.pointer(table[nameSize:])}
		if child.Offset >= 0 {
			rec.Children = append(rec.Children, child)
		} else if err == nil {
			err = store.Corrupt(what, h.childTable, "has a malformed pointer to %q", child.Name)
		}
	}
	return err
}

func (f *file) link(r *store.Reader, h header, rec *store.Record) error {
	dims := rec.Dims
	rec.Dims = nil
	if len(dims) != 1 || dims[0] == 0 || dims[0] > maxLink || h.chunks == 0 {
		return store.Corrupt("link node", h.at, "holds no path of 1 to %d characters", maxLink)
	}
	data, err := f.array(r, h, dims[0], 0)
	if err != nil {
		return err
	}
	text := make([]byte, dims[0])
	if _, err := data.ReadAt(text, 0); err != nil {
		return err
	}
	text, _, _ = bytes.Cut(text, []byte{0})
	name, path, found := strings.Cut(string(text), ">")
	if !found && f.blankLinks {
		name, path, found = strings.Cut(name, " ")
	}
	if !found {
		name, path = "", name
	}
	rec.Link = &store.Link{Link: tree.Link{File: name, Path: path}}
	return r.Spend(dims[0])
}

func (f *file) value(r *store.Reader, h header, rec *store.Record) (err error) {
	size := int64(rec.Type.Size())
	switch {
	case rec.Type == tree.MT:
		rec.Dims = nil
		return nil
	case size == 0:
		return store.Problemf("file/data-type", "the type code is %q, which CGNS does not define", rec.Type)
	case len(rec.Dims) == 0:
		return store.Problemf("file/no-data", "the type code is %s, but the node has no dimensions and no data; a node without data has the code MT", rec.Type)
	}
	code := rec.Type
	if code == tree.I8 && f.longSize == 4 { // the file of a 32-bit writer, even if another has added to it
		code, size = tree.I4, 4
	}
	width, err := f.swapWidth(code)
	if err != nil {
		return err
	}
	switch size = store.Product(size, rec.Dims); {
	case size == store.Huge:
		return store.Corrupt("node header", h.at, "has the dimensions %v, which no file can hold", rec.Dims)
	case size == 0:
		return store.Corrupt("node header", h.at, "has the dimensions %v, but ADF allows none to be 0", rec.Dims)
	case h.chunks == 0:
		return store.Problemf("file/unwritten:all", "the array of %d bytes was declared but never written; did the writer stop early?", size)
	}
	if rec.Data, err = f.array(r, h, size, width); err == nil && code != rec.Type {
		rec.Data = store.Converted(rec.Data, size/4, 4, 8, func(value uint64) uint64 { return uint64(int32(value)) })
	}
	return err
}

// swapWidth is the size of the numbers whose bytes must be reversed, or 0.
func (f *file) swapWidth(t tree.DataType) (int, error) {
	stored, width := f.intSize, 4
	switch t {
	case tree.C1, tree.B1:
		return 0, nil
	case tree.I8, tree.U8:
		stored, width = f.longSize, 8
	case tree.R4, tree.X4:
		stored = f.floatSize
	case tree.R8, tree.X8:
		stored, width = f.doubleSize, 8
	}
	switch {
	case f.format == 'C' || f.format == 'N':
		return 0, store.Problemf("adf/unsupported:format", "the values were not read: they are in a Cray or native number format, not IEEE")
	case stored != int64(width):
		return 0, store.Problemf("adf/unsupported:size", "the values were not read: the file stores %s in numbers of %d bytes, not %d", t, stored, width)
	case f.format == 'L':
		return 0, nil
	}
	return width, nil
}

// array finds the first size bytes of a node's data. Its chunks may hold more,
// left from a time when the array was longer.
func (f *file) array(r *store.Reader, h header, size int64, width int) (io.ReaderAt, error) {
	const what, entrySize = "data chunk", 2 * pointerSize
	if h.chunks == 1 {
		start, length, err := f.tagged(r, what, h.data, "DaTa", "dEnD")
		if err != nil {
			return nil, err
		}
		if length < size {
			return nil, store.Corrupt(what, h.data, "holds %d bytes, but the node's dimensions need %d", length, size)
		}
		return r.Array(start, size, width)
	}
	table, err := f.table(r, "data-chunk table", h.data, "DCtb", "dcTE", h.chunks, entrySize)
	if err != nil {
		return nil, err
	}
	pieces := new(store.Pieces)
	for ; len(table) > 0 && pieces.Size() < size; table = table[entrySize:] {
		at, end := f.pointer(table), f.pointer(table[pointerSize:])
		if at < 0 {
			return nil, store.Corrupt("data-chunk table", h.data, "holds a malformed pointer")
		}
		start, length, err := f.tagged(r, what, at, "DaTa", "dEnD")
		if err != nil {
			return nil, err
		}
		// Rewriting a shrunk array moves the last chunk's end, but not in the table.
		used := min(end-start, size-pieces.Size())
		if used < 0 || used > length {
			return nil, store.Corrupt(what, at, "ends at byte %d, but its table says %d", start+length, end)
		}
		pieces.Add(f.src, start, used)
	}
	if pieces.Size() < size {
		return nil, store.Problemf("file/unwritten:part", "only %d of the array's %d bytes were written; did the writer stop early?", pieces.Size(), size)
	}
	return r.Settle(pieces, size, width)
}
