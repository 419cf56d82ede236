package playlist

import "syscall/js"

// naturalOrder is the browser's, which keeps Unicode's collation tables out of the download.
func naturalOrder() func(a, b string) int {
	collator := js.Global().Get("Intl").Get("Collator").New("und", map[string]any{"numeric": true, "sensitivity": "base"})
	return func(a, b string) int { return collator.Call("compare", a, b).Int() }
}
