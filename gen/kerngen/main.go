// Kerngen writes a package of kernels for built-in objectives. For an objective
// of your own, call package gen from a small program instead.
//
//	//go:generate go run github.com/shopkern/shopkern/gen/kerngen -dir fast -objectives Makespan -tiers avx2,neon
package main

import (
	"flag"
	"log"
	"path/filepath"
	"slices"
	"strings"

	"github.com/shopkern/shopkern/gen"
)

func main() {
	log.SetFlags(0)
	var c gen.Config
	flag.StringVar(&c.Dir, "dir", "kernels", "the folder of the package, which also names it")
	objectives := flag.String("objectives", "Makespan", "the objectives, with commas between, or all")
	tiers := flag.String("tiers", "avx2,avx512,neon", "the vector tiers, with commas between")
	flag.BoolVar(&c.Setups, "setups", false, "add the variants for setup times")
	flag.BoolVar(&c.Partial, "partial", false, "add the variants for partial orders")
	flag.Parse()
	dir, err := filepath.Abs(c.Dir)
	if err != nil {
		log.Fatal(err)
	}
	c.Package, c.Tiers = filepath.Base(dir), strings.FieldsFunc(*tiers, func(r rune) bool { return r == ',' })
	var known []string
	for _, o := range gen.Objectives() {
		known = append(known, o.Name)
	}
	if *objectives == "all" {
		*objectives = strings.Join(known, ",")
	}
	for name := range strings.SplitSeq(*objectives, ",") {
		if !slices.Contains(known, name) {
			log.Fatalf("unknown objective %q: choose from %s", name, strings.Join(known, ", "))
		}
		c.Objectives = append(c.Objectives, gen.Objectives()[slices.Index(known, name)])
	}
	if err := gen.Generate(c); err != nil {
		log.Fatal(err)
	}
}
