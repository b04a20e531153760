package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

// WriteOptions says how to write an instance.
type WriteOptions struct {
	// Format is a name or a file ending that [Options] takes, other than xlsx; or lp.
	Format string
	// Objective is that of an LP file.
	Objective shop.Objective
	// Setups takes the second table of the CSV format.
	Setups io.Writer
	// DropNames allows a layout that has no room for names.
	DropNames bool
}

var pages = map[string]func(*page){
	"jobshop": (*page).jobShop, "twt": (*page).dueDates, "bt": (*page).families, "flexible": (*page).flexible,
	"groupshop": (*page).groups, "openshop": (*page).openShop, "flowshop": (*page).flowShop, "psi": (*page).partial,
}

// WriteInstance writes an instance. If the format cannot hold all of it, it
// writes nothing, and the error says what would be lost. The format json holds all.
func WriteInstance(w io.Writer, in *shop.Instance, o WriteOptions) error {
	if err := in.Validate(); err != nil {
		return err
	}
	switch format := cmp.Or(formats[strings.ToLower(o.Format)], strings.ToLower(o.Format)); {
	case o.Setups != nil && format != "csv":
		return errors.New("only the CSV format has a second file for the setups")
	case format == "json":
		return writeNative(w, in)
	case format == "lp":
		return writeLP(w, in, o.Objective)
	case format == "csv":
		return o.writeOrders(w, in)
	case pages[format] != nil:
		return o.writePage(w, in, format)
	}
	return fmt.Errorf("cannot write the format %q: choose from json, csv, lp, jsp, twt, bt, fjs, sdst, gss, osp, psi, ppsi, flowshop", o.Format)
}

func (o WriteOptions) cannotHold(what string) error {
	return fmt.Errorf("the format %s cannot hold %s; json holds all of an instance", o.Format, what)
}

func (o WriteOptions) writePage(w io.Writer, in *shop.Instance, format string) error {
	in, named := renumbered(in)
	switch {
	case named && !o.DropNames:
		return o.cannotHold("its names, unless --drop-names allows that")
	case len(in.Machines) == 0:
		return o.cannotHold("a shop without machines")
	}
	p := &page{Instance: in}
	pages[format](p)
	back, _, err := Read("the written text", strings.NewReader(p.String()), Options{Format: format})
	if err != nil {
		return o.cannotHold("it: " + err.Error())
	}
	same := make([]int, len(in.Machines))
	for k := range same {
		same[k] = k
	}
	if what := lost(in, back, same); what != "" {
		return o.cannotHold(what)
	}
	_, err = io.WriteString(w, p.String())
	return err
}

// counts reports whether a name is empty, or only counts from 0 or 1 in its place.
func counts(name string, i int) bool {
	return name == "" || name == strconv.Itoa(i) || name == strconv.Itoa(i+1)
}

// renumbered sorts machines whose names are just numbers by those, and reports whether the instance has any other names.
func renumbered(in *shop.Instance) (out *shop.Instance, named bool) {
	order := make([]int, len(in.Machines))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int {
		x, _ := strconv.Atoi(in.Machines[a].Name)
		y, _ := strconv.Atoi(in.Machines[b].Name)
		return cmp.Compare(x, y)
	})
	out, number := new(*in), make([]int, len(order))
	out.Machines, out.Jobs = nil, slices.Clone(in.Jobs)
	for at, k := range order {
		out.Machines, number[k], named = append(out.Machines, in.Machines[k]), at, named || !counts(in.Machines[k].Name, at)
	}
	for f, name := range in.Families {
		_, err := strconv.Atoi(name)
		named = named || !counts(name, f) && err != nil
	}
	for j := range out.Jobs {
		job := &out.Jobs[j]
		job.Operations, named = slices.Clone(job.Operations), named || !counts(job.Name, j)
		for i := range job.Operations {
			o := &job.Operations[i]
			o.Options, named = slices.Clone(o.Options), named || !counts(o.Name, i)
			for n := range o.Options {
				o.Options[n].Machine = number[o.Options[n].Machine]
			}
		}
	}
	return out, named
}

