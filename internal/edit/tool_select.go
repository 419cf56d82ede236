package edit

// ToolSelect selects modules.
var ToolSelect = &Tool{
	Name: "Select", Key: "S",
	Icon:    "P 6 3.5 19 13 12.7 14 9 20",
	Hint:    "Click, drag a rectangle, or double-click a connected part · Shift adds · Ctrl+click takes away · Alt+drag orbits",
	Marquee: true,
	effect:  Selects,
}
