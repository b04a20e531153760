package shop

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

var factorSyntax = regexp.MustCompile(`^(\d{1,18}\.?\d{0,18}|\.\d{1,18})$`)

// SetDueFactor replaces all due dates and weights by the rule of Singer and
// Pinedo (1998). A job is due at ⌊factor × its work⌋, where each operation
// counts with its shortest option. The first 20% of the jobs weigh 4, the next
// 60% weigh 2 and the rest 1. The factor is a decimal such as "1.3", and is taken exactly.
func (in *Instance) SetDueFactor(factor string) error {
	text := strings.Replace(strings.TrimSpace(factor), ",", ".", 1)
	if !factorSyntax.MatchString(text) {
		return fmt.Errorf("the due factor %q is not a decimal number such as 1.3", factor)
	}
	if err := in.Validate(); err != nil {
		return err
	}
	ratio, _ := new(big.Rat).SetString(text)
	n := len(in.Jobs)
	due, weight := make([]int64, n), make([]int64, n)
	for j, job := range in.Jobs {
		work := int64(0)
		for _, o := range job.Operations {
			shortest := o.Options[0].Duration
			for _, option := range o.Options {
				shortest = min(shortest, option.Duration)
			}
			work += shortest
		}
		date := big.NewInt(work)
		if date.Quo(date.Mul(date, ratio.Num()), ratio.Denom()); !date.IsInt64() || date.Int64() > MaxTime {
			return rangeError(in.job(j), "due date at factor "+text, 1)
		}
		switch due[j], weight[j] = date.Int64(), 1; {
		case 5*j < n:
			weight[j] = 4
		case 5*j < 4*n:
			weight[j] = 2
		}
	}
	for j := range in.Jobs {
		in.Jobs[j].Due, in.Jobs[j].Weight = &due[j], &weight[j]
	}
	in.WeightDecimals, in.dueFactor = 0, text
	return nil
}

// DueFactor returns the argument of the latest SetDueFactor, or "".
func (in *Instance) DueFactor() string { return in.dueFactor }
