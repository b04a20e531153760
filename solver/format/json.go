package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

var notNumber = regexp.MustCompile(`invalid number literal, trying to unmarshal (".*") into Number`)

// unmarshal decodes one JSON value, and gives its faults a line.
func unmarshal[T any](text string, into *T, strict bool) error {
	decoder := json.NewDecoder(strings.NewReader(text))
	if strict {
		decoder.DisallowUnknownFields()
	}
	err := decoder.Decode(into)
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return faultAt(lineAt(text, int(e.Offset)-1), "this is not valid JSON: %v", e)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return faultAt(lineAt(text, int(e.Offset)-1), "the field %s cannot hold this %s", quote(e.Field), e.Value)
	}
	switch rest := strings.TrimSpace(text[decoder.InputOffset():]); {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return faultAt(lineAt(text, len(text)-1), "the file is cut off inside its JSON")
	case err != nil && notNumber.MatchString(err.Error()): // encoding/json does not say where
		literal, _ := strconv.Unquote(notNumber.FindStringSubmatch(err.Error())[1])
		return faultAt(lineAt(text, max(0, strings.Index(text, literal))), "the text %s stands where a number belongs", quote(strings.Trim(literal, `"`)))
	case err != nil:
		return errors.New(strings.TrimPrefix(err.Error(), "json: "))
	case rest != "":
		return faultAt(lineAt(text, strings.LastIndex(text, rest)), "the file goes on after its JSON")
	}
	return nil
}

// checkVersion refuses a stored format that is newer than this program.
func checkVersion(what string, version, known int) error {
	if version < 0 || version > known {
		return faultAt(0, "this %s has format version %d, but this shopkern knows only up to %d: upgrade it", what, version, known)
	}
	return nil
}

// units reads a time that must be whole in units of 10^−places.
func units(text string, places int) (int64, error) {
	d, err := parseDecimal(text)
	if err == nil && d.places > places {
		err = errors.New("has more decimal places than the instance's times")
	}
	if err == nil {
		d.units, err = d.scaled(places)
	}
	if err != nil {
		return 0, fmt.Errorf("the time %s %w", quote(text), err)
	}
	return d.units, nil
}

// sameNumber reports whether a text is the number n × 10^−places, which may be any that 64 bits hold.
func sameNumber(text json.Number, n int64, places int) bool {
	if _, exponent, _ := strings.Cut(strings.ToLower(string(text)), "e"); len(exponent) > 3 {
		return false
	}
	stated, ok := new(big.Rat).SetString(string(text))
	exact, _ := new(big.Rat).SetString(shop.Decimal(n, places))
	return ok && stated.Cmp(exact) == 0
}
