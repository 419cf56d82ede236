package csg

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/scenes/internal/input"
	"cubeflow/scenes/internal/report"
)

// A value is a number, a vector, a truth or a text.
type value struct {
	numbers []float64
	truth   bool
	// text is that of a quoted word, or "true" or "false".
	text string
}

func scalar(number float64) value { return value{numbers: []float64{number}} }

// functions are those of VisibleSim's expressions, in which angles are radians.
var functions = map[string]func(float64) float64{
	"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
	"sqrt": math.Sqrt, "abs": math.Abs, "exp": math.Exp, "ln": math.Log, "rint": math.Round,
}

func (p *parser) value() value {
	switch token := p.peek(); {
	case token == "true", token == "false":
		return value{truth: p.next() == "true", text: token}
	case strings.HasPrefix(token, `"`):
		return value{text: strings.Trim(p.next(), `"`)}
	case len(p.variables[token].numbers) > 1, p.variables[token].text != "":
		return p.variables[p.next()]
	case p.accept("["):
		var vector value
		for more := true; more; more = p.accept(",") {
			vector.numbers = append(vector.numbers, p.sum())
		}
		p.expect("]")
		return vector
	}
	return scalar(p.sum())
}

func (p *parser) sum() float64 {
	for total := p.product(); ; {
		switch {
		case p.accept("+"):
			total += p.product()
		case p.accept("-"):
			total -= p.product()
		default:
			if !(math.Abs(total) < 1e12) {
				p.fail("a number is too large, or undefined")
			}
			return total
		}
	}
}

func (p *parser) product() float64 {
	for total := p.power(); ; {
		switch {
		case p.accept("*"):
			total *= p.power()
		case p.accept("/"):
			total /= p.power()
		default:
			return total
		}
	}
}

func (p *parser) power() float64 {
	defer p.descend()()
	switch {
	case p.accept("-"):
		return -p.power()
	case p.accept("+"):
		return p.power()
	}
	base := p.atom()
	if p.accept("^") {
		return math.Pow(base, p.power())
	}
	return base
}

func (p *parser) atom() float64 {
	token := p.next()
	if known := p.variables[token].numbers; len(known) == 1 {
		return known[0]
	}
	function := functions[token]
	if token == "(" || function != nil && p.accept("(") {
		inner := p.sum()
		if p.expect(")"); function != nil {
			return function(inner)
		}
		return inner
	}
	number, err := input.Decimal(token)
	if err != nil {
		p.fail("expected a number or a variable, but found %s", report.Excerpt(token))
	}
	return number
}

// The arguments of a call.
type arguments struct {
	parser *parser
	// listed holds those without a name.
	listed []value
	named  map[string]value
}

func (p *parser) arguments() arguments {
	a := arguments{parser: p, named: map[string]value{}}
	for p.expect("("); p.err == nil && !p.accept(")"); {
		if name, ok := p.assignment(); ok {
			a.named[name] = p.value()
		} else {
			a.listed = append(a.listed, p.value())
		}
		if p.peek() != ")" {
			p.expect(",")
		}
	}
	return a
}

// find returns the numbers that are given in a place or by one of some names, or nil.
func (a arguments) find(place int, names ...string) []float64 {
	for _, name := range names {
		if numbers := a.named[name].numbers; numbers != nil {
			return numbers
		}
	}
	if place < len(a.listed) {
		return a.listed[place].numbers
	}
	return nil
}

func (a arguments) number(place int, names ...string) float64 {
	numbers := a.find(place, names...)
	if len(numbers) != 1 {
		a.parser.fail("the number %s is missing", names[0])
		return 0
	}
	return numbers[0]
}

// radius also takes a diameter, whose name has d for r.
func (a arguments) radius(place int, names ...string) float64 {
	for _, name := range names {
		if diameter := a.named["d"+name[1:]].numbers; len(diameter) == 1 {
			return diameter[0] / 2
		}
	}
	return a.number(place, names...)
}

// vector returns the first argument. A single number is multiplied by unit.
func (a arguments) vector(name string, unit r3.Vec) r3.Vec {
	switch v := a.find(0, name); {
	case len(v) >= 3:
		return r3.Vec{X: v[0], Y: v[1], Z: v[2]}
	case len(v) == 1 && unit != r3.Vec{}:
		return r3.Scale(v[0], unit)
	}
	a.parser.fail("expected three numbers in brackets")
	return r3.Vec{}
}

func (a arguments) centred() bool {
	return a.named["center"].truth || len(a.listed) > 0 && a.listed[len(a.listed)-1].truth
}
