package sim

// An Axis is one of the three axes of the grid.
type Axis uint8

// The axes point east, north and up.
const (
	AxisX Axis = iota
	AxisY
	AxisZ
)

func (a Axis) String() string { return "xyz"[a : a+1] }

// Positive returns the direction in which the axis grows.
func (a Axis) Positive() Direction { return Direction(2*a + 1) }

// A Direction leads from a cell across one of its faces. The zero value is
// NoDirection.
type Direction uint8

// The directions.
const (
	NoDirection Direction = iota
	PlusX
	MinusX
	PlusY
	MinusY
	PlusZ
	MinusZ
)

// Directions lists the six directions. It must not be changed.
var Directions = [6]Direction{PlusX, MinusX, PlusY, MinusY, PlusZ, MinusZ}

// Eight entries let a masked index go without a bounds check.
var (
	directionOffsets = [8]Cell{{}, {X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}}
	directionNames   = [8]string{"", "+x", "-x", "+y", "-y", "+z", "-z"}
	opposites        = [8]Direction{NoDirection, MinusX, PlusX, MinusY, PlusY, MinusZ, PlusZ}
)

// DirectionOf returns the direction of a unit offset, or NoDirection for any
// other offset.
func DirectionOf(offset Cell) Direction {
	for _, d := range Directions {
		if d.Offset() == offset {
			return d
		}
	}
	return NoDirection
}

// Offset returns the unit vector of d.
func (d Direction) Offset() Cell { return directionOffsets[d&7] }

// Opposite returns the direction that undoes d.
func (d Direction) Opposite() Direction { return opposites[d&7] }

// Axis returns the axis along which d runs.
func (d Direction) Axis() Axis { return Axis(d-1) / 2 }

// Sides returns the four directions at a right angle to d.
func (d Direction) Sides() [4]Direction {
	switch d.Axis() {
	case AxisX:
		return [4]Direction{PlusY, MinusY, PlusZ, MinusZ}
	case AxisY:
		return [4]Direction{PlusX, MinusX, PlusZ, MinusZ}
	default:
		return [4]Direction{PlusX, MinusX, PlusY, MinusY}
	}
}

func (d Direction) String() string { return directionNames[d&7] }

// Faces is a set of directions.
type Faces uint8

// Has reports whether d is in the set.
func (f Faces) Has(d Direction) bool { return f>>(d&7)&1 != 0 }
