package vector

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// latexText spells the characters that LaTeX would obey, join or misprint.
var latexText = map[rune]string{
	'#': `\#`, '$': `\symbol{36}`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`, '-': `-{}`, '\'': `'{}`, '`': "{}`{}",
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '"': `\texttt{"}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '–': `--{}`, '—': `---{}`, '…': `\dots{}`,
	'‘': "{}`{}", '’': `'{}`, '“': "{}``{}", '”': `''{}`, '\u00a0': `~`, 'ß': `\ss{}`, 'ø': `\o{}`, 'æ': `\ae{}`,
}

var latexMath = map[rune]string{
	'⌈': `\lceil`, '⌉': `\rceil`, '⌊': `\lfloor`, '⌋': `\rfloor`, '∈': `\in`, '∉': `\notin`, '∀': `\forall`, '∃': `\exists`,
	'⊆': `\subseteq`, '⊂': `\subset`, '∪': `\cup`, '∩': `\cap`, '∅': `\emptyset`, '∧': `\wedge`, '∨': `\vee`, '¬': `\neg`,
	'≤': `\le`, '≥': `\ge`, '≠': `\ne`, '≈': `\approx`, '×': `\times`, '·': `\cdot`, '−': `-`, '±': `\pm`, '∞': `\infty`,
	'→': `\to`, '←': `\gets`, '⇒': `\Rightarrow`, '√': `\surd`, '°': `^\circ`,
	'ℕ': `\mathbb{N}`, 'ℤ': `\mathbb{Z}`, 'ℝ': `\mathbb{R}`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'λ': `\lambda`, 'π': `\pi`, 'φ': `\varphi`,
	'Δ': `\Delta`, 'Θ': `\Theta`, 'Ω': `\Omega`,
}

var latexAccents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0308': `\"`, '\u030a': `\r`, '\u030c': `\v`, '\u0327': `\c`,
}

// latex returns source that prints text as it stands, and obeys none of it. It
// fails on a character that it cannot spell for every installation of LaTeX.
func latex(text string) (source string, ok bool) {
	var out strings.Builder
	for _, r := range text {
		parts := []rune(norm.NFKD.String(string(r)))
		plain := parts[0] < 0x7f && latexText[parts[0]] == ""
		switch {
		case latexText[r] != "":
			out.WriteString(latexText[r])
		case latexMath[r] != "":
			out.WriteString("$" + latexMath[r] + "$")
		case plain && r == parts[0]:
			out.WriteRune(r)
		case plain && strings.ContainsRune("₀₁₂₃₄₅₆₇₈₉₊ᵢⱼₖₘₙ", r):
			out.WriteString(`\textsubscript{` + string(parts) + "}")
		case plain && strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺ⁱⁿ", r):
			out.WriteString(`\textsuperscript{` + string(parts) + "}")
		case plain && len(parts) == 2 && parts[0] != ' ' && latexAccents[parts[1]] != "":
			out.WriteString(latexAccents[parts[1]] + "{" + strings.Replace(string(parts[0]), "i", `\i`, 1) + "}")
		default:
			return "", false
		}
	}
	return out.String(), true
}
