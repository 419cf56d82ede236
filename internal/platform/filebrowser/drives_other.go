//go:build !windows

package filebrowser

// drives returns none, since every folder lies under one root.
func drives() []string { return nil }
