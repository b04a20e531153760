package format

import "github.com/shopkern/shopkern/solver/shop"

// scale finds the unit in which some decimals are all whole, and then counts them in it.
type scale struct {
	places int
	err    error
}

func (s *scale) admit(d decimal) { s.places = max(s.places, d.places) }

func (s *scale) count(d decimal, line int) int64 {
	n, err := d.scaled(s.places)
	if err != nil && s.err == nil {
		s.err = faultAt(line, "the number %s, at the %d decimal places that another has, %v", shop.Decimal(d.units, d.places), s.places, err)
	}
	return n
}
