package explore

import "golang.org/x/sys/unix"

// adviseHugePages spares random accesses most of their address translations.
func adviseHugePages(mapped []byte) { _ = unix.Madvise(mapped, unix.MADV_HUGEPAGE) } // Small pages work too.
