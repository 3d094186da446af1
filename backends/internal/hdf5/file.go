// Package hdf5 reads CGNS files in HDF5: as much of the HDF5 File Format
// Specification as they can hold, and the mapping of nodes onto groups.
// Comments cite the sections of its version 3.0, as in "IV.A.2.i".
package hdf5

import (
	"cgnscheck/backends/internal/store"
	"cgnscheck/backends/tree"
)

// Signature opens the superblock.
const Signature = "\x89HDF\r\n\x1a\n"

// file is an opened HDF5 file.
type file struct {
	src    *store.Source
	find   store.Find
	faults []tree.Fault

	version                int   // of the superblock
	base                   int64 // what all addresses count from
	offsetSize, lengthSize int
	root, extension        int64

	// What the root group says about all the others.
	reversed bool       // dimensions are stored last first
	ordered  bool       // links are tracked in creation order
	usual    attributes // those of its first child

	collections store.Memo[int64, map[uint32][]byte]
	sharedHeaps store.Memo[uint16, *fractalHeap]
}

// decoder reads the structures of a file on one goroutine.
type decoder struct {
	*file
	r    *store.Reader
	hops int // links that were followed on the way to an array
}

// Find returns the offset of the superblock, or -1. A user block may come
// first: 512 bytes, or twice as many, and so on (II.A).
func Find(r *store.Reader, src *store.Source) (int64, error) {
	const n = int64(len(Signature))
	for at := int64(0); at+n <= src.Size(); at = max(512, 2*at) {
		b, err := r.Bytes("superblock", at, n)
		if err != nil || string(b) == Signature {
			return at, err
		}
	}
	return -1, nil
}

// Open reads the superblock at that offset.
func Open(r *store.Reader, src *store.Source, at int64, find store.Find) (store.Container, error) {
	d := decoder{file: &file{src: src, find: find, base: at, extension: undefined, reversed: true}, r: r}
	if err := d.superblock(at); err != nil {
		return nil, err
	}
	// Damage to the root is reported when the root is read as a node.
	var root group
	var ignored store.Record
	err := d.group(d.root, &root)
	d.reversed, d.ordered = !root.oldVersion, root.ordered
	if len(root.children) > 0 {
		d.usual = d.attributesAt(root.children[0].Offset)
	}
	return d.file, ignored.Absorb(err)
}

func (f *file) Root() store.Entry    { return store.Entry{Offset: f.root} }
func (f *file) Faults() []tree.Fault { return f.faults }

func (d decoder) superblock(at int64) error {
	const what, prefix, openForWriting = "superblock", 16, 0x05
	d.src.SetEnd(store.Huge) // until we know better, whatever is missing was cut off
	b, err := d.r.Bytes(what, at, prefix)
	if err != nil {
		return err
	}
	var fixed, size int
	switch d.version = int(b[8]); d.version {
	case 0, 1:
		d.offsetSize, d.lengthSize = int(b[13]), int(b[14])
		fixed = 24 + 4*d.version
		size = fixed + 5*d.offsetSize + d.lengthSize
	case 2, 3:
		d.offsetSize, d.lengthSize = int(b[9]), int(b[10])
		fixed = 12
		size = fixed + 4*d.offsetSize + checksumSize
	default:
		return store.Corrupt(what, at, "has the unknown version %d", d.version)
	}
	for _, n := range [...]int{d.offsetSize, d.lengthSize} {
		if n != 2 && n != 4 && n != 8 {
			return store.Corrupt(what, at, "gives addresses or lengths %d bytes, not 2, 4 or 8", n)
		}
	}
	if b, err = d.r.Bytes(what, at, int64(size)); err != nil {
		return err
	}
	c := d.cursor(b[fixed:])
	base, extension, end := c.size(d.offsetSize), c.address(), c.size(d.offsetSize)
	if d.version < 2 {
		c.skip(d.offsetSize + d.lengthSize)
	} else if d.extension = extension; !checksumHolds(b) {
		return badChecksum(what, at)
	}
	d.root = c.address()

	// The end counts from the start of the file as it was written, and a user
	// block may have been added or removed since.
	end += at - base
	if end > d.src.Size() {
		d.faults = append(d.faults, store.Faultf("file/truncated:file", "the file is cut short: it has %d of its %d bytes, so HDF5 and the CGNS library refuse it", d.src.Size(), end))
	}
	switch open := b[11]&openForWriting != 0; {
	case open && d.version == 3:
		d.faults = append(d.faults, store.Faultf("hdf5/not-closed:flag", "the file was never closed, so HDF5 and the CGNS library refuse it; its writer has crashed or is still running"))
		end = max(end, d.src.Size())
	case open && d.version == 2 && end < d.src.Size():
		d.faults = append(d.faults, store.Faultf("hdf5/left-open:lost", "the file was never closed, and no reader sees the last %d bytes that were written; its writer has crashed or is still running", d.src.Size()-end))
	case open && d.version == 2:
		d.faults = append(d.faults, store.Faultf("hdf5/left-open:flag", "the file was never closed, so its writer's last changes may be missing; did it crash, or is it still running?"))
	}
	d.src.SetEnd(max(end, 0))
	return nil
}

// block reads a structure that starts with a signature and a version and ends
// with a checksum, and returns a cursor on what lies between.
func (d decoder) block(what, signature string, at, size int64) (cursor, error) {
	b, err := d.r.Bytes(what, at, size)
	switch {
	case err != nil:
		return cursor{}, err
	case len(b) < len(signature)+1+checksumSize || string(b[:len(signature)]) != signature:
		return cursor{}, badSignature(what, at, signature)
	case !checksumHolds(b):
		return cursor{}, badChecksum(what, at)
	case b[len(signature)] != 0:
		return cursor{}, badVersion(what, at, int(b[len(signature)]))
	}
	return d.cursor(b[len(signature)+1 : len(b)-checksumSize]), nil
}

// blockOverhead is the signature, version and checksum of a block.
const blockOverhead = 4 + 1 + checksumSize

func badSignature(what string, at int64, signature string) error {
	return store.Corrupt(what, at, "does not start with the signature %s", signature)
}

func badChecksum(what string, at int64) error {
	return store.Corrupt(what, at, "does not match its checksum")
}

func badVersion(what string, at int64, version int) error {
	return store.Corrupt(what, at, "has the unknown version %d", version)
}

func malformed(what string, at int64) error { return store.Corrupt(what, at, "is malformed") }

func unsupported(kind, format string, args ...any) error {
	return store.Problemf("hdf5/unsupported:"+kind, format, args...)
}

// visited finds structures that lead back to themselves, or are reached twice.
type visited map[int64]bool

func (v visited) enter(what string, at int64) error {
	if v[at] {
		return store.Corrupt(what, at, "is reached twice: the pointers form a cycle")
	}
	v[at] = true
	return nil
}