func nameOr(name string, index int) string { return cmp.Or(name, strconv.Itoa(index)) }

func familyName(in *shop.Instance, f int) string {
	if f < len(in.Families) {
		return in.Families[f]
	}
	return strconv.Itoa(f)
}

func orderRows(in *shop.Instance) [][]string {
	rows := [][]string{{"job", "operation", "machine", "duration", "release", "due", "weight", "family"}}
	families := in.HasSetups() || in.Families != nil
	for j, job := range in.Jobs {
		n := nativeJobOf(in, &job)
		for step, i := range slices.Concat(levels(&job)...) {
			o := job.Operations[i]
			for _, option := range o.Options {
				rows = append(rows, []string{
					nameOr(job.Name, j), nameOr(o.Name, step), nameOr(in.Machines[option.Machine].Name, option.Machine),
					shop.Decimal(option.Duration, in.Decimals), string(n.Release), string(n.Due), string(n.Weight), familyName(in, o.Family),
				})
			}
		}
	}
	for i := 0; i < len(rows) && !families; i++ {
		rows[i] = rows[i][:len(rows[i])-1]
	}
	return rows
}

func setupRows(in *shop.Instance) [][]string {
	rows := [][]string{{"machine", "from", "to", "duration"}}
	for k, m := range in.Machines {
		for from, row := range append([][]int64{m.Initial}, m.Setup...) {
			for to, t := range row {
				if name := ""; t > 0 {
					if from > 0 {
						name = familyName(in, from-1)
					}
					rows = append(rows, []string{nameOr(m.Name, k), name, familyName(in, to), shop.Decimal(t, in.Decimals)})
				}
			}
		}
	}
	return rows
}

func (o WriteOptions) writeOrders(w io.Writer, in *shop.Instance) error {
	var orders, setups bytes.Buffer
	rules := setupRows(in)
	if len(rules) > 1 && o.Setups == nil {
		return o.cannotHold("its setups in one file: name a second with --out-setups")
	}
	if err := cmp.Or(writeCSV(&orders, orderRows(in)), writeCSV(&setups, rules)); err != nil {
		return err
	}
	options := Options{Format: "csv"}
	if len(rules) > 1 {
		options.setups = setups.Bytes()
	}
	back, _, err := Read("the written table", bytes.NewReader(orders.Bytes()), options)
	if err != nil {
		return o.cannotHold("it: " + err.Error())
	}
	var machines names
	for _, m := range back.Machines {
		machines.add(m.Name)
	}
	number := make([]int, len(in.Machines))
	for k, m := range in.Machines {
		number[k] = machines.add(nameOr(m.Name, k))
	}
	if what := lost(in, back, number); what != "" {
		return o.cannotHold(what)
	}
	for j, job := range in.Jobs {
		if back.Jobs[j].Name != nameOr(job.Name, j) {
			return o.cannotHold("the name " + quote(job.Name))
		}
	}
	if _, err = orders.WriteTo(w); err == nil && o.Setups != nil {
		_, err = setups.WriteTo(o.Setups)
	}
	return err
}

// WriteSchedule writes a schedule as CSV, with the columns of the JSON result.
func WriteSchedule(w io.Writer, in *shop.Instance, schedule shop.Schedule) error {
	if err := checkIndices(in, schedule); err != nil {
		return err
	}
	rows, named := [][]string{slices.Concat(scheduleSheet.required, scheduleSheet.optional)}, false
	for _, p := range schedule {
		job := &in.Jobs[p.Job]
		rows = append(rows, []string{
			strconv.Itoa(p.Job), strconv.Itoa(p.Operation), strconv.Itoa(p.Machine), shop.Decimal(p.Start, in.Decimals), shop.Decimal(p.End, in.Decimals),
			job.Name, job.Operations[p.Operation].Name, in.Machines[p.Machine].Name,
		})
		named = named || job.Name != "" || job.Operations[p.Operation].Name != "" || in.Machines[p.Machine].Name != ""
	}
	for i := 0; i < len(rows) && !named; i++ {
		rows[i] = rows[i][:len(scheduleSheet.required)]
	}
	return writeCSV(w, rows)
}
