package grid

// Mix spreads a number over 64 bits, so that sums of such numbers rarely agree by chance.
// It leaves 0 as it is, so a caller adds 1 to what may be 0.
func Mix(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}

// Edges sums up the edges round a polygon. Over the faces of a closed surface,
// undirected toggles back to 0. If they all face one way, directed adds up to 0 too.
// An edge from a vertex to itself counts for nothing.
func Edges[Vertex int32 | int64](corners []Vertex) (directed, undirected uint64) {
	from := Mix(uint64(corners[len(corners)-1]))
	for _, corner := range corners {
		to := Mix(uint64(corner))
		step := to - from // the reverse has the same square, and the opposite cube
		directed, undirected, from = directed+step*step*step, undirected^step*step, to
	}
	return directed, undirected
}
