//go:build !linux && !darwin

package explore

// usableShare leaves room for the copies that growing on Go's heap makes.
const usableShare = 0.4

func reserve(int64) []byte { return nil }

func release([]byte) {}
