package scene

import "testing"

func TestLargeCountsAreRounded(t *testing.T) {
	for count, want := range map[int64]string{999999: "999999", 1000000: "~1.0e6", 9999999: "~1.0e7", 1 << 40: "~1.1e12", 1<<63 - 1: "~9.2e18"} {
		if got := countText(count); got != want {
			t.Errorf("%d is written %s, want %s", count, got, want)
		}
	}
}
