package main

import (
	"cmp"
	"time"

	"github.com/spf13/cobra"

	"github.com/shopkern/shopkern/pprof"
	"github.com/shopkern/shopkern/solver/shop"
)

func profileCommand() *cobra.Command {
	var input inputFlags
	var search searchFlags
	var dir string
	cmd := &cobra.Command{
		Use:   "profile INSTANCE",
		Short: "Profile a search, and show where the time goes",
		Long: "Run a search under the CPU profiler, and show the share of each phase. Two more runs,\n" +
			"each a tenth as long, give a profile of the allocations and an execution trace.",
		Example: "  shopkern profile ta41 --algorithm tabu --threads 1 --time 5s\n  go tool pprof -top profile/cpu.pprof",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, info, err := input.load(cmd, args[0])
			if err != nil {
				return err
			}
			options, err := search.parsed(in)
			if err != nil {
				return err
			}
			ctx, stop := interruptible(cmd)
			defer stop()
			var first *shop.Result
			var paths []string
			for _, kind := range []pprof.Kind{pprof.CPU, pprof.Allocations, pprof.Trace} {
				path, err := pprof.Take(kind, dir, func() error {
					result, err := solve(ctx, args[0], in, options)
					first = cmp.Or(first, result)
					return err
				})
				if err != nil {
					return err
				}
				paths, options.Time = append(paths, path), max(first.Elapsed/10, time.Millisecond)
			}
			phases, err := pprof.Phases(paths[0])
			if err != nil {
				return failed(err)
			}
			t := summary(in, info, first)
			t.add("profiles", "%s, %s, %s", paths[0], paths[1], paths[2])
			t.WriteString("\n")
			t.add("phase", "%6s %9s %13s", "share", "seconds", "ns/iteration")
			for _, p := range phases {
				t.add(p.Name, "%5.1f%% %9.2f %13.0f", 100*p.Share, p.Time.Seconds(), float64(p.Time)/float64(max(first.Iterations, 1)))
			}
			return t.print(cmd.OutOrStdout())
		},
	}
	input.register(cmd)
	search.register(cmd)
	cmd.Flags().StringVar(&dir, "out", "profile", "the `folder` for the three profiles")
	return cmd
}
