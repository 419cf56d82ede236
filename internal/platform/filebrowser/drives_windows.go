package filebrowser

import "golang.org/x/sys/windows"

// drives returns the root of each drive. It touches none, since one may be asleep or away.
func drives() []string {
	present, _ := windows.GetLogicalDrives() // on failure none is listed, and paths can still be typed
	var roots []string
	for i := range 26 {
		if present>>i&1 != 0 {
			roots = append(roots, string(rune('A'+i))+`:\`)
		}
	}
	return roots
}
