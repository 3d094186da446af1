package work

import (
	"sync"
	"sync/atomic"
)

// Once holds a result that several tasks of a pool need.
type Once struct {
	computing sync.Mutex
	done      atomic.Bool
	value     any
	err       error
}

// Do runs compute if it is the first to ask. Whoever has to wait for that lends
// its job to the pool meanwhile.
func (o *Once) Do(p *Pool, compute func() (any, error)) (any, error) {
	if o.done.Load() {
		return o.value, o.err
	}
	if !o.computing.TryLock() {
		p.idle(o.computing.Lock)
	}
	defer o.computing.Unlock()
	if !o.done.Load() {
		o.err = Guard(func() (err error) {
			o.value, err = compute()
			return err
		})
		o.done.Store(true)
	}
	return o.value, o.err
}
