package hdf5

import (
	"bytes"
	"encoding/binary"
	"slices"

	"cgnscheck/backends/internal/store"
	"cgnscheck/internal/lookup3"
)

// attributes are those of a group that the CGNS mapping defines.
type attributes struct {
	name, label, code, flags text     // of flags, only that it is there
	others                   []string // the names of the rest; "" for one that was not read
	netCDF                   bool     // the mark of that format is there
}

// text is an attribute that should hold a string.
type text struct {
	form  form
	value []byte // with its padding
	head  []byte // what comes before it in its message
}

type form uint8

const (
	absent form = iota
	fixedLength
	variableLength
	notText
)

var knownAttributes = [...]string{"name", "label", "type", "flags", " order", "order", "_NCProperties"}

func (d decoder) attributes(messages []message, a *attributes) (err error) {
	for i := range messages {
		switch m := &messages[i]; m.kind {
		case msgAttribute:
			if u := &d.usual; !u.name.like(m, &a.name) && !u.label.like(m, &a.label) && !u.code.like(m, &a.code) && !u.flags.like(m, &a.flags) {
				err = d.attribute(*m, a)
			}
		case msgAttributeInfo:
			err = d.denseAttributes(*m, a)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// like sets found, if m differs from the message of t only in its value. A writer
// lays out the attributes of all nodes as it does those of the first, and not
// decoding them again and again saves a sixth of the time to open a file.
func (t *text) like(m *message, found *text) bool {
	end := len(t.head) + len(t.value)
	if t.form != fixedLength || m.flags&flagShared != 0 || len(m.body) < end || !bytes.HasPrefix(m.body, t.head) {
		return false
	}
	found.form, found.value = fixedLength, m.body[len(t.head):end]
	return true
}

// attributesAt gives those of a group in lasting form, as far as they can be read.
func (d decoder) attributesAt(at int64) attributes {
	var a attributes
	if messages, err := d.header(at, nil); err == nil {
		_ = d.attributes(messages, &a) // damage is reported when the group is read as a node
	}
	return attributes{name: a.name.clone(), label: a.label.clone(), code: a.code.clone(), flags: a.flags.clone()}
}

func (t text) clone() text { return text{t.form, bytes.Clone(t.value), bytes.Clone(t.head)} }

// attribute decodes an attribute message, if it is one of ours (IV.A.2.m).
func (d decoder) attribute(m message, a *attributes) (err error) {
	const what, sharedType, sharedSpace = "attribute message", 0x01, 0x02
	if m, err = d.resolve(m); err != nil {
		return err
	}
	c := d.cursor(m.body)
	version, flags, nameSize, typeSize, spaceSize := c.u8(), c.u8(), c.u16(), c.u16(), c.u16()
	nameLength := nameSize - 1
	switch version {
	case 1:
		flags, nameSize, typeSize, spaceSize = 0, pad8(nameSize), pad8(typeSize), pad8(spaceSize)
	case 2:
	case 3:
		c.skip(1)
	default:
		return badVersion(what, m.at, version)
	}
	name, _, _ := bytes.Cut(c.bytes(nameSize), []byte{0})
	kind := message{body: c.bytes(typeSize), at: m.at, kind: msgDatatype}
	space := message{body: c.bytes(spaceSize), at: m.at, kind: msgDataspace}
	if c.short || len(name) != nameLength {
		return malformed(what, m.at)
	}
	if flags&sharedType != 0 {
		kind.flags = flagShared
	}
	if flags&sharedSpace != 0 {
		space.flags = flagShared
	}
	switch head := m.body[:len(m.body)-len(c.rest)]; string(name) {
	case "name":
		a.name, err = d.text(kind, space, head, c.rest)
	case "label":
		a.label, err = d.text(kind, space, head, c.rest)
	case "type":
		a.code, err = d.text(kind, space, head, c.rest)
	case "flags", " order", "order": // the last two are what came before flags
		a.flags = text{form: fixedLength, head: head}
	case "_NCProperties":
		a.netCDF = true
	default:
		a.others = append(a.others, string(name))
	}
	return err
}

func (d decoder) text(kind, space message, head, data []byte) (text, error) {
	t, err := d.datatype(kind)
	if err != nil {
		return text{}, err
	}
	s, err := d.dataspace(space)
	if err != nil {
		return text{}, err
	}
	count := s.count()
	size := store.Times(count, t.size)
	if size > int64(len(data)) {
		return text{}, store.Corrupt("attribute message", kind.at, "holds %d bytes, but its type and shape need %d", len(data), size)
	}
	switch {
	case t.class == classString && count == 1, (t.class == classString || t.class == classInteger) && t.size == 1:
		return text{fixedLength, data[:size], head}, nil
	case t.variableString && count == 1:
		c := d.cursor(data)
		length, at, index := c.u32(), c.address(), c.u32()
		if length == 0 {
			return text{form: variableLength}, nil
		}
		value, err := d.globalObject(at, uint32(index))
		return text{form: variableLength, value: value[:min(length, int64(len(value)))]}, err
	}
	return text{form: notText}, nil
}

// denseAttributes decodes an attribute info message, and reads the attributes
// in its heap (IV.A.2.v). Their names' hashes spare us the others, however large.
func (d decoder) denseAttributes(m message, a *attributes) error {
	const what, tracked, idSize, recordSize = "attribute info message", 0x01, 8, 17
	c := d.cursor(m.body)
	if version := c.u8(); version != 0 {
		return badVersion(what, m.at, version)
	}
	if c.u8()&tracked != 0 {
		c.skip(2)
	}
	heapAt, byName := c.address(), c.address()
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
	var hashes [len(knownAttributes)]uint32
	for i, name := range knownAttributes {
		hashes[i] = lookup3.Sum([]byte(name))
	}
	all := *a // a copy, as in linkInfo
	err = d.walkTree(byName, treeOfAttributeNames, recordSize, func(record []byte) (err error) {
		if !slices.Contains(hashes[:], binary.LittleEndian.Uint32(record[recordSize-4:])) {
			all.others = append(all.others, "")
			return nil
		}
		found := message{kind: msgAttribute}
		if record[idSize]&flagShared != 0 {
			found, err = d.sharedMessage(msgAttribute, record[:idSize], byName)
		} else {
			found.body, found.at, err = heap.object(d, record[:idSize])
		}
		if err != nil {
			return err
		}
		return d.attribute(found, &all)
	})
	*a = all
	return err
}
