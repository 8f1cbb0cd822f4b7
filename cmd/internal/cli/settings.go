package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// setting is one --set.
type setting struct {
	name  string
	value int64
}

// settings is the flag --set.
type settings []setting

func (s *settings) Type() string { return "settings" }

func (s *settings) String() string { return "" }

func (s *settings) Set(text string) error {
	for pair := range strings.SplitSeq(text, ",") {
		name, number, _ := strings.Cut(pair, "=")
		value, err := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
		if err != nil {
			return fmt.Errorf("write a name and a whole number, such as n=5, not %q", pair)
		}
		*s = append(*s, setting{strings.TrimSpace(name), value})
	}
	return nil
}

// applyTo gives a coloured net's parameters their values.
func (s *settings) applyTo(net *petri.Net) (*petri.Net, error) {
	if len(*s) == 0 {
		return net, nil
	}
	if err := net.Require(petri.Symmetric); err != nil {
		return nil, err
	}
	return net.Edit(func(b *petri.Builder) (err error) {
		info := net.Info()
		for _, one := range *s {
			if info.Declarations, err = colour.WithParameter(info.Declarations, one.name, one.value); err != nil {
				return err
			}
		}
		b.SetInfo(info)
		if problems := colour.Problems(b.Net()); problems != nil && colour.Problems(net) == nil {
			return problems[0]
		}
		return nil
	})
}
