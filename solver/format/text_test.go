package format_test

import (
	"fmt"
	"log"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/internal/shoptest"
	"github.com/shopkern/shopkern/solver/shop"
)

// outline writes an instance on one line: "r" release, "d" due date, "w" weight,
// machine:duration, "|" between options, "/" family, and arcs in braces.
func outline(in *shop.Instance) string {
	var parts []string
	for j, job := range in.Jobs {
		var words []string
		if job.Release > 0 {
			words = append(words, "r"+shop.Decimal(job.Release, in.Decimals))
		}
		if job.Due != nil {
			words = append(words, "d"+shop.Decimal(*job.Due, in.Decimals), "w"+shop.Decimal(in.WeightOf(j), in.WeightDecimals))
		}
		for _, o := range job.Operations {
			var options []string
			for _, option := range o.Options {
				options = append(options, fmt.Sprintf("%d:%s", option.Machine, shop.Decimal(option.Duration, in.Decimals)))
			}
			if words = append(words, strings.Join(options, "|")); in.HasSetups() {
				words[len(words)-1] += fmt.Sprint("/", o.Family)
			}
		}
		if job.Partial {
			words = append(words, "{"+strings.Trim(fmt.Sprint(job.Arcs), "[]")+"}")
		}
		parts = append(parts, strings.Join(words, " "))
	}
	for k := 0; k < len(in.Machines) && in.HasSetups(); k++ {
		parts = append(parts, regexp.MustCompile(`\d+`).ReplaceAllStringFunc(fmt.Sprint(in.Machines[k].Initial, in.Machines[k].Setup), func(digits string) string {
			n, _ := strconv.ParseInt(digits, 10, 64)
			return shop.Decimal(n, in.Decimals)
		}))
	}
	if in.Permutation {
		parts = append(parts, "permutation")
	}
	return strings.Join(parts, "; ")
}

const pairs = "0:3 1:2; 1:4 0:1"

var layouts = []struct{ name, text, format, want string }{
	{"pairs", "2 2\n0 3 1 2\n1 4 0 1\n", "", pairs},
	{"pairs from 1", "2 2\n1 3 2 2\n2 4 1 1", "", pairs},
	{"comments and a title", "# mine\nA 2x2 shop\n\n 2\t2 # sizes\n0 3 1 2\n\n1 4 0 1\n+++ EOF +++\n", "", pairs},
	{"wrapped pairs", "2 2\n0 3\n1 2\n1 4\n0 1\n", "jobshop", pairs},
	{"ends of jobs", "3 3\n0 3 0 2 -1 -1\n-1 -1\n2 4\n", "", "0:3 0:2; ; 2:4"},
	{"times and machines", "Nb of jobs, Nb of Machines, seeds\n2 2 1 1 6 6\nTimes\n3 2\n4 1\nMachines\n1 2\n2 1\n", "", pairs},
	{"due dates", "2 2 3\n0 9 4.0 2 1 3 2 2\n5 8 0.5 1 2 4\n", "", "d9 w4 0:3 1:2; r5 d8 w0.5 1:4"},
	{"families", "2 2 2\n2 3 1 1 2 2 1\n1 4 2 2\n5 6\n0 7\n8 0\n1 2 0\n0\n", "", "0:3/0 1:2/0; 1:4/1; [5 6] [[0 7] [8 0]]; [5 6] [[0 7] [8 0]]"},
	{"flexible", "2 2 1.5\n2 2 1 3 2 4 1 2 2\n1 1 1 7\n", "", "0:3|1:4 1:2; 0:7"},
	{"flexible from 0", "2 2\n2 2 0 3 1 4 1 1 2\n1 1 0 7\n", "", "0:3|1:4 1:2; 0:7"},
	{"wrapped flexible", "2 2 1,5\n2\n2 1 3 2 4\n1 2 2\n1\n1 1 7\n", "", "0:3|1:4 1:2; 0:7"},
	{"setups by operation", "2 1 1\n2 1 1 3 1 1 2\n1 1 1 7\n\n0 1 2\n3 4 5\n6 7 8\n", "", "0:3/0 0:2/1; 0:7/2; [] [[0 1 2] [3 4 5] [6 7 8]]"},
	{"setups by job", "2 1 1\n2 1 1 3 1 1 2\n1 1 1 7\n0 1\n3 4\n", "", "0:3/0 0:2/0; 0:7/1; [] [[0 1] [3 4]]"},
	{"groups", "2 3\n2 2 0 3 1 4 1 2 5\n2 1 0 6 2 1 7 2 8\n", "", "0:3 1:4 2:5 {0 2] [1 2}; 0:6 1:7 2:8 {0 1] [0 2}"},
	{"open shop", "2 2\n30 20\n40 10\n", "openshop", "0:30 1:20 {}; 0:40 1:10 {}"},
	{"Taillard's open shop", "number of jobs, machines\n2 2 1 1 6 6\nprocessing times :\n3 2\n4 1\nmachines :\n1 2\n2 1\n", "openshop", "0:3 1:2 {}; 0:1 1:4 {}"},
	{"flow shop", "2 2 1234 9 9\n30 20\n40 10\n", "", "0:30 1:40; 0:20 1:10; permutation"},
	{"flow shop by job", "2 3\n30 20 5\n40 10 6\n", "flowshop", "0:30 1:20 2:5; 0:40 1:10 2:6; permutation"},
	{"partial", "#START#\nTotalJobs: 2 TotalMachines: 3\nCosts:\n1 2 3\n4 5 6\nJob: 1\n2 -> 0\nJob: 0\n", "", "0:1 1:2 2:3 {2 0}; 0:4 1:5 2:6 {}"},
	{"parallel", "TotalJobs: 1 TotalMachines: 2\nReplications: 2 1\nCosts:\n5 6\nJob: 1\n1->0\n", "", "0:5|1:5 2:6 {1 0}"},
}

