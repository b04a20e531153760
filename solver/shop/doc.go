// Package shop holds the one instance model of all shops, the schedule, and
// the check that a schedule is feasible.
//
// [Verify] and [Objective.Value] share no code with the kernels or the search,
// so they are an independent check of both.
package shop
