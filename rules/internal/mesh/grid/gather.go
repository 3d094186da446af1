package grid

import (
	"context"
	"slices"
	"sync"

	"cgnscheck/backends/tree"
)

const (
	// window is the most values that Gather reads at once.
	window = 16 << 10
	// bridged is the widest gap that costs less to read than to skip.
	bridged = 512
)

var windows = sync.Pool{New: func() any { return new([window]float64) }}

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
	buffer := windows.Get().(*[window]float64)
	defer windows.Put(buffer)
	for axis := range c.Axes {
		for done := 0; done < len(positions); {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			run := positions[done:][:runLength(positions[done:])]
			first, last, to := run[0], run[len(run)-1], points[done:][:len(run)]
			if err := tree.Read(c.Axes[axis].Array, buffer[:last-first+1], first); err != nil {
				return nil, err
			}
			for i, position := range run {
				to[i][axis] = buffer[position-first]
			}
			done += len(run)
		}
	}
	if c.System != Cartesian {
		for i := range points {
			c.ToCartesian(points[i][0:1], points[i][1:2], points[i][2:3])
		}
	}
	return points, nil
}

// runLength is how many of the rising positions one read serves.
func runLength(positions []int64) int {
	first, last := positions[0], positions[len(positions)-1]
	if last-first <= bridged {
		return len(positions)
	}
	n := 1
	for n < len(positions) && positions[n]-first < window && positions[n]-positions[n-1] <= bridged {
		n++
	}
	return n
}
