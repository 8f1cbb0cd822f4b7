//go:build amd64 || arm64

package explore

// prefetch asks for two cache lines and, unlike a load, does not wait for them.
//
//go:noescape
func prefetch(slot *uint32, state *uint64)
