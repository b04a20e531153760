package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/shopkern/shopkern/solver/shop"
)

// names numbers names in the order of their first use.
type names struct {
	list  []string
	index map[string]int
}

// spelling is the same for two names that look the same: a no-break space is a space.
func spelling(name string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.Is(unicode.Zs, r) {
			return ' '
		}
		return r
	}, name))
}

func (n *names) find(name string) (int, bool) {
	i, ok := n.index[spelling(name)]
	return i, ok
}

func (n *names) add(name string) int {
	i, ok := n.find(name)
	if !ok {
		if i = len(n.list); n.index == nil {
			n.index = map[string]int{}
		}
		n.list, n.index[spelling(name)] = append(n.list, name), i
	}
	return i
}

// fold keeps what a slip of the hand leaves of a name.
func fold(name string) string {
	return strings.TrimRight(strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(name)), "")), ".,;")
}

// lookalikes is a note on two names that differ only by such a slip, or "".
func (n *names) lookalikes(kind string) string {
	seen := map[string]string{}
	for _, name := range n.list {
		if other, ok := seen[fold(name)]; ok {
			return fmt.Sprintf("%s and %s count as two %s.", quote(other), quote(name), kind)
		}
		seen[fold(name)] = name
	}
	return ""
}

// stated is a number, and the line that gives it; 0 if none does.
type stated struct {
	decimal
	line int
}

// orderRow is one option of an operation.
type orderRow struct {
	label, family string
	machine       int
	duration      stated
}

// jobColumns are the numbers that belong to a job, and may stand on any of its rows.
var jobColumns = [...]string{"release", "due", "weight"}

type orderJob struct {
	values [len(jobColumns)]stated
	rows   []orderRow
}

// orderBook is the planner's table on its way to an instance.
type orderBook struct {
	*sheet
	jobs, machines, families names
	byJob                    []orderJob
	times, weights           scale
}

func readOrders(s, setups *sheet, setupsName string) (reading, error) {
	b := &orderBook{sheet: s}
	if len(s.records) == 0 || len(s.records) > shop.MaxOperations {
		return reading{}, faultAt(s.header.line, "the header must have 1 to %d rows below it", shop.MaxOperations)
	}
	for _, r := range s.records {
		if err := b.addRow(r); err != nil {
			return reading{}, err
		}
	}
	rules, err := b.readSetups(setups)
	if err != nil {
		return reading{}, inFile(setupsName, err)
	}
	in := &shop.Instance{Name: s.name, Jobs: make([]shop.Job, len(b.byJob)), Decimals: b.times.places, WeightDecimals: b.weights.places}
	lines := make([]int, len(b.byJob))
	for j := range in.Jobs {
		lines[j] = b.byJob[j].rows[0].duration.line
		if err := cmp.Or(b.buildJob(j, &in.Jobs[j]), b.times.err, b.weights.err); err != nil {
			return reading{}, err
		}
	}
	for _, name := range b.machines.list {
		in.Machines = append(in.Machines, shop.Machine{Name: name})
	}
	if s.has("family") {
		in.Families = b.families.list
	}
	if err := b.applySetups(in, setups, rules); err != nil {
		return reading{}, inFile(setupsName, err)
	}
	b.notes = append(b.notes, b.jobs.lookalikes("jobs"), b.machines.lookalikes("machines"), b.families.lookalikes("families"))
	return reading{instance: in, notes: slices.DeleteFunc(b.notes, func(note string) bool { return note == "" })}, validate(in, lines)
}

func (b *orderBook) addRow(r record) error {
	name, jobErr := b.text(r, "job")
	machine, machineErr := b.text(r, "machine")
	duration, err := b.needed(r, "duration")
	if err = cmp.Or(jobErr, machineErr, err); err != nil {
		return err
	}
	j := b.jobs.add(name)
	if j == len(b.byJob) {
		b.byJob = append(b.byJob, orderJob{})
	}
	job := &b.byJob[j]
	job.rows = append(job.rows, orderRow{b.cell(r, "operation"), b.cell(r, "family"), b.machines.add(machine), stated{duration, r.line}})
	b.times.admit(duration)
	for i, column := range jobColumns {
		d, given, err := b.number(r, column)
		switch old := job.values[i]; {
		case err != nil:
			return err
		case given && old.line > 0 && old.decimal != d:
			return faultAt(r.line, "job %s has the %s %s here, but %s on line %d", quote(name), column, b.cell(r, column), shop.Decimal(old.units, old.places), old.line)
		case given && old.line == 0:
			job.values[i] = stated{d, r.line}
			b.scaleOf(column).admit(d)
		}
	}
	return nil
}

