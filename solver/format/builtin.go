package format

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

var builtinName = regexp.MustCompile(`^ta(\d{2,3})$`)

// Builtin returns one of the job shops ta01 to ta80, or of the permutation
// flow shops ta001 to ta120, from the generator of Taillard (1993).
func Builtin(name string) (*shop.Instance, error) {
	name = strings.ToLower(name)
	digits := builtinName.FindStringSubmatch(name)
	flow, all, number := len(name) == len("ta001"), jobShops, 0
	if flow {
		all = flowShops
	}
	if digits != nil {
		number, _ = strconv.Atoi(digits[1])
	}
	if number < 1 || number > 10*len(all) {
		return nil, fmt.Errorf("%q is not built in: the job shops are ta01 to ta80, the flow shops ta001 to ta120", name)
	}
	s := all[(number-1)/10]
	times, routes := lehmer(s.times[(number-1)%10]), lehmer(s.routes[(number-1)%10])
	n, m := s.jobs, s.machines
	in := &shop.Instance{Name: name, Jobs: make([]shop.Job, n), Machines: make([]shop.Machine, m), Permutation: flow}
	options := make([]shop.Option, n*m)
	for i := range options {
		at := i
		if flow { // durations are drawn machine by machine
			at = i%n*m + i/n
		}
		options[at] = shop.Option{Machine: at % m, Duration: times.draw(1, 99)}
	}
	for j := range in.Jobs {
		route := options[j*m : (j+1)*m]
		for i := range route {
			if !flow {
				other := &route[routes.draw(int64(i), int64(m-1))]
				route[i].Machine, other.Machine = other.Machine, route[i].Machine
			}
			in.Jobs[j].Operations = append(in.Jobs[j].Operations, shop.Operation{Options: route[i : i+1 : i+1]})
		}
	}
	return in, nil
}

// lehmer is the state of the generator s ← 16807·s mod (2³¹ − 1).
type lehmer int64

func (s *lehmer) draw(low, high int64) int64 {
	const modulus = 1<<31 - 1
	*s = *s * 16807 % modulus
	return low + int64(*s)*(high-low+1)/modulus
}
