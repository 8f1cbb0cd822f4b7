package explore

import "unsafe"

// mapFrom is the size in bytes from which an array leaves Go's heap.
const mapFrom = 256 << 10

// array is a slice that grows without copying once it is large, and whose memory
// goes back to the system at once: it then lives in reserved address space, of
// which only the pages written to cost anything.
type array[T uint32 | uint64] struct {
	items  []T
	mapped []byte
}

// grow lengthens the array to at least n items; the new ones are zero. It will never
// be asked for more than the given bytes. Slices of the old items stay readable.
func (a *array[T]) grow(n int, most int64) {
	if n <= len(a.items) {
		return
	}
	old, size := a.items, int(unsafe.Sizeof(T(0)))
	if n*size >= mapFrom && a.mapped == nil {
		if a.mapped = reserve(max(most, int64(n*size))); a.mapped != nil {
			a.items = unsafe.Slice((*T)(unsafe.Pointer(&a.mapped[0])), len(a.mapped)/size)
		}
	}
	if n > len(a.items) {
		a.items = make([]T, max(n, len(old)+len(old)/2))
	}
	copy(a.items, old)
}

func (a *array[T]) free() {
	if a.mapped != nil {
		release(a.mapped)
	}
	*a = array[T]{}
}
