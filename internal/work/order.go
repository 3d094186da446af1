package work

import (
	"context"
	"sync"
)

// ahead is how many results for each job may wait for an earlier one.
const ahead = 16

// InOrder computes n results side by side and hands them to deliver in order,
// one at a time. Only a few wait at once, so memory does not grow with n.
func InOrder[T any](ctx context.Context, p *Pool, n int, compute func(i int) T, deliver func(i int, result T) error) error {
	var (
		mu      sync.Mutex
		moved   = sync.NewCond(&mu)
		waiting = map[int]T{}
		next    int
		failure error
	)
	return p.Each(ctx, n, func(_, i int) error {
		var result T
		err := Guard(func() error {
			result = compute(i)
			return ctx.Err()
		})
		mu.Lock()
		defer mu.Unlock()
		if failure == nil {
			waiting[i], failure = result, err
		}
		for result, ready := waiting[next]; ready && failure == nil; result, ready = waiting[next] {
			delete(waiting, next)
			failure = Guard(func() error { return deliver(next, result) })
			next++
		}
		moved.Broadcast()
		for failure == nil && i-next > ahead*p.jobs {
			moved.Wait()
		}
		return failure
	})
}
