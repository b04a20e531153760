// Package solver finds schedules. [Solve] picks a search method and the
// narrowest kernels that fit the instance, and returns a verified result.
package solver
