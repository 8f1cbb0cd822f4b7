package cli

import "testing"

func TestInvariantsCommand(t *testing.T) {
	checkOnForkJoin(t, "invariants --json", 0, `{"complete":true,"sums":[2,2],"invariants":[{"i":1,"a":1,"o":1},{"i":1,"b":1,"o":1}]}`)
	checkOnForkJoin(t, "invariants --json --of transitions --basis", 0, `{"complete":true,"invariants":[{"fork":1,"join":1,"back":1}]}`)
	checkOnForkJoin(t, "invariants --json --timeout 1ns", 0, `{"complete":false,"reason":"the time limit was reached","invariants":[]}`)
	checkOnForkJoin(t, "invariants", 0, "start [i] + a + o = 2", "Minimal place invariants: 2")
	checkOnForkJoin(t, "invariants --memory 10B", 0, "0 so far; the memory limit was reached")
	checkOnForkJoin(t, "invariants --of arcs", exitUsage, `--of takes places or transitions, not "arcs"`)
}
