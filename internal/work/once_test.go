package work

import (
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestOnceLendsTheJobOfWhoeverWaits(t *testing.T) {
	pool, once := NewPool(2, 1), new(Once)
	var computed atomic.Int64
	err := pool.Each(t.Context(), 2, func(_, _ int) error {
		value, err := once.Do(pool, func() (any, error) {
			for pool.spareJobs() == 0 { // until the other task waits
				runtime.Gosched()
			}
			return computed.Add(1), nil
		})
		if value != int64(1) {
			t.Errorf("got %v", value)
		}
		return err
	})
	if err != nil || pool.spareJobs() != 1 {
		t.Errorf("%v, with %d spare jobs", err, pool.spareJobs())
	}
}

func TestOnceHandsAPanicToAll(t *testing.T) {
	pool, once := NewPool(1, 1), new(Once)
	for range 2 {
		var crash *PanicError
		if _, err := once.Do(pool, func() (any, error) { panic("on purpose") }); !errors.As(err, &crash) {
			t.Errorf("got %v", err)
		}
	}
}
