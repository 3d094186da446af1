package hdf5

import (
	"encoding/binary"

	"cgnscheck/backends/internal/store"
)

// The kinds of header message that matter here (IV.A.2).
const (
	msgNil           = 0x00
	msgDataspace     = 0x01
	msgLinkInfo      = 0x02
	msgDatatype      = 0x03
	msgOldFill       = 0x04
	msgFill          = 0x05
	msgLink          = 0x06
	msgExternalFiles = 0x07
	msgLayout        = 0x08
	msgFilters       = 0x0b
	msgAttribute     = 0x0c
	msgSharedTable   = 0x0f
	msgContinuation  = 0x10
	msgSymbolTable   = 0x11
	msgAttributeInfo = 0x15
)

// flagShared marks a message whose body only says where the real one is.
const flagShared = 0x02

// usualMessages is room for the messages of nearly any object, on the stack.
const usualMessages = 24

type message struct {
	body  []byte
	at    int64 // of the body
	kind  uint16
	flags uint8
}

// header appends the messages of the object at that address (IV.A.1).
func (d decoder) header(at int64, messages []message) ([]message, error) {
	block, start, prefix, err := d.firstBlock(at)
	if err != nil {
		return nil, err
	}
	if messages, err = split(messages, block, start, prefix); err != nil {
		return nil, err
	}
	// Short chains are the rule, and a cycle will show itself in a long one.
	const shortChain = 8
	var seen visited
	for i, blocks := 0, 0; i < len(messages); i++ {
		if messages[i].kind != msgContinuation {
			continue
		}
		c := d.cursor(messages[i].body)
		next, size := c.address(), c.length()
		if c.short || next == undefined {
			return nil, malformed("continuation message", messages[i].at)
		}
		if blocks++; blocks == shortChain {
			seen = visited{}
		}
		if seen != nil {
			if err := seen.enter("continuation block", next); err != nil {
				return nil, err
			}
		}
		if block, start, err = d.continuation(next, size, prefix); err != nil {
			return nil, err
		}
		if messages, err = split(messages, block, start, prefix); err != nil {
			return nil, err
		}
	}
	return messages, d.r.Spend(int64(len(messages)) * 32)
}

// oldPrefix is the size of what precedes a message in a header of version 1.
const oldPrefix = 8

// firstBlock returns the messages that follow a header's own fields, their
// offset, and the size of what precedes each message.
func (d decoder) firstBlock(at int64) (block []byte, start int64, prefix int, err error) {
	const what, hasOrder, hasThresholds, hasTimes = "object header", 0x04, 0x10, 0x20
	head, err := d.r.Peek(what, at, 16, 256)
	if err != nil {
		return nil, 0, 0, err
	}
	if head[0] == 1 {
		block, err = d.r.Bytes(what, at+16, int64(binary.LittleEndian.Uint32(head[8:])))
		return block, at + 16, oldPrefix, err
	}
	if string(head[:5]) != "OHDR\x02" {
		return nil, 0, 0, badSignature(what, at, "OHDR or the version 1")
	}
	flags, fields := head[5], 6
	if prefix = 4; flags&hasOrder != 0 {
		prefix += 2
	}
	if flags&hasTimes != 0 {
		fields += 16
	}
	if flags&hasThresholds != 0 {
		fields += 4
	}
	c := d.cursor(head)
	c.skip(fields)
	width := 1 << (flags & 3)
	fields += width
	if size := int64(fields) + c.size(width) + checksumSize; size <= int64(len(head)) {
		block = head[:size]
	} else if block, err = d.r.Bytes(what, at, size); err != nil {
		return nil, 0, 0, err
	}
	if !checksumHolds(block) {
		return nil, 0, 0, badChecksum(what, at)
	}
	return block[fields : len(block)-checksumSize], at + int64(fields), prefix, nil
}

