package pres

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
)

// Time is an exact decimal, in billionths. People write at most six decimals,
// which leaves a thousand instants between any two for a witness to fall on.
type Time int64

const (
	// Unit is the time 1.
	Unit Time = 1e9
	// Longest bounds what can be written.
	Longest = 1e9 * Unit
	// Horizon bounds any run; the sum of two still fits.
	Horizon = 3 * Longest
)

var timePattern = regexp.MustCompile(`^(\d{1,10})(?:\.(\d{1,6})0*)?$`)

// ParseTime reads a time such as 2 or 0.25.
func ParseTime(text string) (Time, error) {
	text = strings.TrimSpace(text)
	if parts := timePattern.FindStringSubmatch(text); parts != nil {
		if t, err := strconv.ParseInt(parts[1]+(parts[2] + "000000000")[:9], 10, 64); err == nil && Time(t) <= Longest {
			return Time(t), nil
		}
	}
	return 0, fmt.Errorf("%q is not a time from 0 to 1000000000 with at most six decimals", text)
}

func (t Time) String() string {
	if t < 0 {
		return "-" + (-t).String()
	}
	return strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%d.%09d", t/Unit, t%Unit), "0"), ".")
}

// Interval is closed at both ends.
type Interval struct{ From, To Time }

// parseInterval reads [a,b], with or without the brackets, or d for [d,d]. Nothing is [0,0].
func parseInterval(text string) (i Interval, err error) {
	inside := strings.TrimSpace(text)
	if inside == "" {
		return i, nil
	}
	if strings.HasPrefix(inside, "[") && strings.HasSuffix(inside, "]") {
		inside = inside[1 : len(inside)-1]
	} else if strings.ContainsAny(inside, "[](") {
		return i, fmt.Errorf("%q is not an interval such as [1,2.5]", inside)
	}
	from, to, both := strings.Cut(inside, ",")
	if i.From, err = ParseTime(from); err != nil || !both {
		return Interval{i.From, i.From}, err
	}
	if i.To, err = ParseTime(to); err == nil && i.To < i.From {
		err = fmt.Errorf("%s ends before it starts", i)
	}
	return i, err
}

func (i Interval) String() string { return "[" + i.From.String() + "," + i.To.String() + "]" }

// Plus returns the sums of a time in each interval.
func (i Interval) Plus(j Interval) Interval { return Interval{i.From + j.From, i.To + j.To} }

// Token is a value with a time stamp.
type Token struct {
	Value expr.Value
	At    Time
}

// ParseToken reads value@time, or a value alone for the time 0.
func ParseToken(text string) (token Token, err error) {
	value, at, stamped := strings.Cut(text, "@")
	if token.Value, err = expr.ParseValue(value); err == nil && stamped {
		token.At, err = ParseTime(at)
	}
	return token, err
}

func (t Token) String() string { return t.Value.String() + "@" + t.At.String() }
