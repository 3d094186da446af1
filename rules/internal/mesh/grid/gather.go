package grid

import (
	"context"
	"slices"
	"sync"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/work"
)

const (
	// window is the most values that Gather reads at once.
	window = 16 << 10
	// bridged is the widest gap that costs less to read than to skip.
	bridged = 512
)

var (
	singles = sync.Pool{New: func() any { return new([window]float32) }}
	doubles = sync.Pool{New: func() any { return new([window]float64) }}
)

// Gather reads the points at scattered positions, which must be below Len.
func (c *Coordinates) Gather(ctx context.Context, positions []int64) ([]Vector, error) {
	if !slices.IsSorted(positions) {
		sorted := slices.Sorted(slices.Values(positions))
		found, err := c.Gather(ctx, sorted)
		points := make([]Vector, len(found))
		for i := range points {
			place, _ := slices.BinarySearch(sorted, positions[i])
			points[i] = found[place]
		}
		return points, err
	}
	points := make([]Vector, len(positions))
	err := work.From(ctx).Each(ctx, len(c.Axes), func(_, axis int) error {
		array := c.Axes[axis].Array
		if array.Type == tree.R4 { // most values are read only to bridge a gap, and need no conversion
			return gatherAxis[float32](ctx, &singles, array, axis, positions, points)
		}
		return gatherAxis[float64](ctx, &doubles, array, axis, positions, points)
	})
	if err != nil {
		return nil, err
	}
	if c.System != Cartesian {
		for i := range points {
			c.ToCartesian(points[i][0:1], points[i][1:2], points[i][2:3])
		}
	}
	return points, nil
}

func gatherAxis[T float32 | float64](ctx context.Context, windows *sync.Pool, array *tree.Node, axis int, positions []int64, points []Vector) error {
	buffer := windows.Get().(*[window]T)
	defer windows.Put(buffer)
	for len(positions) > 0 && ctx.Err() == nil {
		n := runLength(positions)
		first, last := positions[0], positions[n-1]
		if err := tree.Read(array, buffer[:last-first+1], first); err != nil {
			return err
		}
		for i, position := range positions[:n] {
			points[i][axis] = float64(buffer[position-first])
		}
		positions, points = positions[n:], points[n:]
	}
	return ctx.Err()
}

// runLength is how many of the rising positions one read serves.
func runLength(positions []int64) int {
	first, n := positions[0], 1
	for n < len(positions) && positions[n]-first < window && positions[n]-positions[n-1] <= bridged {
		n++
	}
	return n
}
