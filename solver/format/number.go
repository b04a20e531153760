package format

import (
	"errors"
	"strconv"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

// decimal is the exact number units × 10^−places.
type decimal struct {
	units  int64
	places int
}

var (
	errNotNumber = errors.New("is not a number")
	errTooLarge  = errors.New("is too large for totals to fit in 64 bits")
	errTooFine   = errors.New("has more than 9 decimal places: round it")
)

func allDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// parseDecimal reads a number with a decimal point, and perhaps a sign and an exponent.
func parseDecimal(text string) (decimal, error) {
	text, negative := strings.CutPrefix(strings.Replace(text, "−", "-", 1), "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	exponent := int64(0)
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		var err error
		if exponent, err = strconv.ParseInt(text[at+1:], 10, 16); err != nil {
			return decimal{}, errNotNumber
		}
		text = text[:at]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	if whole+fraction == "" || !allDigits(whole) || !allDigits(fraction) {
		return decimal{}, errNotNumber
	}
	digits := strings.TrimRight(whole+fraction, "0")
	places := len(digits) - len(whole) - int(exponent)
	if digits == "" {
		return decimal{}, nil
	}
	if places > shop.MaxDecimals {
		return decimal{}, errTooFine
	}
	units, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || units > shop.MaxTime {
		return decimal{}, errTooLarge
	}
	if negative {
		units = -units
	}
	d := decimal{units, places}
	d.units, err = d.scaled(max(places, 0))
	d.places = max(places, 0)
	return d, err
}

// scaled counts the number in units of 10^−places, which must be fine enough.
func (d decimal) scaled(places int) (int64, error) {
	for n := d.units; ; n *= 10 {
		if places--; places < d.places {
			return n, nil
		}
		if max(n, -n) > shop.MaxTime/10 {
			return 0, errTooLarge
		}
	}
}

// ParseValue reads a decimal number that is not negative, and counts it in
// units of 10^−decimals, rounding down. It is the reverse of [shop.Decimal].
func ParseValue(text string, decimals int) (int64, error) {
	d, err := parseDecimal(text)
	if err == nil && d.units < 0 {
		err = errors.New("is negative")
	}
	for ; d.places > decimals; d.places-- {
		d.units /= 10
	}
	if err == nil {
		d.units, err = d.scaled(decimals)
	}
	if err != nil {
		return 0, errors.New("the value " + quote(text) + " " + err.Error())
	}
	return d.units, nil
}
