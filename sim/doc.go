// Package sim is the model of parallel sliding cubes: cells, moves and
// schedules, the rules that make a step legal, lower bounds on the makespan,
// and seekable playback.
//
// x points east, y north and z up. Memory always follows the number of
// modules, never their bounding box.
package sim
