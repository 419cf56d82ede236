package slider

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"cubeflow/scenes/internal/exchange"
	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
	"cubeflow/sim"
)

func writeCubeMoves(out io.Writer, content exchange.Content, notices *report.Notices) error {
	return writeMoves(out, content, notices, func(p *exchange.Printer, c sim.Cell) { p.Cell(",", c) })
}

func writeSquareMoves(out io.Writer, content exchange.Content, notices *report.Notices) error {
	plane, err := squarePlane(content, notices)
	if err != nil {
		return err
	}
	return writeMoves(out, content, notices, func(p *exchange.Printer, c sim.Cell) {
		if c.Along(plane.Normal) != plane.Level {
			p.Fail(fmt.Errorf("a move leaves the plane for %v, which no square can; plan with --plane", c))
		}
		square := plane.Flatten(c)
		p.Ints(",", int(square.X), int(square.Y))
	})
}

// writeMoves writes the steps one move at a time.
func writeMoves(out io.Writer, content exchange.Content, notices *report.Notices, cell func(*exchange.Printer, sim.Cell)) error {
	if len(content.Steps) == 0 {
		return errors.New("a move list needs a schedule, and the scene has none")
	}
	if err := limit.Check(content.Steps.Moves(), limit.Steps, "moves"); err != nil {
		return err
	}
	// An illegal step may depend on an order that it does not have.
	parallel := slices.ContainsFunc(content.Steps, func(step sim.Step) bool { return step.Moves() > 1 })
	if err := sim.Verify(context.Background(), sim.Problem{Start: content.Start.Cells}, content.Steps); err != nil && parallel {
		return fmt.Errorf("only a legal schedule can be played one move at a time: %w", err)
	} else if err != nil {
		notices.Addf(0, "the schedule is illegal: %v", err)
	}
	p := exchange.NewPrinter(out)
	p.Text("[")
	written := 0
	for i, step := range content.Steps {
		singles, err := step.Split(1)
		if err != nil {
			return fmt.Errorf("step %d cannot be played one move at a time: %w; plan with --max-movers 1", i+1, err)
		}
		for _, move := range slices.Concat(singles...) {
			p.Entry(written, "\n[")
			cell(p, move.From)
			p.Text(",")
			cell(p, move.To())
			p.Text("]")
			written++
		}
	}
	p.Text("\n]\n")
	if parallel {
		notices.Addf(0, "the moves of %s were put in a sequence of %d", report.Count(len(content.Steps), "step"), written)
	}
	return p.Close()
}
