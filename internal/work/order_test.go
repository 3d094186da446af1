package work

import (
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestInOrderWaitsForASlowResult(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const jobs, n = 3, 500
		var computed atomic.Int64
		next := 0
		err := InOrder(t.Context(), NewPool(jobs, 1), n, func(i int) int {
			if i == 0 {
				time.Sleep(time.Second)
			}
			computed.Add(1)
			return 2 * i
		}, func(i, result int) error {
			if waiting := computed.Load() - int64(i); i != next || result != 2*i || waiting > (ahead+1)*jobs {
				t.Errorf("result %d, %d, came in place %d with %d waiting", i, result, next, waiting)
			}
			next++
			return nil
		})
		if err != nil || next != n {
			t.Errorf("%d results were delivered: %v", next, err)
		}
	})
}

func TestInOrderStopsAtAFailure(t *testing.T) {
	full, last := errors.New("the disk is full"), 0
	err := InOrder(t.Context(), NewPool(3, 1), 500, func(i int) int { return i }, func(i, _ int) error {
		if last = i; i == 7 {
			return full
		}
		return nil
	})
	if !errors.Is(err, full) || last != 7 {
		t.Errorf("got %v, and the last result was %d", err, last)
	}
	err = InOrder(t.Context(), NewPool(3, 1), 500, func(i int) int { return 1 / i }, func(_, _ int) error { return nil })
	if _, ok := errors.AsType[*PanicError](err); !ok {
		t.Errorf("a panic gives %v", err)
	}
}
