package condition

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
)

var testPlaces = []string{"a", "b", "huge", "some", "p-1", "it's", "7", "and", "größe.1"}

func parse(text string) (*Condition, error) {
	return Parse(text, func(name string) (int, error) {
		if p := slices.Index(testPlaces, name); p >= 0 {
			return p, nil
		}
		return 0, errors.New("no such place")
	})
}

func testTokens(p int) int64 { return []int64{1, 2, math.MaxInt64, -1, 3, 4, 5, 6, 7}[p] }

func TestMeaning(t *testing.T) {
	const holds, fails, open = "holds", "fails", "open"
	for text, want := range map[string]string{
		"a + b >= 3": holds, "a + b > 3": fails, "a <= 1": holds, "a < 1": fails, "b == 2": holds, "b != 2": fails,
		"a ≤ b ≠ 3": holds, "0 < a < 1": fails, "2*(a + b) - b*3 = 0": holds, "b - a - a = 0": holds, "- -a = 1": holds,
		"true or true and false": holds, "(true || true) && false": fails, "not a = 1 or b = 2": holds, "!(a = 1 | b = 0)": fails,
		`"p-1" + 'it\'s' + "7" + 'and' + größe.1 = 25`: holds,
		"2*huge > huge": holds, "huge + a <= 0": fails, "huge - 9223372036854775807 = 0": holds,
		"some >= 0": holds, "some + a < 1": fails, "some = 3": open, "some - some = 0": holds,
		"some > 5 and a = 0": fails, "some > 5 or a = 0": open, "not (some > 5 or a = 1)": fails,
	} {
		c, err := parse(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if c.Holds(testTokens) != (want == holds) || c.Fails(testTokens) != (want == fails) {
			t.Errorf("%s: holds %v and fails %v, want %s", text, c.Holds(testTokens), c.Fails(testTokens), want)
		}
	}
}

func TestMistakesNameTheirColumn(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "column 1: expected a place or a number, but found the end",
		"a >= ":                             "column 6: expected a place or a number",
		"größe.1 + c > 0":                   "column 11: no such place",
		"a + b":                             "column 1: this is a number, not a condition",
		"a > 0 and b":                       "column 11: this is a number",
		"(a > 0) + 1 > 0":                   "column 1: this is a condition",
		"a * b > 0":                         "column 3: places can be multiplied only by numbers",
		"(a > 0":                            `column 7: expected ")" to close column 1`,
		"a > 0 b":                           `column 7: expected an operator, but found "b"`,
		"a > 'b":                            "column 5: this quote is never closed",
		"a # 1":                             "column 3: unexpected '#'",
		"a > 9223372036854775808":           "column 5: 9223372036854775808 does not fit",
		"4611686018427387904 * 2 * a > 0":   "column 21: the result does not fit",
		strings.Repeat("(", 5000) + "a > 0": "column 201: this is nested more than 200 deep",
	} {
		if _, err := parse(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`not (2*a - 'p-1' >= 3 or b != 0) && true`)
	f.Fuzz(func(t *testing.T, text string) {
		c, err := parse(text)
		if mistake, ok := errors.AsType[*Error](err); ok {
			if mistake.Column < 1 || mistake.Column > len([]rune(text))+1 {
				t.Fatal(err)
			}
		} else if known := func(p int) int64 { return int64(p) }; c.Holds(known) == c.Fails(known) {
			t.Fatal("with all counts known, a condition either holds or fails")
		}
	})
}
