package hardness

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func utf16(t *testing.T, text string) string {
	t.Helper()
	encoded, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestReadFormula(t *testing.T) {
	const want = "3 [(x1 ∨ x2) (¬x2 ∨ ¬x3)]"
	for _, text := range []string{
		"c two clauses\np cnf 3 2\n1 2 0\n-2 -3 0\n",
		"\ufeffp  cnf\t3 2 \r\n\r\n 1 2 0\r\n-2 -3 0",
		"p cnf 3 2\r1\r2 0 -2\rc between\r-3 0\r",
		"P CNF 3 2\n+1 2 0 # first\n\u22122\u00a0\u22123\n",
		"1 2 0\n-2 -3 0\n",
		"c caf\xe9\np cnf 3 2\n1 2 0\n-2 -3 0\n%\n0\n",
		utf16(t, "p cnf 3 2\r\n1 2 0\r\n-2 -3 0\r\n"),
	} {
		f, _, err := ReadFormula(strings.NewReader(text))
		if got := fmt.Sprint(f.Variables, f.Clauses); err != nil || got != want {
			t.Errorf("%q: got %s and error %v", text, got, err)
		}
	}
}

func TestBadFormulasGetLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "no formula",
		"c only\n":                         "no formula",
		"p cnf 2\n":                        "line 1: the problem line must read",
		"p wcnf 2 1\n":                     "line 1: the problem line must read",
		"1 0\np cnf 1 1\n":                 "line 2: the problem line may stand only once",
		"p cnf 2 1\n\n1 x2 0\n":            `line 3: "x2" is not a literal`,
		"p cnf 2 1\n1 3 0\n":               "line 2: there is no variable 3",
		"c\np cnf 2 3\n1 2 0\n":            "line 2: the problem line declares 3 clauses, but the file has 1",
		"1 2\n2 3\n":                       "line 1: the clause that begins here has no closing 0",
		"1 -9223372036854775808 0\n":       "line 1: the variable",
		"1 99999999999999999999999 0\n":    "line 1: the variable",
		"p cnf 2 2\n1 0\n0\n":              "line 3: a clause is empty",
		"p cnf 2 2\n1 0\nc mixed\n1 -2 0":  "line 4: the clause with 1 and -2 mixes",
		"p cnf 2000000000 1\n1 0\n":        "needs from 1 to 100000 variables",
		"p cnf 0 0\n":                      "needs from 1 to",
		"{\"format\": \"cubeflow\"}\n1 0 ": "line 1:",
	} {
		f, _, err := ReadFormula(strings.NewReader(text))
		if err == nil {
			_, err = NewSAT(f)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got error %v, want %q", text, err, want)
		}
	}
}

func TestReadSets(t *testing.T) {
	const example = "[[1 2 3] [2 3] [1 3]]"
	for text, want := range map[string]string{
		"1 2 3\n2 3\n1 3\n":                          example,
		"\ufeff# sets\r\n3,2,1\r\n\r\n2,3,\r\n1;3;;": example,
		"\"1\"\t\"2\"\t\"3\"\n2\u00a03\n,,\n1 3 # c": example,
		"s1: 1 2 3\ns_2 = {2, 3}\n3: (1, 3)":         example,
		"s1={1,2,3}, s2={2,3}, s3={1,3}":             example,
		"[\n [1, 2, 3],\n [2, 3], [1, 3]\n]\n":       example,
		"S = {{1,2,3},{2,3},{1,3}}":                  example,
		utf16(t, "1 2 3\r\n2 3\r\n1 3\r\n"):          example,
		"sep=;\n1.0;2.0;3.0\n2;3;\n1;3;":             example,
		"a:\n{}\n1":                                  "[[] [] [1]]",
	} {
		if sets, _, err := ReadSets(strings.NewReader(text)); err != nil || fmt.Sprint(sets) != want {
			t.Errorf("%q: got %v and error %v", text, sets, err)
		}
	}
}

func TestBadSetsGetLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"# nothing\n":             "nothing to cover",
		"1 2\n2 three\n":          `line 2: "three" is not a whole number`,
		"n = 3\n1 2 3\n":          `line 1: "n" is not a whole number`,
		"1\n0 1\n":                `line 2: "0" is out of range`,
		"99999999999999999999999": "out of range",
		"3 3\n1 2 3\n":            "line 1: the set has 3 twice",
		"1,2\n#N/A,3\n":           "line 2: #N/A is a spreadsheet's error",
		"1 2\n4\n":                "no set holds 3",
		"{1, 2,\n3}\n":            "line 1: \"1\" is not inside a pair of brackets",
		"[\n[\n1,\n2\n],\n[1]\n]": "line 3:",
		"s1: 1 2 s2: 3\n":         "line 1: several sets on one line need brackets",
		"{1 2}\n{2} 3\n":          "line 2:",
	} {
		if _, _, err := ReadSets(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got error %v, want %q", text, err, want)
		}
	}
}
