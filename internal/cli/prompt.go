package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/shopplan/shopplan/internal/text"
)

// prompt asks the person at a terminal. It writes to standard error, so that the result can go to a file.
type prompt struct {
	ctx  context.Context
	in   *bufio.Reader
	out  io.Writer
	hide func(string) string
}

var (
	errBack = errors.New("go back one question")
	errQuit = errors.New("answer no more questions")
)

// newPrompt returns nil unless both standard input and standard error are a terminal.
func newPrompt(cmd *cobra.Command, hide func(string) string) *prompt {
	if !atTerminal() || !term.IsTerminal(int(os.Stdin.Fd())) {
		return nil
	}
	return &prompt{cmd.Context(), bufio.NewReader(cmd.InOrStdin()), cmd.ErrOrStderr(), hide}
}

func (p *prompt) say(format string, args ...any) {
	fmt.Fprintln(p.out, p.hide(fmt.Sprintf(format, args...)))
}

// line reads one. The end of the input is errQuit.
func (p *prompt) line() (string, error) {
	fmt.Fprint(p.out, "> ")
	// A read from a terminal cannot be cancelled, so an interrupt leaves it behind.
	typed := make(chan string, 1)
	go func() {
		defer close(typed)
		if line, err := p.in.ReadString('\n'); err == nil {
			typed <- line
		}
	}()
	select {
	case line, ok := <-typed:
		if !ok {
			fmt.Fprintln(p.out)
			return "", errQuit
		}
		return strings.TrimSpace(line), nil
	case <-p.ctx.Done():
		return "", p.ctx.Err()
	}
}

// choose numbers some options, and returns the one that is picked. If free is set, any other text will do too.
func (p *prompt) choose(options []string, free bool) (picked int, value string, err error) {
	for i, option := range options {
		p.say("  %d) %s", i+1, text.Plain(option))
	}
	for {
		typed, err := p.line()
		number, _ := strconv.Atoi(typed)
		switch {
		case err != nil:
			return 0, "", err
		case typed == "q":
			return 0, "", errQuit
		case typed == "b":
			return 0, "", errBack
		case number >= 1 && number <= len(options):
			return number - 1, options[number-1], nil
		case free && typed != "":
			return -1, typed, nil
		case len(options) == 0:
			p.say("Type the value, b to go back, or q to stop.")
		default:
			p.say("Type a number from 1 to %d, b to go back, or q to stop.", len(options))
		}
	}
}
