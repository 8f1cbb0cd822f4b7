package cli_test

import "testing"

func TestInfoResolvesReferences(t *testing.T) {
	const paged = `<pnml><net id="n"><page id="g"><place id="p"><initialMarking>2</initialMarking></place><transition id="t"/><arc id="a" source="p" target="t"/></page>
		<page id="h"><referencePlace id="r" ref="p"/><arc id="b" source="r" target="t"/></page></net></pnml>`
	runOnInput(t, paged, "info", "-", "--json").want(0, `{"kind":"pt","format":"pnml","id":"n","name":"","places":1,"transitions":1,"arcs":1,"tokens":2,`, "")
	runOnInput(t, paged, "info", "-").want(0, "Tokens       2\nPages        2\n", "")
}

func TestInfoSumsTokensBeyond64Bits(t *testing.T) {
	runOnInput(t, "pl p (9E) pl q (9E) pl r (9E)", "info", "-", "--json").want(0, `"tokens":27000000000000000000,`, "")
}

func TestInfoNamesWhatIsNotUsed(t *testing.T) {
	runOnInput(t, "tr t [1,2] p?-1 ->", "info", "-", "--json").want(0, `"ignored":["time intervals"]`, "not used in firing or analysis: time intervals")
}

func TestNetFlagPicksANet(t *testing.T) {
	const two = `<pnml><net id="a"/><net id="b"><place id="p"/></net></pnml>`
	runOnInput(t, two, "info", "-", "--json").want(0, `"places":0`, "holds 2 nets")
	runOnInput(t, two, "info", "-", "--json", "--net", "b").want(0, `"places":1`, "")
	runOnInput(t, two, "info", "-", "--net", "c").want(1, "", `there is no net "c"; the file holds "a", "b"`)
}