func (d decoder) continuation(at, size int64, prefix int) (block []byte, start int64, err error) {
	const what, signature = "continuation block", "OCHK"
	block, err = d.r.Bytes(what, at, size)
	switch {
	case err != nil || prefix == oldPrefix:
		return block, at, err
	case len(block) < len(signature)+checksumSize || string(block[:len(signature)]) != signature:
		return nil, 0, badSignature(what, at, signature)
	case !checksumHolds(block):
		return nil, 0, badChecksum(what, at)
	}
	return block[len(signature) : len(block)-checksumSize], at + int64(len(signature)), nil
}

// split appends the messages of one block.
func split(messages []message, block []byte, at int64, prefix int) ([]message, error) {
	// Each message takes more memory than its least size in the file.
	const maxMessages = 1 << 18
	le := binary.LittleEndian
	for next := 0; next+prefix <= len(block); {
		start, fields := next+prefix, block[next:next+4]
		kind, size, flags := uint16(fields[0]), int(le.Uint16(fields[1:])), fields[3]
		if prefix == oldPrefix {
			kind, size, flags = le.Uint16(fields), int(le.Uint16(fields[2:])), block[next+4]
		}
		switch {
		case start+size > len(block) || prefix == oldPrefix && size != pad8(size):
			return nil, store.Corrupt("header message", at+int64(next), "has a size that does not fit its block")
		case len(messages) == maxMessages:
			return nil, store.Corrupt("header message", at+int64(next), "is one of more than %d in its object", maxMessages)
		case kind != msgNil:
			messages = append(messages, message{}) // filled where it lies, which takes a third off this loop
			m := &messages[len(messages)-1]
			m.body, m.at, m.kind, m.flags = block[start:start+size], at+int64(start), kind, flags
		}
		next = start + size
	}
	return messages, nil
}

// resolve returns the message that m stands for, if it is shared (IV.A.2).
func (d decoder) resolve(m message) (message, error) {
	const what, inHeap = "shared message", 1
	if m.flags&flagShared == 0 {
		return m, nil
	}
	c := d.cursor(m.body)
	version, place := c.u8(), c.u8()
	switch {
	case version < 1 || version > 3:
		return m, badVersion(what, m.at, version)
	case version == 1:
		c.skip(6 + d.lengthSize)
	case version == 3 && place == inHeap:
		return d.sharedMessage(m.kind, c.rest, m.at)
	}
	at := c.address()
	if c.short {
		return m, malformed(what, m.at)
	}
	messages, err := d.header(at, nil)
	if err != nil {
		return m, err
	}
	for _, found := range messages {
		if found.kind == m.kind && found.flags&flagShared == 0 {
			return found, nil
		}
	}
	return m, store.Corrupt(what, m.at, "leads to an object without such a message")
}

// sharedMessage fetches a message from the file's table of them (III.I).
func (d decoder) sharedMessage(kind uint16, id []byte, at int64) (message, error) {
	heap, err := d.sharedHeaps.Get(kind, func() (*fractalHeap, error) { return d.sharedHeap(kind) })
	if err != nil {
		return message{}, err
	}
	if heap == nil {
		return message{}, store.Corrupt("shared message", at, "is of a kind that the file has no table for")
	}
	body, at, err := heap.object(d, id)
	return message{body: body, at: at, kind: kind}, err
}

func (d decoder) sharedHeap(kind uint16) (*fractalHeap, error) {
	const what, signature = "shared message table", "SMTB"
	if d.extension == undefined {
		return nil, nil
	}
	messages, err := d.header(d.extension, nil)
	if err != nil {
		return nil, err
	}
	if kind == msgOldFill {
		kind = msgFill
	}
	for _, m := range messages {
		if m.kind != msgSharedTable {
			continue
		}
		c := d.cursor(m.body)
		c.skip(1)
		at, indexes := c.address(), c.u8()
		// The table has no version of its own: block takes that of the first index.
		if c, err = d.block(what, signature, at, int64(len(signature)+indexes*(14+2*d.offsetSize)+checksumSize)); err != nil {
			return nil, err
		}
		for range indexes {
			c.skip(1)
			kinds := c.u16()
			c.skip(10 + d.offsetSize)
			if heap := c.address(); kinds>>kind&1 != 0 {
				return d.fractalHeap(heap)
			}
			c.skip(1)
		}
	}
	return nil, nil
}
