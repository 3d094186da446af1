package expression

import (
	"hash/maphash"
	"math"
	"slices"
)

// Putting a number, a text or a list into an interface allocates, and that is
// most of what evaluation costs. Values never change, and a file repeats the
// same few sizes and words, so their boxes are used again.

var smallNumbers = func() (boxed [272]any) {
	for i := range boxed {
		boxed[i] = float64(i - 16)
	}
	return boxed
}()

func box(x float64) any {
	if x >= -16 && x < 256 && x == float64(int(x)) {
		return smallNumbers[int(x)+16]
	}
	return x
}

// Same reports, at a fixed cost, whether two values are surely equal.
func Same(a, b any) bool {
	switch x := a.(type) {
	case []any:
		y, isList := b.([]any)
		return isList && len(x) == len(y) && (len(x) == 0 || &x[0] == &y[0])
	case Row:
		return false
	default:
		return a == b
	}
}

const (
	shortVector = 9 // the sizes of a zone
	shortText   = 64
	recentBits  = 8
)

// boxes holds the most recent short vector and text for each hash.
type boxes struct {
	vectors, texts [1 << recentBits]any
	// lastText spares the hash when several checks in a row ask for one name.
	lastText any
}

var textSeed = maphash.MakeSeed()

func (b *boxes) text(value string) any {
	if len(value) > shortText {
		return value
	}
	if last, ok := b.lastText.(string); ok && last == value {
		return b.lastText
	}
	slot := &b.texts[maphash.String(textSeed, value)>>(64-recentBits)]
	if known, ok := (*slot).(string); !ok || known != value {
		*slot = value
	}
	b.lastText = *slot
	return *slot
}

// textOf is text for bytes, which it copies only if they are new.
func (b *boxes) textOf(value []byte) any {
	slot := b.texts[maphash.Bytes(textSeed, value)>>(64-recentBits)]
	if known, ok := slot.(string); ok && known == string(value) {
		return slot
	}
	return b.text(string(value))
}

// vector makes a list of numbers.
func (b *boxes) vector(values []float64) any {
	if len(values) == 0 {
		return emptyList
	} else if len(values) > shortVector {
		return boxAll(values)
	}
	hash := uint64(len(values))
	for _, value := range values {
		hash = (hash>>29 ^ hash ^ math.Float64bits(value)>>32) * 0x9e3779b97f4a7c15
	}
	slot := &b.vectors[hash>>(64-recentBits)]
	known, ok := (*slot).([]any)
	ok = ok && len(known) == len(values)
	for i := 0; ok && i < len(values); i++ {
		ok = known[i].(float64) == values[i]
	}
	if !ok {
		*slot = boxAll(values)
	}
	return *slot
}

func boxAll(values []float64) []any {
	list := make([]any, len(values))
	for i, value := range values {
		list[i] = box(value)
	}
	return list
}

var emptyList any = []any{}

// listOf makes a list of the items themselves.
func listOf(items []any) any {
	if len(items) == 0 {
		return emptyList
	}
	return items
}

// list makes a list of a copy of items.
func (b *boxes) list(items []any) any {
	var room [shortVector]float64
	values := room[:0]
	for _, item := range items {
		value, numeric := item.(float64)
		if !numeric || len(items) > shortVector {
			return slices.Clone(items)
		}
		values = append(values, value)
	}
	return b.vector(values)
}
