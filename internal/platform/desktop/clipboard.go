package desktop

import (
	"errors"
	"time"

	"github.com/atotto/clipboard"
)

func (*desktop) ReadClipboard() (string, error) { return promptly(clipboard.ReadAll) }

func (*desktop) WriteClipboard(text string) error {
	_, err := promptly(func() (string, error) { return "", clipboard.WriteAll(text) })
	return err
}

// promptly gives up on a clipboard whose owner does not answer, which would freeze the window.
func promptly(call func() (string, error)) (string, error) {
	var text string
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		text, err = call()
	}()
	select {
	case <-done:
		return text, err
	case <-time.After(2 * time.Second):
		return "", errors.New("the clipboard does not answer")
	}
}
