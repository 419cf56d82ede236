package action

// An ID names an action that a button or another part refers to.
type ID int

// The actions. Mode, Face and Tool each stand for a row of them: see Nth.
const (
	_ ID = iota
	Mode
	Face
	Tool
	Plan
	Optimize
	Export
	Gallery
	Theme
	Sidebar
	Escape
	Help
	Quit
	Play
	Back
	Forward
	First
	Last
	Violation
	Reverse
	Loop
	Fit
	TurnLeft
	TurnRight
	Follow
	Turntable
	XRay
	Cut
	Ghost
	Arrows
	Backbone
	Box
	MetaGrid
	Grid
	Axes
	Bounds
	Labels
	Present
	NextScene
	PreviousScene
	Hold
	Cameras
	New
	Open
	OpenTarget
	Save
	SaveAs
	Link
	Undo
	Redo
	Layer
	Insert
	Copy
	CutOut
	Paste
	Delete
	PaintSelection
	FixSelection
	Rotate
	Mirror
	StartToTarget
	TargetToStart
	Swap
	AlignCenters
	AlignBases
	Largest
	Bridge
	Match
	Confine
	FromFrame
	FromFile
	InsertStep
	DeleteStep
	MergeSteps
	SplitStep
	DeleteRest
	LoadSteps
	PlanHere
	PlanOn
)

// Nth returns the id of one action of a row.
func (id ID) Nth(i int) ID { return id + ID(i+1)<<16 }
