package engine

import (
	"hash/maphash"

	"cgnscheck/internal/schema"
)

// soundName is a name that has passed the checks of a place. Those that see nothing but
// the name need not be made again, and are a quarter of all in a file of many zones.
type soundName struct {
	place *schema.Child
	name  string
}

// soundNames holds the most recent for each hash.
type soundNames [1024]soundName

var nameSeed = maphash.MakeSeed()

func (all *soundNames) slot(n soundName) *soundName {
	return &all[maphash.Comparable(nameSeed, n)%uint64(len(all))]
}
