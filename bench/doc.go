// Package bench measures the solver. Its Go benchmarks time whole iterations;
// those of single kernels are in package kernels, beside the reference.
package bench
