// Regenerate writes the generated files of package kernels into the current folder.
package main

import (
	"log"

	"github.com/shopkern/shopkern/gen"
)

func main() {
	if err := gen.Regenerate("."); err != nil {
		log.Fatal(err)
	}
}
