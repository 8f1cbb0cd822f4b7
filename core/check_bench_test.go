package core

import (
	"testing"

	"github.com/knitnet/knitnet/core/internal/nettest"
)

// BenchmarkCheckSmall shows the overhead of a check, which an editor pays after every edit.
func BenchmarkCheckSmall(b *testing.B) {
	net := nettest.Philosophers(3)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Check(b.Context(), net, CheckOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}
