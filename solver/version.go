package solver

import (
	"cmp"
	"runtime/debug"
)

// version is set by the linker in the archives of make dist.
var version string

// Version returns the version of shopkern in this program, or "devel" if the build does not say.
func Version() string {
	built := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			if module.Path == "github.com/shopkern/shopkern" && module.Version != "(devel)" {
				built = module.Version
			}
		}
	}
	return cmp.Or(version, built, "devel")
}
