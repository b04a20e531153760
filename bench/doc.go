// Package bench runs benchmark campaigns and reports on them. It also holds
// the best known values of the built-in instances.
//
// A [Campaign] keeps a solver process on each core, so that runs at one time
// share no memory, and a crash costs one run.
package bench
