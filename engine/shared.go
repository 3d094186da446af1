package engine

import "cgnscheck/internal/work"

// Shared computes a value once for a node and a key, however many passes of the
// run ask for it. A nil node stands for the whole file. Any other is best given few keys.
func Shared[T any](p *Pass, n *Node, key string, compute func() (T, error)) (T, error) {
	value, err := p.run.once(n, key).Do(p.run.pool, func() (any, error) { return compute() })
	result, _ := value.(T) // there is none after a panic
	return result, err
}

// sharedValue is an item of a node's list.
type sharedValue struct {
	work.Once
	key  string
	next *sharedValue
}

func (r *run) once(n *Node, key string) *work.Once {
	if n == nil {
		once, found := r.shared.Load(key)
		if !found {
			once, _ = r.shared.LoadOrStore(key, new(work.Once))
		}
		return once.(*work.Once)
	}
	for {
		first := n.shared.Load()
		for v := first; v != nil; v = v.next {
			if v.key == key {
				return &v.Once
			}
		}
		n.shared.CompareAndSwap(first, &sharedValue{key: key, next: first})
	}
}
