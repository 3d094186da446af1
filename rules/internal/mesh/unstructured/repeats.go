package unstructured

import (
	"math/bits"
	"slices"
)

// filterBits for each value leave about one in a hundred to be sorted by hasRepeats.
const filterBits = 16

// hasRepeats reports whether a hash other than 0 occurs twice, and spoils the list.
func hasRepeats(hashes []uint64) bool {
	// A hash that the filter seems to have already moves to the front.
	seen, suspects := newHashFilter(len(hashes)), 0
	for i, hash := range hashes {
		if seen.mayHave(hash) && hash != 0 {
			hashes[i], hashes[suspects] = hashes[suspects], hash
			suspects++
		}
		seen.add(hash)
	}
	// So do the others that may equal one of those. This filter stays in the cache.
	suspected := newHashFilter(4 * suspects)
	for _, hash := range hashes[:suspects] {
		suspected.add(hash)
	}
	for _, hash := range hashes[suspects:] {
		if suspected.mayHave(hash) && hash != 0 {
			hashes[suspects] = hash
			suspects++
		}
	}
	slices.Sort(hashes[:suspects])
	return len(slices.Compact(hashes[:suspects])) < suspects
}

// hashFilter is a Bloom filter in which the three bits of a hash lie in one word.
type hashFilter []uint64

func newHashFilter(hashes int) hashFilter { return make(hashFilter, hashes*filterBits/64+1) }

func (f hashFilter) find(hash uint64) (word *uint64, mask uint64) {
	i, _ := bits.Mul64(hash, uint64(len(f)))
	return &f[i], 1<<(hash>>8%64) | 1<<(hash>>14%64) | 1<<(hash>>20%64)
}

func (f hashFilter) add(hash uint64) {
	word, mask := f.find(hash)
	*word |= mask
}

func (f hashFilter) mayHave(hash uint64) bool {
	word, mask := f.find(hash)
	return *word&mask == mask
}
