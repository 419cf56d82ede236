// Package hardness builds the two constructions by which "Sliding Cubes in
// Parallel" shows that short schedules are hard to find: one from a Boolean
// formula, and one from an instance of Set Cover.
package hardness
