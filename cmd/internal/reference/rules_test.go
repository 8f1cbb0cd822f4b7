package reference

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
)

const rulesIntroduction = `# Rules

Every reduction rule, as ` + "`knit rules`" + ` prints it. [Reduction](reduction.md) says how to apply them.
A property that a rule can keep has the same answer before and after the step. A condition that
names a property counts only when that property is kept.

| Family | Kind of net | Rules |
|---|---|---|
`

func TestRulesPageIsCurrent(t *testing.T) {
	var families []string
	members := map[string][]core.Rule{}
	for _, rule := range core.Rules() {
		if members[rule.Family] == nil {
			families = append(families, rule.Family)
		}
		members[rule.Family] = append(members[rule.Family], rule)
	}
	var index, rules strings.Builder
	for _, family := range families {
		fmt.Fprintf(&rules, "\n## Family %s\n", family)
		var links []string
		for _, rule := range members[family] {
			links = append(links, fmt.Sprintf("[%s](#%[1]s)", rule.Name))
			describeRule(&rules, rule)
		}
		fmt.Fprintf(&index, "| `%s` | `%s` | %s |\n", family, members[family][0].Kind, strings.Join(links, ", "))
	}
	checkCurrent(t, "rules.md", generatedNotice+rulesIntroduction+index.String()+rules.String(), `Run "make generate".`)
}

func describeRule(w io.Writer, rule core.Rule) {
	prose := strings.NewReplacer("*", `\*`, "_", `\_`, "<", `\<`).Replace
	fmt.Fprintf(w, "\n### %s\n\n**%s.** %s It applies if:\n\n", rule.Name, prose(rule.Title), prose(rule.Doc))
	for _, condition := range rule.Conditions {
		fmt.Fprintf(w, "- %s\n", prose(condition))
	}
	kept := make([]string, len(rule.Preserves))
	for i, property := range rule.Preserves {
		kept[i] = "`" + string(property) + "`"
	}
	fmt.Fprintf(w, "\nCan keep %s. Source: %s.\n", strings.Join(kept, ", "), prose(strings.TrimSuffix(rule.Source, ".")))
}
