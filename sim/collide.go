package sim

// Collide reports whether two moves with distinct sources break the collision
// rule when they are made in the same step.
func Collide(a, b Move) bool {
	var x crossings
	return x.check(Step{a, b}) != nil
}