func TestTextLayouts(t *testing.T) {
	for _, c := range layouts {
		in, _, err := format.Read("f", strings.NewReader(c.text), format.Options{Format: c.format})
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := outline(in); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

var faults = map[string]string{
	"// mine\n{\"jobs\": []}":                                                              "line 1: this is not valid JSON",
	`{"format": "shopkern-instance", "version": "1"}`:                                      "not a plain whole number",
	"{\"format\": \"shopkern-instance\", \"version\": 1,\n\"jobs\": [{\"due\": \"n/a\"}]}": `line 2: the text "n/a" stands where a number belongs`,
	"":                                                         "f: the file is empty",
	"hello\n":                                                  "no instance found",
	"2 2\n0 3 1 -2\n1 4 0 1\n":                                 "f: line 2: the duration -2 is negative",
	"2 2\n0 3 1 2\n1 4 5 1\n":                                  "line 3: machine 5 is out of range",
	"2 2\n0 3 1 2\n1 4 2 1\n":                                  "line 3: machine 2 is out of range",
	"2 2\n0 3 1 2\n1 4 -1 1\n":                                 "line 3: the machine -1 is negative",
	"2 2\n0 3 1 2\n1 4 0":                                      "line 3: the file is cut off",
	"3 2\n0 3 1 2\n1 4 0 1\n":                                  "line 3: the file is cut off: it ends after 2 of its 3 jobs",
	"2 2\n0 3 1\n1 4 0 1\n":                                    "line 2: the line ends where a duration belongs",
	"2 2\n0 3 1 2x\n1 4 0 1\n":                                 `line 2: the duration "2x" is not a number`,
	"2 2\n0 3 1 2.5\n1 4 0 1\n":                                `line 2: the duration "2.5" must be a whole number`,
	"2 2\n0 3 1 2\n1 4 0 1\n0 1 1 1\n":                         "line 4: the file goes on after the 2 jobs",
	"1 2\n0 3 1 99999999999999999999\n":                        "line 2: the duration \"99999999999999999999\" is too large for totals to fit in 64 bits",
	"2 1\n0 999999999999999999\n0 9e17\n":                      "line 3: job 1: the times up to here add up",
	"1000000000 10\n0 3\n":                                     "line 1: the number of jobs is 1000000000",
	"2 2 3\n0 9 4 2 1 3 2 2\n5 8 1 1 2 -4\n":                   "line 3: the duration -4 is negative",
	"2 2 4\n0 9 4 2 1 3 2 2\n5 8 1 1 2 4\n":                    "line 1: the header promises 4 operations",
	"2 2 1.5\n2 1 1 3 0\n1 1 2 7\n":                            "line 2: job 0, operation 1: no machine can run it",
	"2 2\n30 20\n40 10\n":                                      "--format openshop",
	"2 2\n1 2 0 3 1 4\n1 2 0 5 1 6\n":                          "--format groupshop",
	"2 2 2\n2 3 1 1 2 2 1\n1 4 2 2\n5 6\n0 7\n":                "line 5: the file is cut off",
	"2 2 2\n2 3 1 1 2 2 1\n1 4 2 2\n5 6\n0 7\n8 0\n1 3 0\n0\n": "line 7: the successors of operation 1",
	"5 2\n" + strings.Repeat("0 3 1 2\n", 4) + "1 4":           "line 6: the file seems cut off",
	"instance a\n1 1\n0 3\ninstance b\n1 1\n0 4\n":             "choose one with --instance: a, b",
	"TotalJobs: 1 TotalMachines: 2\nCosts:\n5 6\nJob: 2\n1->0\n0 -> 1\n": "line 4: job 0: its order has a cycle: operation 1 -> operation 0 -> operation 1",
}

func TestFaultsNameThePlaceAndTheCause(t *testing.T) {
	for text, want := range faults {
		if _, _, err := format.Read("f", strings.NewReader(text), format.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestEndingOnlyBreaksTies(t *testing.T) {
	for name, text := range map[string]string{"f.osp": "2 2\n30 20\n40 10\n", "g.osp": layouts[0].text} {
		_, info, err := format.Read(name, strings.NewReader(text), format.Options{})
		if want := map[string]string{"f.osp": "openshop", "g.osp": "jobshop"}[name]; err != nil || info.Format != want {
			t.Errorf("%s is read as %s, want %s: %v", name, info.Format, want, err)
		}
	}
}

func TestBuiltinsEqualThePublishedFiles(t *testing.T) {
	jobShops, _ := filepath.Glob(filepath.Join(shoptest.Data(t, "jobshop"), "ta??.jsp"))
	flowShops, _ := filepath.Glob(filepath.Join(shoptest.Data(t, "flowshop"), "ta???.jsp"))
	if len(jobShops) != 80 || len(flowShops) != 120 {
		t.Fatalf("%d and %d files", len(jobShops), len(flowShops))
	}
	for _, path := range append(jobShops, flowShops...) {
		want, _, err := format.Load(path, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := format.Builtin(want.Name); err != nil || !reflect.DeepEqual(got.Jobs, want.Jobs) {
			t.Errorf("%s differs: %v", want.Name, err)
		}
	}
}

func ExampleBuiltin() {
	in, err := format.Builtin("ta01")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(in.Jobs), len(in.Machines), in.Jobs[0].Operations[0].Options, in.Jobs[14].Operations[14].Options)
	// Output: 15 15 [{6 94}] [{5 97}]
}
