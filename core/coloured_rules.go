package core

import (
	"github.com/knitnet/knitnet/core/internal/symbolic/rules"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { documentRules[petri.Symmetric] = rules.Set }
