package cli

import (
	"path/filepath"
	"testing"
)

func TestTransformCommand(t *testing.T) {
	for line, phrase := range map[string]string{
		"insert @zeng-ex31-before.net --with @zeng-ex31-after.net --json":                    `"after":{"p2":1,"p3":1,"p4":1,"p5":1,"p6":1}`,
		"insertion @zeng-thm33-before.net --with @zeng-thm33-after.net":                      "broken at c",
		"eliminate @zeng-ex31-after.net --nodes p5,p6,t4,t5":                                 "becomes p2 + p3 + p4 = 0",
		"replace @zeng-ex54-before.net --nodes t2,t3,t4 --with @zeng-ex54-after.net":         "(Zeng 1994, Thm 5.4) extended t2 + t3 + t4 becomes u2 + u3",
		"merge @zeng-ex53-before.net --nodes p2,p3 --as q":                                   "(Zeng 1994, Thm 5.3) kept t1 + t3",
		"compose @zeng-transport-left.net @zeng-transport-right.net --tokens max":            "p1_b + p2_b + p4_b + p5_b = 1",
		"compose @zeng-ex61-left.net @zeng-ex61-right.net --fuse transitions --pair t2=u1":   "7 places and 6 transitions",
		"decompose @zeng-cp-new-cycle-result.net --part t1 --rest OUT/second.pnml":           "broken, in the first part t1 + u1",
		"decompose @zeng-ct-new-invariant-result.net --part a --rest OUT/second.pnml --json": `"nodes":["t1","t2"]`,
	} {
		dir := checkOnRefinementCases(t, "transform "+line+" -o OUT/t.pnml", 0, phrase)
		checkOnRefinementCases(t, "info "+filepath.Join(dir, "t.pnml"), 0)
	}
	checkOnRefinementCases(t, "transform isolatable @zeng-fpi-weighted.net", 0, "a isolatable", "b non-isolatable the other arcs of t1")
	checkOnRefinementCases(t, "transform fpi @zeng-fpi-backtrack.net --json --steps", 0, `"invariants":[{"a":1,"c":1}]`, `"move":"found"`)
	checkOnRefinementCases(t, "transform fpi @zeng-fpi-weighted.net --steps", 0, "Dead end", "weights 0 and 1: 0")
}

func TestTransformCommandRefuses(t *testing.T) {
	for line, phrase := range map[string]string{
		"eliminate @zeng-ex31-after.net --nodes typo":                           `"typo"`,
		"merge @zeng-ex31-after.net --nodes p1,t1":                              "one kind",
		"merge @zeng-ex31-after.net --nodes p1":                                 "two nodes or more",
		"merge @zeng-ex31-after.net --nodes p1,p2 --as p3":                      `"p3" is used twice`,
		"replace @zeng-ex31-before.net --nodes p1 --with @zeng-ex31-after.net":  "only by places",
		"compose @zeng-ex61-left.net @zeng-ex61-right.net --fuse transitions":   "--pair",
		"compose @zeng-ex61-left.net @zeng-ex61-right.net --pair p=p,p=q2":      "two pairs",
		"compose @zeng-ex61-left.net @zeng-ex61-right.net --pair p=u1":          `no place with the id "u1"`,
		"decompose @zeng-ex61-left.net --part t1,t2,t3 --rest OUT/second.pnml":  "no transition is left",
		"decompose @zeng-ex61-left.net --part t1 --rest OUT/absent/second.pnml": "absent",
	} {
		checkOnRefinementCases(t, "transform "+line+" -o OUT/t.pnml", exitRefused, phrase)
	}
	for _, line := range []string{
		"", "typo", "merge @zeng-ex31-after.net -o OUT/t.pnml", "merge @zeng-ex31-after.net --nodes p1,p2",
		"decompose @zeng-ex61-left.net --part t1 -o OUT/t.pnml", "decompose @zeng-ex61-left.net --part t1 -o OUT/t.pnml --rest OUT/t.pnml",
		"compose @zeng-ex61-left.net @zeng-ex61-right.net --tokens typo -o OUT/t.pnml",
	} {
		checkOnRefinementCases(t, "transform "+line, exitUsage)
	}
}
