package main

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/shopkern/shopkern/kernels"
	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

// inputFlags say how to read an instance.
type inputFlags struct {
	options     format.Options
	permutation bool
}

func (f *inputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.options.Format, "format", "", "the `layout`, where the content fits several, such as openshop or flowshop")
	flags.StringVar(&f.options.Instance, "instance", "", "the `name or number` (from 1) of one instance of a file that holds several")
	flags.StringVar(&f.options.Setups, "setups", "", "the `file` with the setup table of a CSV file or a workbook")
	flags.StringVar(&f.options.DueFactor, "due-factor", "", "set due dates to this `factor` times each job's work, and weights to 4, 2 and 1")
	flags.BoolVar(&f.permutation, "permutation", false, "every machine takes the jobs in the same order (implied by flow-shop matrices)")
}

func (f *inputFlags) parsed(cmd *cobra.Command) format.Options {
	if cmd.Flags().Changed("permutation") {
		f.options.Permutation = &f.permutation
	}
	return f.options
}

// load reads an instance, and says how.
func (f *inputFlags) load(cmd *cobra.Command, source string) (*shop.Instance, format.Info, error) {
	in, info, err := format.Load(source, f.parsed(cmd))
	for _, note := range info.Notes {
		cmd.PrintErrln(printable(source+": "+note, ""))
	}
	return in, info, err
}

// limit is a positive duration. A bare number counts seconds.
type limit time.Duration

func (*limit) Type() string { return "duration" }

func (l *limit) String() string {
	if *l == 0 {
		return ""
	}
	return time.Duration(*l).String()
}

func (l *limit) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if *l = limit(d); err != nil || d <= 0 {
		return errors.New("write a positive time such as 500ms, 10s or 2m")
	}
	return nil
}

// count is a positive number, which may be written like 1e6.
type count int64

func (*count) Type() string     { return "int" }
func (c *count) String() string { return strconv.FormatInt(int64(*c), 10) }

func (c *count) Set(text string) error {
	n, err := strconv.ParseInt(text, 10, 64)
	if f, floatErr := strconv.ParseFloat(text, 64); err != nil && floatErr == nil && f == math.Floor(f) && f < 1<<62 {
		n, err = int64(f), nil
	}
	if *c = count(n); err != nil || n < 1 {
		return errors.New("write a whole number from 1")
	}
	return nil
}

// size is a positive number of bytes.
type size int64

func (*size) Type() string     { return "size" }
func (s *size) String() string { return strconv.FormatInt(int64(*s), 10) }

func (s *size) Set(text string) error {
	n, err := humanize.ParseBytes(text)
	if *s = size(n); err != nil || n < 1<<20/2 || n > math.MaxInt64 {
		return errors.New("write a size from 1MB, such as 500MB or 8GB")
	}
	return nil
}

// searchFlags say how to search.
type searchFlags struct {
	options        solver.Options
	kernel, target string
	start          string
	threads        count
}

const objectiveUsage = "`name`: makespan, flowtime, tardiness, weighted-flowtime, max-tardiness or late-jobs\n(default tardiness if there are due dates, else makespan)"

func (f *searchFlags) register(cmd *cobra.Command) {
	flags, o, t := cmd.Flags(), &f.options, &f.options.Tuning
	flags.StringVar((*string)(&o.Objective), "objective", "", objectiveUsage)
	flags.StringVar(&o.Algorithm, "algorithm", "auto", "`name`: "+strings.Join(solver.Algorithms(), ", "))
	flags.Var((*limit)(&o.Time), "time", "stop after this time, reading included (default 10s, unless --iterations is given)")
	flags.Var((*count)(&o.Iterations), "iterations", "stop after this many moves; one seed and thread count then give one schedule")
	flags.Var((*limit)(&o.Stall), "stall", "stop after this time without a better schedule")
	flags.StringVar(&f.target, "target", "", "stop at this `value` or below")
	flags.BoolVar(&o.NoProof, "no-proof", false, "skip lower bounds, so that an optimum does not end the run")
	flags.Uint64Var(&o.Seed, "seed", 1, "the seed of the random numbers")
	flags.Var(&f.threads, "threads", "the number of threads (default all cores)")
	flags.StringVar(&f.kernel, "kernel", "auto", "`tier`: auto, generic, avx2, avx512 or neon")
	flags.Var((*size)(&o.Memory), "memory", "the most memory for an exact search (default 2GB)")
	flags.BoolVar(&t.NoDominance, "no-dominance", false, "astar: do not prune dominated states")
	flags.BoolVar(&t.NoEmmons, "no-emmons", false, "astar: do not apply the Emmons rules")
	flags.IntVar(&t.Population, "population", 0, "memetic: the size of the population (default as in the papers)")
	flags.IntVar(&t.Generations, "generations", 0, "memetic: the number of generations (default as in the papers)")
	flags.IntVar(&t.TabuLength, "tabu-length", 0, "memetic: the iterations of each tabu search (default as in the papers)")
	flags.StringVar(&t.Selection, "selection", "", "memetic: `how` neighbours are ranked: filter, estimate or exact")
	flags.BoolVar(&t.Prune, "prune", false, "memetic: drop swaps that cannot shorten their path")
	flags.StringVar(&t.Perturbation, "perturbation", "", "its: the `kind` of perturbation: reinsert (default) or bubble")
	flags.BoolVar(&t.NoLearning, "no-learning", false, "parallel-tabu: evaluate every move")
	flags.IntVar(&t.Reach, "reach", 0, "frb4: the k of FRB4k (default 12)")
	flags.Float64Var(&t.Alpha, "alpha", 0, "bubble: the chance to keep a job in its turn (default adapts to the number of jobs)")
	flags.BoolVar(&t.NoReplacement, "no-replacement", false, "bubble: sample around the first sequence throughout")
	flags.SortFlags = false
}

// parsed gives the options for an instance, in whose units the target counts.
func (f *searchFlags) parsed(in *shop.Instance) (o solver.Options, err error) {
	o = f.options
	o.Threads = int(min(f.threads, math.MaxInt32))
	if o.Time == 0 && o.Iterations == 0 {
		o.Time = 10 * time.Second
	}
	if o.Kernel, err = kernels.ParseTier(f.kernel); err != nil {
		return o, err
	}
	if o.Objective, err = o.Objective.For(in); err != nil || f.target == "" {
		return o, err
	}
	target, err := format.ParseValue(f.target, o.Objective.Decimals(in))
	o.Target = &target
	return o, err
}

func (f *searchFlags) registerStart(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.start, "start", "", "go on from the schedule in this `file`")
}

// since is parsed with the start schedule, for a command that began at a moment and will write some files.
func (f *searchFlags) since(began time.Time, in *shop.Instance, files int) (solver.Options, error) {
	o, err := f.parsed(in)
	if err == nil && f.start != "" {
		var claim *format.Claim
		if claim, err = format.LoadSchedule(f.start, in); err == nil {
			o.Start = claim.Schedule
		}
	}
	if o.Time > 0 { // reading and writing count too
		o.Time = max(1, o.Time-time.Since(began)-time.Duration(in.Operations()*(1+4*files))*400*time.Nanosecond)
	}
	return o, err
}
