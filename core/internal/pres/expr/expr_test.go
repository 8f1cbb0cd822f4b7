package expr

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var testInputs = []*Expr{Variable("x", 0, Int), Variable("y", 1, Int), Variable("r", 2, Real), Variable("to do", 3, Bool)}

func bound(text string) (*Expr, error) {
	e, err := Parse(text)
	if err != nil {
		return nil, err
	}
	return e.Bind(func(name string) (*Expr, error) {
		for _, v := range testInputs {
			if v.Name == name {
				return v, nil
			}
		}
		return nil, fmt.Errorf("no %s", name)
	})
}

func must(t *testing.T, text string) *Expr {
	t.Helper()
	e, err := bound(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return e
}

func result(e *Expr, x, y int64) string {
	v, err := e.Eval(func(slot int) Value {
		return []Value{IntValue(x), IntValue(y), RealValue(0.1), BoolValue(x > y)}[slot]
	})
	if err == nil {
		v, err = v.Stored()
	}
	if err != nil {
		return err.Error()
	}
	return v.String()
}

func TestValuesAndErrors(t *testing.T) {
	for text, want := range map[string]string{
		"1+2*x": "15", "2·(x − 1)": "12", "x-y-1": "4", "-x/y": "-3", "x%y": "1", "x/2.0": "3.5", "real(y)": "2.0", "int(-2.7)": "-2",
		"min(x, r)": "0.1", "max(x, y)": "7", "abs(y-x)": "5", "-r*0": "0.0", "if 'to do' then 1 else 0.5": "1.0", "not x = 7 || y ≥ 2": "true",
		"y != 2 and 1/(y-2) > 0": "false", "9223372036854775807+x-x": "9223372036854775807",
		"9223372036854775807+x": "overflow", "1e308*x": "overflow", "int(1e308*x)": "overflow", "x/(y-2)": "division by zero", "r/0": "division by zero",
		"x+": "column 3: a name or a number is missing", "(x": `")" is missing`, "x y": `column 3: expected an operator, not "y"`, "é $": "column 3",
		"2x": "column 2: a product needs its sign: type * after 2", "1+3(x)": "type * after 3", "1+x^2": "no powers",
		"1<x<3": "join two comparisons", "sin(x)": "no function", "x+true": "needs numbers, but true is bool", "r%2": "needs integers",
		"if x then 1 else 2": "needs true or false", "x == 'to do'": "two of a kind", "1e999": "too large", strings.Repeat("(", 5000): "too deeply",
	} {
		e, err := bound(text)
		if err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: %v, want %s", text, err, want)
		} else if err == nil && result(e, 7, 2) != want && !strings.HasPrefix(result(e, 7, 2), want+":") {
			t.Errorf("%s = %s, want %s", text, result(e, 7, 2), want)
		}
	}
}

func TestTidy(t *testing.T) {
	for text, want := range map[string]string{
		"(x+1)+(x+1)": "2*(x+1)", "2*(2*(x+1)+(x+2)+1)-1": "6*x+9", "-x+5": "5-x", "x-x": "0", "(x+1)*(y+2)": "(x+1)*(y+2)",
		"(r+1)+1": "r+1+1", "r+(1+r)": "r+(1+r)", "true and x+1+1 > 0": "x+2 > 0", "0*(1/x)": "0*(1/x)", "if 1 < 2 then x else r": "real(x)",
	} {
		if got := must(t, text).Tidy().String(); got != want {
			t.Errorf("%s is tidied to %s, want %s", text, got, want)
		}
	}
}

func randomText(r *rand.Rand, t Type, depth int) string {
	forms := map[Type][]string{
		Int:  {"x", "y", "2", "-3", "0", "I+I", "I-I", "I*I", "-I", "I/2", "I%3", "abs(I)", "min(I, I)", "if B then I else I"},
		Real: {"r", "0.3", "-1.5", "1e21", "2.0", "R+I", "R+R", "I-R", "R*R", "-R", "R/3", "real(I)", "if B then I else R"},
		Bool: {"'to do'", "true", "false", "x>y", "x<=y", "I<I", "I>=I", "I==I", "I!=I", "R>I", "not B", "B and B", "B or B", "B==B"},
	}[t]
	if depth == 0 {
		forms = forms[:5]
	}
	var text strings.Builder
	for _, c := range forms[r.IntN(len(forms))] {
		if i := strings.IndexRune("IRB", c); i >= 0 {
			text.WriteString("(" + randomText(r, Type(i+1), depth-1) + ")")
		} else {
			text.WriteRune(c)
		}
	}
	return text.String()
}

func TestRewritingKeepsEveryValue(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 3000 {
		e := must(t, randomText(r, Type(1+i%3), 4))
		x, y := r.Int64N(9)-4, r.Int64N(9)-4
		for _, form := range []*Expr{e, e.Normal(), e.Tidy()} {
			if got, want := result(must(t, form.String()), x, y), result(e, x, y); got != want {
				t.Fatalf("at %d, %d: %s = %s, but %s = %s", x, y, e, want, form, got)
			}
		}
	}
}

func TestOpposite(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"x>0", "x<=0"}: true, {"x>y", "y>=x"}: true, {"x==1", "1!=x"}: true, {"r<1", "r>=1"}: true, {"x>0 and y>0", "not (x>0 and y>0)"}: true,
		{"x>0", "x<0"}: false, {"x>=0", "x<=0"}: false, {"x>0", "y<=0"}: false, {"r*r-r*r<1", "r*r-r*r>=1"}: false,
	} {
		if Opposite(must(t, pair[0]), must(t, pair[1])) != want {
			t.Errorf("%q: want %v", pair, want)
		}
	}
}

func TestRenameKeepsTheRestAsTyped(t *testing.T) {
	got := Rename("min(min,  a)+ab *'b' + (", map[string]string{"a": "b", "b": "it's", "min": "if"})
	if want := "min('if',  b)+ab *'it''s' + ("; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
