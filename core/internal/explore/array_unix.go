//go:build linux || darwin

package explore

import (
	"math"

	"golang.org/x/sys/unix"
)

// usableShare is the part of the memory limit that arrays may fill.
const usableShare = 1.0

// reserve returns zeroed address space, or nil if the system refuses.
func reserve(bytes int64) []byte {
	const addressable = min(math.MaxInt, 1<<40)
	mapped, err := unix.Mmap(-1, 0, int(min(bytes, addressable)), unix.PROT_READ|unix.PROT_WRITE,
		unix.MAP_PRIVATE|unix.MAP_ANON|unix.MAP_NORESERVE)
	if err != nil {
		return nil
	}
	adviseHugePages(mapped)
	return mapped
}

func release(mapped []byte) { _ = unix.Munmap(mapped) } // It fails only for memory that reserve did not return.
