// Package gen generates the kernels. Each is described once, and specialised by
// objective, by setups or none, by lane width and by instruction set.
package gen
