package app

// install adds the edit modes and the handling of files to the window.
func (a *App) install() {}
