//go:build unix

package reduce

import (
	"context"
	"runtime"
	"syscall"
	"testing"
	"time"
)

// processorTime measures f by the time that it keeps processors busy, garbage collection included, which other programs disturb least.
func processorTime(b *testing.B, f func()) time.Duration {
	now := func() time.Duration {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	runtime.GC()
	start := now()
	f()
	return now() - start
}

// BenchmarkScaling reduces 20,000 and 200,000 nodes, keeping the default goal, and reports the mean
// time of each and their ratio. The small net is reduced ten times in a row, so both meet the collector.
func BenchmarkScaling(b *testing.B) {
	for _, shape := range largeShapes {
		b.Run(shape.name, func(b *testing.B) {
			var small, large loom
			shape.grow(&small, 20_000)
			shape.grow(&large, 200_000)
			var smallTime, largeTime time.Duration
			for b.Loop() {
				smallTime += processorTime(b, func() {
					for range 10 {
						Net(context.Background(), &small.Net, behaviour, nil, Catalog)
					}
				}) / 10
				largeTime += processorTime(b, func() { Net(context.Background(), &large.Net, behaviour, nil, Catalog) })
			}
			b.ReportMetric(smallTime.Seconds()*1000/float64(b.N), "ms/20k")
			b.ReportMetric(largeTime.Seconds()*1000/float64(b.N), "ms/200k")
			b.ReportMetric(float64(largeTime)/float64(smallTime), "ratio")
		})
	}
}
