//go:build !amd64 && !arm64

package explore

func prefetch(*uint32, *uint64) {}
