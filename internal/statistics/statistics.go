// Package statistics finds the extremes and the sum of a numeric array of any
// size. Its memory does not grow with the array, and its result does not depend
// on the number of jobs.
package statistics

import (
	"context"
	"math"
	"slices"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/scan"
	"cgnscheck/internal/work"
)

// Extreme is a value, and the first position that has it, from 0. The position is
// -1 if there is no such value.
type Extreme struct {
	Value    float64
	Position int64
}

// Array describes the values of an array.
type Array struct {
	// Min and Max leave out NaN. FirstNaN is its position, or -1.
	Min, Max Extreme
	FirstNaN int64
	Sum      float64
}

var empty = Array{Min: Extreme{math.Inf(1), -1}, Max: Extreme{math.Inf(-1), -1}, FirstNaN: -1}

// Of reads an array of integers or real numbers.
func Of(ctx context.Context, array *tree.Node) (Array, error) {
	if array.Type == tree.R4 {
		return of[float32](ctx, array)
	}
	return of[float64](ctx, array)
}

func of[T scan.Float](ctx context.Context, array *tree.Node) (Array, error) {
	count := min(array.Len(), 1<<42)
	parts := slices.Repeat([]Array{empty}, int((count+scan.TaskSize-1)/scan.TaskSize))
	err := scan.Blocks(ctx, work.From(ctx), array, count, func(first int64, values []T) {
		addBlock(&parts[first/scan.TaskSize], first, values)
	})
	total := empty
	for _, part := range parts {
		total.add(part)
	}
	return total, err
}

// add takes in the statistics of later values.
func (a *Array) add(later Array) {
	if later.Min.Value < a.Min.Value || a.Min.Position < 0 {
		a.Min = later.Min
	}
	if later.Max.Value > a.Max.Value || a.Max.Position < 0 {
		a.Max = later.Max
	}
	if a.FirstNaN < 0 {
		a.FirstNaN = later.FirstNaN
	}
	a.Sum += later.Sum
}

func addBlock[T scan.Float](total *Array, first int64, values []T) {
	position := func(is func(T) bool) int64 {
		if i := slices.IndexFunc(values, is); i >= 0 {
			return first + int64(i)
		}
		return -1
	}
	// Positions are sought only where they matter, which is in few blocks.
	low, high, sum := reduce(values)
	found := empty
	if found.Sum = sum; float64(low) < total.Min.Value || total.Min.Position < 0 {
		found.Min = Extreme{float64(low), position(func(v T) bool { return v == low })}
	}
	if float64(high) > total.Max.Value || total.Max.Position < 0 {
		found.Max = Extreme{float64(high), position(func(v T) bool { return v == high })}
	}
	if math.IsNaN(sum) && total.FirstNaN < 0 {
		found.FirstNaN = position(func(v T) bool { return math.IsNaN(float64(v)) })
	}
	total.add(found)
}

func reduce[T scan.Float](values []T) (low, high T, sum float64) {
	low, high = T(math.Inf(1)), T(math.Inf(-1))
	for _, v := range values {
		if v < low {
			low = v
		}
		if v > high {
			high = v
		}
		sum += float64(v)
	}
	return low, high, sum
}

// IndexOf turns a position, from 0, into the indices of an array, from 1.
func IndexOf(position int64, dims []int64) (index []int64) {
	for _, size := range dims {
		index, position = append(index, position%size+1), position/size
	}
	return index
}
