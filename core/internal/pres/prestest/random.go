package prestest

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

var blankPattern = regexp.MustCompile(`[FG]\([^)]*\)|\b[DKMO]\b`)

func oneOf(r *rand.Rand, among ...string) string { return among[r.IntN(len(among))] }

// Fill replaces the blanks in a net's text at random: F(a b) by a function of those places with
// values below 3, G(a b) by a guard or none, D by a delay, K by a fixed one, M by a value,
// and O by an out-port or a place that leads to one.
func Fill(r *rand.Rand, text string) string {
	return blankPattern.ReplaceAllStringFunc(text, func(blank string) string {
		var a, b string
		if len(blank) > 1 {
			names := strings.Fields(blank[2 : len(blank)-1])
			a, b = oneOf(r, names...), oneOf(r, names...)
		}
		switch blank[0] {
		case 'F':
			return oneOf(r, a, a, "("+a+"+1)%3", "("+a+"+"+b+")%3", "("+a+"*"+b+"+2)%3", "1")
		case 'G':
			return oneOf(r, "", "", "", "", a+">0", a+"!=1", a+"<="+b)
		case 'D':
			from := r.IntN(3)
			return fmt.Sprintf("[%d,%d]", from, from+r.IntN(3)*r.IntN(2))
		case 'K', 'M':
			return fmt.Sprint(r.IntN(3))
		default:
			return oneOf(r, "o1", "o2", "o1", "o2", "c", "d")
		}
	})
}

// Surround plants a pattern, which takes from a and b and gives to y and z, among conflicts, guards and cycles.
// Now and then an extra transition meddles with one of the given places of the pattern. The net need not be safe.
func Surround(r *rand.Rand, pattern string, places ...string) string {
	meddled := oneOf(r, places...)
	parts := []string{"in i j; out o1 o2", pattern,
		oneOf(r, "u: i -> a | F(i) | D; v: j -> b | F(j) | D", "u: i j -> a b | F(i j) | D | G(i j)", "u: i -> a b | F(i) | D; v: j -> O | F(j) | D",
			"m = 0; u: i m -> a b | F(i) | D; v: j m -> a b | F(j) | D", "m = 0; u: m -> a b | F(m) | [1,2]; v: i j -> O | F(i j) | D"),
	}
	if strings.Contains(parts[2], "m = 0") {
		parts = append(parts, oneOf(r, "w: y z -> m o1 | F(y z) | D | G(y z)", "w: y -> e o1 | F(y) | D; x: e z -> m O | F(e z) | D"))
	} else {
		parts = append(parts, oneOf(r, "w: y z -> o1 | F(y z) | D | G(y z)", "w: y -> O | F(y) | D; x: z -> O | F(z) | D",
			"w: y -> o1 | F(y) | D | G(y); x: y -> o2 | F(y) | D; s: z -> O | F(z) | D"))
	}
	parts = append(parts, "drainC: c -> o1 | F(c) | D; drainD: d -> o2 | F(d) | D", strings.ReplaceAll(oneOf(r,
		"", "", "", "", "rival: X -> O | F(X) | D | G(X)", "rival: X -> O | F(X) | D", "X = M", "rival: j -> X | F(j) | D", "rival: X c -> O | F(X c) | D"), "X", meddled))
	return Fill(r, strings.Join(parts, "; "))
}
