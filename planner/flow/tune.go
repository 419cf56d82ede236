package flow

import (
	"fmt"
	"sync"
	"testing"
)

var mu sync.Mutex
var notes string

func note(f string, a ...any) {
	if testing.Testing() {
		mu.Lock()
		defer mu.Unlock()
		notes += fmt.Sprintf(f, a...)
	}
}
