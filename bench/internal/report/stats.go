package report

import (
	"cmp"
	"math"
	"slices"
)

// collect measures each item, and leaves out those without a measure.
func collect[T *run | *instance](items []T, measure func(T) float64) (values []float64) {
	for _, item := range items {
		if v := measure(item); !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	return values
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// mean is NaN without values.
func mean(values []float64) float64 { return sum(values) / float64(len(values)) }

// deviation is that of a sample, and NaN with fewer than two values.
func deviation(values []float64) float64 {
	if len(values) < 2 {
		return math.NaN()
	}
	centre, squares := mean(values), 0.0
	for _, v := range values {
		squares += (v - centre) * (v - centre)
	}
	return math.Sqrt(squares / float64(len(values)-1))
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// wilcoxon is the two-sided signed-rank test (Wilcoxon 1945). Zeros are dropped,
// and ties share their ranks. It returns the rank sums of the negative and the
// positive differences. Up to 100 differences the p-value is exact, given the
// ties; beyond, it is from the normal distribution, with a continuity correction.
func wilcoxon(differences []float64) (negative, positive, p float64) {
	d := slices.DeleteFunc(slices.Clone(differences), func(v float64) bool { return v == 0 })
	slices.SortFunc(d, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	var doubled []int // twice the ranks, which makes them whole
	variance := 0.0
	for first, stop := 0, 0; first < len(d); first = stop {
		for stop < len(d) && math.Abs(d[stop]) <= math.Abs(d[first])*(1+1e-9) {
			stop++
		}
		for _, v := range d[first:stop] {
			rank := float64(first+1+stop) / 2
			if doubled, variance = append(doubled, first+1+stop), variance+rank*rank/4; v < 0 {
				negative += rank
			} else {
				positive += rank
			}
		}
	}
	if len(d) > 100 {
		return negative, positive, min(1, math.Erfc((math.Abs(positive-negative)/2-0.5)/math.Sqrt(2*variance)))
	}
	chance := make([]float64, int(2*min(negative, positive))+1) // of each doubled rank sum
	chance[0] = 1
	for _, rank := range doubled {
		for s := len(chance) - 1; s >= 0; s-- {
			if chance[s] /= 2; s >= rank {
				chance[s] += chance[s-rank] / 2
			}
		}
	}
	return negative, positive, min(1, 2*sum(chance))
}

// holm adjusts p-values for their number (Holm 1979).
func holm(values []float64) []float64 {
	sorted, adjusted := slices.Sorted(slices.Values(values)), make([]float64, len(values))
	for i, p := range values {
		for rank := 0; rank < len(sorted) && sorted[rank] <= p; rank++ {
			adjusted[i] = min(1, max(adjusted[i], float64(len(sorted)-rank)*sorted[rank]))
		}
	}
	return adjusted
}
