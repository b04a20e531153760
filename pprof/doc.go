// Package pprof takes profiles of a search, and sums them up by phase.
package pprof
