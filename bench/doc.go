// Package bench runs benchmark campaigns and reports on them. It also holds
// the best known values of the built-in instances.
//
// A [Campaign] starts each run as a process of its own, so that runs share no
// memory, and a crash costs one run.
package bench
