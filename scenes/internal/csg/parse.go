package csg

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

// maxNames bounds the variables, which each call of a module copies.
const maxNames = 1000

var tokenPattern = regexp.MustCompile(`//.*|/\*(?s:.*?)\*/|"[^"]*"|[A-Za-z_$]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\S`)

// A parser builds the solid as it reads. After its first error it finds no more tokens.
type parser struct {
	tokens    []string
	variables map[string]value
	modules   map[string]module
	// steps counts the tokens read, those of a module once for each call.
	steps, depth int
	err          error
}

type module struct {
	parameters []string
	defaults   map[string]value
	body       []string
}

// Parse returns the union of the solids that a text describes.
func Parse(text string) (Solid, error) {
	tokens := tokenPattern.FindAllString(text, limit.Entries+1)
	p := parser{
		err:       limit.Check(len(tokens), limit.Entries, "words in the solid"),
		tokens:    slices.DeleteFunc(tokens, func(token string) bool { return strings.HasPrefix(token, "//") || strings.HasPrefix(token, "/*") }),
		variables: map[string]value{"_pi": scalar(math.Pi), "PI": scalar(math.Pi), "_e": scalar(math.E)},
		modules:   map[string]module{},
	}
	var solids []Solid
	for p.peek() != "" {
		solids = append(solids, p.statement()...)
	}
	return union(solids), p.err
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

func (p *parser) peek() string {
	if p.err != nil || len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	token := p.peek()
	if token == "" {
		p.fail("the text ends too early")
		return ""
	}
	p.tokens = p.tokens[1:]
	p.spend(1)
	return token
}

func (p *parser) spend(steps int) {
	p.steps += steps
	p.err = cmp.Or(p.err, limit.Check(p.steps, limit.Entries, "words in the solid, with its modules written out,"))
}

func (p *parser) accept(token string) bool { return p.peek() == token && p.next() == token }

func (p *parser) expect(token string) {
	if found := p.next(); found != token {
		p.fail("expected %q, but found %s", token, report.Excerpt(found))
	}
}

// descend counts one more level of nesting, until its result is called.
func (p *parser) descend() (ascend func()) {
	if p.depth++; p.depth > limit.Nesting {
		p.fail("the solid is nested deeper than the limit of %d", limit.Nesting)
	}
	return func() { p.depth-- }
}

// assignment reads "name =", if that comes next.
func (p *parser) assignment() (name string, ok bool) {
	if p.peek() == "" || len(p.tokens) < 2 || p.tokens[1] != "=" {
		return "", false
	}
	return p.next(), p.accept("=")
}

// statement returns the solids of a call or a block.
func (p *parser) statement() (solids []Solid) {
	defer p.descend()()
	if name, ok := p.assignment(); ok {
		p.variables[name] = p.value()
		p.err = cmp.Or(p.err, limit.Check(len(p.variables), maxNames, "variables"))
		return nil
	}
	switch {
	case p.peek() == "", p.peek() == "}" && p.depth > 1, p.accept(";"):
	// Of OpenSCAD's modifiers, # only highlights a solid, and % and * take it out of the model.
	case p.accept("#"):
		return p.statement()
	case p.accept("%"), p.accept("*"):
		p.statement()
	case p.accept("module"):
		p.define()
	case p.accept("{"):
		for p.peek() != "" && p.peek() != "}" {
			solids = append(solids, p.statement()...)
		}
		p.expect("}")
	default:
		return []Solid{p.call(p.next())}
	}
	return solids
}

func (p *parser) define() {
	name, m := p.next(), module{defaults: map[string]value{}}
	for p.expect("("); p.err == nil && !p.accept(")"); p.accept(",") {
		parameter := p.next()
		if m.parameters = append(m.parameters, parameter); p.accept("=") {
			m.defaults[parameter] = p.value()
		}
	}
	m.body = p.tokens
	p.expect("{")
	for open := 1; open > 0 && p.err == nil; {
		switch p.next() {
		case "{":
			open++
		case "}":
			open--
		}
	}
	p.modules[name] = m
}

func (p *parser) expand(m module, a arguments) Solid {
	tokens, variables := p.tokens, p.variables
	p.spend(len(variables) + len(m.parameters))
	p.tokens, p.variables = m.body, maps.Clone(variables)
	maps.Copy(p.variables, m.defaults)
	for i, v := range a.listed[:min(len(a.listed), len(m.parameters))] {
		p.variables[m.parameters[i]] = v
	}
	maps.Copy(p.variables, a.named)
	solid := union(p.statement())
	p.tokens, p.variables = tokens, variables
	return solid
}

func (p *parser) call(name string) Solid {
	if p.peek() != "(" || slices.Contains([]string{"for", "if"}, name) {
		return p.unknown(name)
	}
	a, all := p.arguments(), r3.Vec{X: 1, Y: 1, Z: 1}
	if m, defined := p.modules[name]; defined {
		return p.expand(m, a)
	}
	switch name {
	case "cube":
		return cube(a.vector("size", all), a.centred())
	case "sphere":
		return sphere(a.radius(0, "r"))
	case "cylinder":
		bottom := a.radius(1, "r1", "r")
		top := bottom
		if a.find(2, "r2", "d2") != nil {
			top = a.radius(2, "r2")
		}
		return cone(a.number(0, "h"), bottom, top, a.centred())
	case "torus":
		return torus(a.number(0, "r1"), a.number(1, "r2"))
	case "union":
		return union(p.statement())
	case "difference", "intersection":
		return carve(p.statement(), name == "intersection")
	case "translate":
		return union(p.statement()).translated(a.vector("v", r3.Vec{}))
	case "rotate":
		return union(p.statement()).rotated(a.vector("a", r3.Vec{Z: 1}))
	case "scale":
		return union(p.statement()).scaled(a.vector("v", all))
	case "color":
		return union(p.statement()).painted(a.color())
	}
	return p.unknown(name)
}

func (p *parser) unknown(name string) Solid {
	p.fail("%s is no solid or operation of VisibleSim", report.Excerpt(name))
	return union(nil)
}

func (a arguments) color() color.RGBA {
	if len(a.listed) > 0 {
		if named, ok := exchange.ParseColor(a.listed[0].text); ok {
			return named
		}
	}
	v := a.vector("c", r3.Vec{})
	return exchange.Channels([3]float64{v.X, v.Y, v.Z}, exchange.FullChannel(max(v.X, v.Y, v.Z)))
}
