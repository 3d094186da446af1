package unstructured

import (
	"iter"
	"math/bits"
	"slices"
	"sync/atomic"
)

// bitset is a set of small numbers. has, add, fill and within are safe for concurrent use,
// and a nil set is empty.
type bitset []uint64

func newBitset(size int32) bitset { return make(bitset, size/64+1) }

func (b bitset) has(i int32) bool {
	word := uint32(i) / 64
	return int(word) < len(b) && atomic.LoadUint64(&b[word])>>(uint32(i)%64)&1 != 0
}

func (b bitset) add(i int32) {
	word, bit := &b[uint32(i)/64], uint64(1)<<(uint32(i)%64)
	if atomic.LoadUint64(word)&bit == 0 {
		atomic.OrUint64(word, bit)
	}
}

// addWord adds the members that one word has.
func (b bitset) addWord(word uint32, members uint64) {
	if held := &b[word]; members&^atomic.LoadUint64(held) != 0 {
		atomic.OrUint64(held, members)
	}
}

// mark tells which elements of a run are in the set.
func (b bitset) mark(r *run, members []bool) {
	clear(members)
	for i := range b.within(r.first, r.first+int32(len(members))) {
		members[i-r.first] = true
	}
}

// toggleFaces toggles those that a run of polyhedra names. It is not safe for concurrent use.
func (b bitset) toggleFaces(r *run) {
	for i := range r.count {
		for _, place := range r.elementPlaces(i) {
			if face := uint32(faceOrdinal(place)); int(face/64) < len(b) { // none is beyond any set
				b[face/64] ^= 1 << (face % 64)
			}
		}
	}
}

// union is the members of two sets of one size. It changes neither.
func (b bitset) union(other bitset) bitset {
	if b == nil || other != nil && &b[0] == &other[0] {
		return other
	}
	if other != nil {
		b = slices.Clone(b)
	}
	for w, word := range other {
		b[w] |= word
	}
	return b
}

// batch adds rising numbers to a set that other goroutines add to, a word at a time.
type batch struct {
	set  bitset
	word uint32
	bits uint64
}

func (b *batch) add(i int32) {
	if word := uint32(i) / 64; word != b.word {
		b.flush()
		b.word = word
	}
	b.bits |= 1 << (uint32(i) % 64)
}

func (b *batch) flush() {
	b.set.addWord(b.word, b.bits)
	b.bits = 0
}

// words gives the words that hold from up to end, with masks for those bits.
func (b bitset) words(from, end int32) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		for w := int(from / 64); w < len(b) && w*64 < int(end); w++ {
			mask := ^uint64(0) << max(int(from)-w*64, 0)
			mask &= ^uint64(0) >> max(w*64+64-int(end), 0)
			if !yield(w, mask) {
				return
			}
		}
	}
}

func (b bitset) fill(from, end int32) {
	for w, mask := range b.words(from, end) {
		atomic.OrUint64(&b[w], mask)
	}
}

func (b bitset) count(from, end int32) (count int64) {
	for w, mask := range b.words(from, end) {
		count += int64(bits.OnesCount64(b[w] & mask))
	}
	return count
}

// within gives the members from up to end, rising.
func (b bitset) within(from, end int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for w, mask := range b.words(from, end) {
			for rest := atomic.LoadUint64(&b[w]) & mask; rest != 0; rest &= rest - 1 {
				if !yield(int32(w*64 + bits.TrailingZeros64(rest))) {
					return
				}
			}
		}
	}
}

// subset numbers the members of a set from 0, so that a table need only have
// room for them. A nil subset holds every number, each in its own place.
type subset struct {
	members bitset
	before  []int32 // how many members the earlier words have
	size    int
}

func newSubset(members bitset) *subset {
	s := &subset{members: members, before: make([]int32, len(members))}
	for w, word := range members {
		s.before[w] = int32(s.size)
		s.size += bits.OnesCount64(word)
	}
	return s
}

func (s *subset) has(i int32) bool { return s == nil || s.members.has(i) }

func (s *subset) meets(from, end int32) bool { return s == nil || s.members.count(from, end) > 0 }

// place is where a member comes in the table.
func (s *subset) place(i int32) int32 {
	if s == nil {
		return i
	}
	word := uint32(i) / 64
	return s.before[word] + int32(bits.OnesCount64(s.members[word]&(1<<(uint32(i)%64)-1)))
}