func (b *orderBook) scaleOf(column string) *scale {
	if column == "weight" {
		return &b.weights
	}
	return &b.times
}

func (b *orderBook) buildJob(j int, job *shop.Job) error {
	source := &b.byJob[j]
	var values [len(jobColumns)]*int64
	for i, v := range source.values {
		if v.line > 0 {
			values[i] = new(b.scaleOf(jobColumns[i]).count(v.decimal, v.line))
		}
	}
	job.Name, job.Release, job.Due, job.Weight = b.jobs.list[j], *cmp.Or(values[0], new(int64)), values[1], values[2]
	steps, err := steps(job.Name, source.rows)
	for _, rows := range steps {
		o, family, seen := shop.Operation{Name: rows[0].label}, "", map[int]int{}
		for _, row := range rows {
			switch line := row.duration.line; {
			case seen[row.machine] > 0:
				return faultAt(line, "job %s, operation %s is on machine %s on line %d already", quote(job.Name), quote(o.Name), quote(b.machines.list[row.machine]), seen[row.machine])
			case family != "" && row.family != "" && row.family != family:
				return faultAt(line, "job %s, operation %s has the family %s here, but %s on another row", quote(job.Name), quote(o.Name), quote(row.family), quote(family))
			case len(rows) > 1:
				seen[row.machine] = line
			}
			family = cmp.Or(family, row.family)
			o.Options = append(o.Options, shop.Option{Machine: row.machine, Duration: b.times.count(row.duration.decimal, row.duration.line)})
		}
		o.Family = b.families.add(family)
		job.Operations = append(job.Operations, o)
	}
	return err
}

// steps groups a job's rows into operations. Numbers put them in order; other
// labels, or none, leave them in that of the file.
func steps(job string, rows []orderRow) (steps [][]orderRow, err error) {
	type ranked struct {
		orderRow
		rank     [2]int64 // the whole part and the decimals
		numbered bool
	}
	list := make([]ranked, len(rows))
	for i, row := range rows {
		if d, err := parseDecimal(strings.Replace(row.label, ",", ".", 1)); err == nil {
			unit, _ := decimal{units: 1}.scaled(d.places)
			fraction, _ := decimal{d.units % unit, d.places}.scaled(shop.MaxDecimals)
			list[i].rank, list[i].numbered = [2]int64{d.units / unit, fraction}, true
		}
		if list[i].orderRow = row; list[i].numbered != list[0].numbered || (row.label == "") != (rows[0].label == "") {
			return nil, faultAt(row.duration.line, "job %s has the operation %s here, and %s on line %d: give all of them numbers",
				quote(job), quote(row.label), quote(rows[0].label), rows[0].duration.line)
		}
	}
	slices.SortStableFunc(list, func(a, b ranked) int { return slices.Compare(a.rank[:], b.rank[:]) })
	seen := map[string]int{}
	for i, row := range list {
		switch rows[i] = row.orderRow; {
		case i > 0 && (row.numbered && row.rank == list[i-1].rank || row.label != "" && row.label == list[i-1].label):
			last := &steps[len(steps)-1]
			*last = (*last)[:len(*last)+1]
			continue
		case seen[row.label] > 0:
			return nil, faultAt(row.duration.line, "job %s has the operation %s on line %d too, with others in between: give the operations numbers", quote(job), quote(row.label), seen[row.label])
		case !row.numbered && row.label != "":
			seen[row.label] = row.duration.line
		}
		steps = append(steps, rows[i:i+1])
	}
	return steps, nil
}
