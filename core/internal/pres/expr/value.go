package expr

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Type is the type of a value. The zero Type is not known yet.
type Type uint8

// The types.
const (
	Int Type = iota + 1
	Real
	Bool
)

func (t Type) String() string { return [...]string{"unknown", "int", "real", "bool"}[t] }

// Value is an integer of any size, a float64 or a truth value. It never changes.
type Value struct {
	Type  Type
	whole *big.Int
	float float64
	truth bool
}

// IntValue returns an integer.
func IntValue(i int64) Value { return bigValue(big.NewInt(i)) }

// RealValue returns a real.
func RealValue(f float64) Value { return Value{Type: Real, float: f} }

// BoolValue returns a truth value.
func BoolValue(b bool) Value { return Value{Type: Bool, truth: b} }

func bigValue(i *big.Int) Value { return Value{Type: Int, whole: i} }

// Zero returns 0, 0.0 or false.
func Zero(t Type) Value { return Value{Type: t, whole: new(big.Int)} }

// True reports whether the value is the truth value true.
func (v Value) True() bool { return v.truth }

// Int64 returns an integer that fits a token.
func (v Value) Int64() int64 { return v.whole.Int64() }

// Float returns the real nearest to a number.
func (v Value) Float() float64 {
	if v.Type == Int {
		f, _ := v.whole.Float64()
		return f
	}
	return v.float
}

// As converts an integer where a real is wanted, and leaves any other value alone.
func (v Value) As(t Type) Value {
	if v.Type == Int && t == Real {
		return RealValue(v.Float())
	}
	return v
}

func (v Value) finite() bool { return !math.IsInf(v.float, 0) && !math.IsNaN(v.float) }

// Stored returns the value as a token holds it. Only here can arithmetic overflow,
// so rearranging an integer expression never changes whether it does.
func (v Value) Stored() (Value, error) {
	switch {
	case v.Type == Int && !v.whole.IsInt64():
		return v, errors.New("overflow: the value does not fit 64 bits")
	case !v.finite():
		return v, errors.New("overflow: the value is not a finite real")
	case v.float == 0:
		v.float = 0 // It may have been negative zero.
	}
	return v, nil
}

// String writes the value so that it reads back with the same type.
func (v Value) String() string {
	switch v.Type {
	case Int:
		return v.whole.String()
	case Bool:
		return strconv.FormatBool(v.truth)
	default:
		text := strconv.FormatFloat(v.float, 'g', -1, 64)
		if !strings.ContainsAny(text, ".e") {
			text += ".0"
		}
		return text
	}
}

// ParseValue reads a token's value.
func ParseValue(text string) (Value, error) {
	e, err := Parse(text)
	if err != nil || e.Op != Const {
		return Value{}, fmt.Errorf("%q is not a value such as 3, -0.5 or true", strings.TrimSpace(text))
	}
	return e.Value.Stored()
}
