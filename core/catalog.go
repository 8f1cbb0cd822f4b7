package core

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/reduce"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// Rule describes one way to make a net smaller.
type Rule struct {
	Name   string `json:"name"`
	Title  string `json:"title"`
	Family string `json:"family"`
	Doc    string `json:"doc"`
	Source string `json:"source"`
	// Conditions lists what must hold for the rule to apply. Some count only when a certain property is kept.
	Conditions []string `json:"conditions"`
	// Preserves lists what the rule can keep: these have the same answer before and after, on every net.
	Preserves []Property `json:"preserves"`
	// Kind is the kind of net that the rule is for, as petri.NetKind.String names it.
	Kind string `json:"kind"`
}

// Rules returns every reduction rule, family by family.
func Rules() []Rule {
	rules := make([]Rule, len(reduce.Catalog))
	for i, r := range reduce.Catalog {
		rules[i] = describeRule(r)
	}
	for _, kind := range slices.Sorted(maps.Keys(documentRules)) {
		for _, r := range documentRules[kind].Rules {
			rules = append(rules, describeDocumentRule(kind, r))
		}
	}
	return rules
}

func describeRule(r *rule.Rule) Rule {
	return Rule{r.Name, r.Title, r.Family, r.Doc, r.Source, slices.Clone(r.Conditions), goalProperties(r.Keeps | r.OnRequest), petri.PT.String()}
}

func checkRuleNames(names []string) error {
	var known, families []string
	for _, r := range Rules() {
		known, families = append(known, r.Name), append(families, r.Family)
	}
	for _, name := range names {
		if !slices.Contains(known, name) && !slices.Contains(families, name) {
			return fmt.Errorf("there is no rule or family %q; the families are %s", name, strings.Join(slices.Compact(families), ", "))
		}
	}
	return nil
}

// checkRulesFor also refuses a choice of rules that are all for other kinds of net.
func checkRulesFor(kind petri.NetKind, names []string) error {
	if err := checkRuleNames(names); err != nil || len(names) == 0 {
		return err
	}
	if !slices.ContainsFunc(Rules(), func(r Rule) bool { return r.Kind == kind.String() && ruleChosen(names, r.Name, r.Family) }) {
		return fmt.Errorf("the rules chosen (%s) are not for %s nets", strings.Join(names, ", "), kind.Title())
	}
	return nil
}

func ruleChosen(names []string, name, family string) bool {
	return names == nil || slices.Contains(names, name) || slices.Contains(names, family)
}

// selectRules returns the P/T rules with the given names or families, in the catalog's order; nil selects all.
func selectRules(names []string) ([]*rule.Rule, error) {
	if names == nil {
		return reduce.Catalog, nil
	}
	return slices.DeleteFunc(slices.Clone(reduce.Catalog), func(r *rule.Rule) bool { return !ruleChosen(names, r.Name, r.Family) }), checkRulesFor(petri.PT, names)
}

func ruleNamed(name string) *rule.Rule {
	if i := slices.IndexFunc(reduce.Catalog, func(r *rule.Rule) bool { return r.Name == name }); i >= 0 {
		return reduce.Catalog[i]
	}
	return nil
}
