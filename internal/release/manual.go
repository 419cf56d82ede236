package main

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cubeflow/internal/version"
)

// manual returns the help of every command as one page of roff.
func manual(root *cobra.Command, date time.Time) []byte {
	var page bytes.Buffer
	fmt.Fprintf(&page, ".TH CUBEFLOW 1 %s \"cubeflow %s\" \"User Commands\"\n", date.Format(time.DateOnly), version.Number)
	fmt.Fprintf(&page, ".SH NAME\ncubeflow \\- %s\n", roff(strings.ToLower(root.Short)))
	page.WriteString(".SH SYNOPSIS\n.B cubeflow\n[FILE...] [flags]\n.br\n.B cubeflow\nCOMMAND [flags]\n.SH DESCRIPTION\n")
	describe(&page, root)
	page.WriteString(".SH COMMANDS\n")
	describeBelow(&page, root)
	page.WriteString(".SH SEE ALSO\nThe manual is in the folder docs, which Debian's package puts in /usr/share/doc/cubeflow.\n")
	return page.Bytes()
}

func describeBelow(page *bytes.Buffer, parent *cobra.Command) {
	for _, command := range parent.Commands() {
		if command.IsAvailableCommand() {
			fmt.Fprintf(page, ".SS %s\n", roff(command.UseLine()))
			describe(page, command)
			describeBelow(page, command)
		}
	}
}

// describe keeps the lines of the help, some of which are tables.
func describe(page *bytes.Buffer, command *cobra.Command) {
	fmt.Fprintf(page, ".nf\n%s\n.fi\n", roff(cmp.Or(command.Long, command.Short)))
	command.LocalFlags().VisitAll(func(f *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(f)
		name := "--" + f.Name
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", " + name
		}
		if !f.Hidden {
			fmt.Fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(name), roff(value), roff(usage))
		}
	})
	if command.Example != "" {
		fmt.Fprintf(page, ".PP\nExamples:\n.nf\n%s\n.fi\n", roff(command.Example))
	}
}

// roff escapes a text, so that no line of it is taken for a request.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, `"`, `\(dq`, "\n", "\n"+`\&`).Replace(text)
}
