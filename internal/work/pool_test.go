package work

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestEachRunsEveryTaskOnce(t *testing.T) {
	for _, jobs := range []int{0, 1, 3, 16} {
		for _, n := range []int{0, 1, 2, 500} {
			p := NewPool(jobs, 1)
			runs, busy := make([]int, n), make([]atomic.Bool, p.Jobs())
			err := p.Each(t.Context(), n, func(worker, i int) error {
				if busy[worker].Swap(true) {
					return fmt.Errorf("worker %d has two tasks", worker)
				}
				runs[i]++
				runtime.Gosched()
				busy[worker].Store(false)
				return nil
			})
			for i, count := range runs {
				if count != 1 || err != nil {
					t.Fatalf("%d jobs: task %d of %d ran %d times: %v", jobs, i, n, count, err)
				}
			}
		}
	}
}

func TestNestedLoopsShareTheJobs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const jobs = 4
		p := NewPool(jobs, 1)
		var mu sync.Mutex
		running, most := 0, 0
		count := func(change int) {
			mu.Lock()
			defer mu.Unlock()
			running += change
			most = max(most, running)
		}
		err := p.Each(t.Context(), 2, func(_, outer int) error {
			return p.Each(t.Context(), 20+30*outer, func(_, _ int) error {
				count(1)
				time.Sleep(time.Second)
				count(-1)
				return nil
			})
		})
		if err != nil || most != jobs || p.spareJobs() != jobs-1 {
			t.Errorf("%d tasks ran at once, and %d jobs are spare: %v", most, p.spareJobs(), err)
		}
	})
}

func TestEachReturnsTheFirstFailure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var started atomic.Int64
		err := NewPool(4, 1).Each(t.Context(), 100, func(_, i int) error {
			started.Add(1)
			time.Sleep(time.Duration(100-i) * time.Second) // later tasks fail sooner
			return fmt.Errorf("task %d", i)
		})
		if fmt.Sprint(err) != "task 0" || started.Load() != 4 {
			t.Errorf("got %v after %d tasks", err, started.Load())
		}
	})
}

func TestEachCatchesPanics(t *testing.T) {
	err := NewPool(2, 1).Each(t.Context(), 4, func(_, _ int) error { panic("oops") })
	if caught, ok := errors.AsType[*PanicError](err); !ok || caught.Error() != "oops" || !strings.Contains(caught.Calls()[0], "pool_test.go:") {
		t.Errorf("got %v", err)
	}
}

func TestEachStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ran := 0
	err := NewPool(1, 1).Each(ctx, 10, func(_, _ int) error {
		ran++
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || ran != 1 {
		t.Errorf("got %v after %d tasks", err, ran)
	}
}

func TestReserve(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := NewPool(1, 100)
		reserve := func(bytes int64) (func(), error) {
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			return p.Reserve(ctx, bytes)
		}
		release, err := reserve(1000)
		if err != nil {
			t.Fatalf("a request above the budget: %v", err)
		}
		if _, err := reserve(1); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("a request while the budget is taken: %v", err)
		}
		release()
		if _, err := reserve(p.Budget()); err != nil {
			t.Errorf("a request after the release: %v", err)
		}
	})
}

func (p *Pool) spareJobs() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.spare
}

// The job of a task that waits must reach a loop whose caller is busy with a task.
func TestAWaitingTaskLendsItsJobAtOnce(t *testing.T) {
	pool, once := NewPool(2, 1), new(Once)
	bothStarted, secondRan := make(chan struct{}), make(chan struct{})
	var started atomic.Int32
	err := pool.Each(t.Context(), 2, func(_, _ int) error {
		if started.Add(1) == 2 {
			close(bothStarted)
		}
		<-bothStarted
		_, err := once.Do(pool, func() (any, error) {
			return nil, pool.Each(t.Context(), 2, func(_, i int) error {
				if i == 1 {
					close(secondRan)
				}
				<-secondRan
				return nil
			})
		})
		return err
	})
	if err != nil || pool.spareJobs() != 1 {
		t.Errorf("%v, with %d spare jobs", err, pool.spareJobs())
	}
}

func TestLargeFilesTakeTurns(t *testing.T) {
	pool := NewPool(4, 256<<20)
	release, err := pool.Admit(t.Context(), 1<<40)
	if err != nil {
		t.Fatal(err)
	}
	if pool.trees.TryAcquire(1) {
		t.Error("there is room beside a large file")
	}
	release()
	for range 4 { // these would wait for ever if small files took turns too
		if _, err := pool.Admit(t.Context(), 1<<20); err != nil {
			t.Fatal(err)
		}
	}
}
