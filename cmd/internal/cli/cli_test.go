package cli_test

import "testing"

func TestWrongArgumentsAreAnsweredWithTheUsage(t *testing.T) {
	runOnInput(t, "", "check", "a.pnml", "b.pnml").want(2, "", "wrong number of arguments (2); usage: knit check FILE\n")
	runOnInput(t, "", "transform", "compose", "a.pnml").want(2, "", "usage: knit transform compose FIRST SECOND -o OUT\n")
}
