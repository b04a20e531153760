package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-shellwords"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/shopkern/shopkern/bench"
	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

// words splits a command at spaces outside quotes. It expands nothing.
func words(text string) ([]string, error) {
	parser := &shellwords.Parser{}
	list, err := parser.Parse(text)
	if err != nil || parser.Position >= 0 {
		return nil, errors.New("no shell runs this: close each quote, and put quotes around any of ; & | < > ( )")
	}
	return list, nil
}

// named splits NAME='WORDS'.
func named(flag, text string) (name string, list []string, err error) {
	name, rest, ok := strings.Cut(text, "=")
	if list, err = words(rest); !ok || strings.HasPrefix(name, "-") {
		err = errors.New("start it with a name and =")
	}
	if err != nil {
		return "", nil, fmt.Errorf("--%s %s: %w", flag, text, err)
	}
	return name, append([]string{}, list...), nil
}

// configurations lists those of --config, or one for each algorithm and tier, and then the peers.
func (f *benchFlags) configurations(cmd *cobra.Command) (list []bench.Configuration, err error) {
	var common []string
	known := searchCommand(&searchFlags{}).Flags()
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if known.Lookup(flag.Name) != nil && !slices.Contains([]string{"objective", "seed", "algorithm", "kernel"}, flag.Name) {
			common = append(common, "--"+flag.Name+"="+flag.Value.String())
		}
	})
	algorithms, tiers, configs := strings.Split(f.search.options.Algorithm, ","), strings.Split(f.search.kernel, ","), f.configs
	if configs == nil {
		configs = []string{"="}
	}
	for i := range len(configs) * len(algorithms) * len(tiers) {
		algorithm, tier := strings.TrimSpace(algorithms[i/len(tiers)%len(algorithms)]), strings.TrimSpace(tiers[i%len(tiers)])
		name, own, err := named("config", configs[i/len(tiers)/len(algorithms)])
		if err != nil {
			return nil, err
		}
		if len(algorithms) > 1 {
			name = strings.TrimPrefix(name+"-"+algorithm, "-")
		}
		if len(tiers) > 1 {
			name = strings.TrimPrefix(name+"-"+tier, "-")
		}
		c, err := configuration(cmp.Or(name, "shopkern"), slices.Concat(common, []string{"--algorithm=" + algorithm, "--kernel=" + tier}, own), !f.slurm)
		if err != nil && name != "" {
			err = fmt.Errorf("configuration %s: %w", name, err)
		}
		if err != nil {
			return nil, err
		}
		list = append(list, c)
	}
	for _, text := range f.peers {
		name, command, err := named("peer", text)
		if err != nil {
			return nil, err
		}
		c, err := configuration(name, slices.DeleteFunc(slices.Clone(common), func(flag string) bool {
			return !strings.HasPrefix(flag, "--time=") && !strings.HasPrefix(flag, "--iterations=") && !strings.HasPrefix(flag, "--target=")
		}), false)
		if err != nil {
			return nil, err
		}
		c.Peer, c.Flags = command, slices.DeleteFunc(c.Flags, func(flag string) bool { return flag == "--threads=1" })
		list = append(list, c)
	}
	return list, nil
}

func searchCommand(f *searchFlags) *cobra.Command {
	cmd := &cobra.Command{}
	f.register(cmd)
	f.registerStart(cmd)
	return cmd
}

// configuration checks flags of solve, and writes them in one form however they were typed.
func configuration(name string, args []string, runsHere bool) (c bench.Configuration, err error) {
	var f searchFlags
	flags := searchCommand(&f).Flags()
	if err = flags.Parse(append([]string{"--threads=1"}, args...)); err != nil {
		return c, err
	}
	if flags.NArg() > 0 || flags.Changed("objective") || flags.Changed("seed") {
		return c, errors.New("it takes only flags that steer the search; instances, the objective and the seeds are the same for all")
	}
	empty := &shop.Instance{}
	target := f.target
	if f.target = ""; target != "" {
		if _, err = format.ParseValue(target, 0); err != nil {
			return c, err
		}
	}
	o, err := f.parsed(empty)
	if err != nil {
		return c, err
	}
	f.options.Time, f.target = o.Time, target
	c = bench.Configuration{Name: name, Time: o.Time, Iterations: o.Iterations, Threads: o.Threads, Target: target, Start: f.start}
	flags.VisitAll(func(flag *pflag.Flag) {
		if value := flag.Value.String(); value != flag.DefValue && flag.Name != "start" {
			c.Flags = append(c.Flags, "--"+flag.Name+"="+value)
		}
	})
	if !slices.Contains(solver.Algorithms(), o.Algorithm) {
		return c, fmt.Errorf("unknown algorithm %s: choose from %s", strconv.Quote(o.Algorithm), strings.Join(solver.Algorithms(), ", "))
	}
	if o.Algorithm, o.NoProof = "auto", false; !runsHere {
		o.Kernel, _ = kernels.ParseTier("auto")
	}
	_, err = solver.Solve(context.Background(), &shop.Instance{Machines: make([]shop.Machine, 1), Jobs: make([]shop.Job, 1)}, o) // checks the options
	return c, err
}
