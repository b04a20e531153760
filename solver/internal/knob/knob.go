// Package knob is temporary.
package knob

import (
	"os"
	"strconv"
)

// F reads a setting.
func F(name string, fallback float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return fallback
}

// I reads a setting.
func I(name string, fallback int) int { return int(F(name, float64(fallback))) }
