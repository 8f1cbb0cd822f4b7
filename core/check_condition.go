package core

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/condition"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// ConditionError is a mistake in CheckOptions.Reach.
type ConditionError struct {
	Column  int // in characters, from 1
	Message string
}

func (e *ConditionError) Error() string { return fmt.Sprintf("column %d: %s", e.Column, e.Message) }

func parseCondition(text string, place func(name string) (int, error)) (*condition.Condition, error) {
	parsed, err := condition.Parse(text, place)
	if mistake, ok := errors.AsType[*condition.Error](err); ok {
		return nil, &ConditionError{mistake.Column, mistake.Message}
	}
	return parsed, err
}

func parseReachCondition(text string, doc *petri.Net, net *pt.Net) (*condition.Condition, error) {
	byID, byName := map[petri.ID]int{}, map[string][]int{}
	for p, id := range net.Places {
		byID[id] = p
		byName[doc.Label(id)] = append(byName[doc.Label(id)], p)
	}
	return parseCondition(text, func(name string) (int, error) {
		if p, ok := byID[doc.Resolve(petri.ID(name))]; ok {
			return p, nil
		}
		switch named := byName[name]; len(named) {
		case 0:
			return 0, noSuchPlaceError(name, text, doc, net)
		case 1:
			return named[0], nil
		default:
			return 0, fmt.Errorf("%d places are named %q; use an id, such as %q or %q",
				len(named), name, net.Places[named[0]], net.Places[named[1]])
		}
	})
}

func noSuchPlaceError(name, text string, doc *petri.Net, net *pt.Net) error {
	if slices.ContainsFunc(net.Transitions, func(t pt.Transition) bool { return string(t.ID) == name || doc.Label(t.ID) == name }) {
		return fmt.Errorf("%q is a transition, not a place", name)
	}
	for _, id := range net.Places {
		for _, whole := range [...]string{string(id), doc.Label(id)} {
			if name != "" && strings.HasPrefix(whole, name) && strings.Contains(text, whole) {
				return fmt.Errorf("no place has the id or name %q; if you mean %q, put it in quotes", name, whole)
			}
		}
	}
	return fmt.Errorf("no place has the id or name %q", name)
}
