package work

import "sync/atomic"

// Once holds a result that several tasks of a pool need.
type Once struct {
	started atomic.Bool
	done    chan struct{}
	value   any
	err     error
}

// NewOnce returns a Once that has no result yet.
func NewOnce() *Once { return &Once{done: make(chan struct{})} }

// Do runs compute if it is the first to ask. Whoever has to wait for that lends
// its job to the pool meanwhile.
func (o *Once) Do(p *Pool, compute func() (any, error)) (any, error) {
	if o.started.CompareAndSwap(false, true) {
		o.err = Guard(func() (err error) {
			o.value, err = compute()
			return err
		})
		close(o.done)
	}
	select {
	case <-o.done:
	default:
		p.idle(func() { <-o.done })
	}
	return o.value, o.err
}
