package core

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/condition"
	"github.com/knitnet/knitnet/core/internal/pt"
)

// parseCondition reads a condition on the unfolding, in which a coloured place stands for all its tokens.
func (u *Unfolding) parseCondition(text string, net *pt.Net) (*condition.Condition, error) {
	var groups [][]int
	parsed, err := parseCondition(text, func(name string) (int, error) {
		group, err := u.placesNamed(name, net)
		groups = append(groups, group)
		return len(groups) - 1, err
	})
	if err != nil {
		return nil, err
	}
	return parsed, spreadOverGroups(parsed, groups)
}

// placesNamed finds no place for a colour that can never be there.
func (u *Unfolding) placesNamed(name string, net *pt.Net) ([]int, error) {
	matches, err := u.names.Matcher(name)
	if err != nil {
		return nil, err
	}
	var group []int
	for p, id := range net.Places {
		if token, ok := u.names.Token(id); ok && matches(token) {
			group = append(group, p)
		}
	}
	return group, nil
}

func spreadOverGroups(c *condition.Condition, groups [][]int) error {
	const largestFactor = 1 << 40
	var terms []condition.Term
	for _, term := range c.Sum.Terms {
		if max(term.Factor, -term.Factor) > largestFactor {
			return &ConditionError{1, "a factor is too large for a coloured net"}
		}
		for _, p := range groups[term.Place] {
			terms = append(terms, condition.Term{Place: p, Factor: term.Factor})
		}
	}
	slices.SortFunc(terms, func(a, b condition.Term) int { return a.Place - b.Place })
	c.Sum.Terms = nil
	for _, term := range terms {
		if last := len(c.Sum.Terms) - 1; last >= 0 && c.Sum.Terms[last].Place == term.Place {
			c.Sum.Terms[last].Factor += term.Factor
		} else {
			c.Sum.Terms = append(c.Sum.Terms, term)
		}
	}
	c.Sum.Terms = slices.DeleteFunc(c.Sum.Terms, func(term condition.Term) bool { return term.Factor == 0 })
	for _, part := range c.Parts {
		if err := spreadOverGroups(part, groups); err != nil {
			return err
		}
	}
	return nil
}
