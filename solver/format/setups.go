package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopkern/shopkern/solver/shop"
)

// setupRule is a row of a setup table. An empty machine is every machine, and an empty from the start.
type setupRule struct {
	machine, from, to string
	duration          stated
}

func (b *orderBook) readSetups(s *sheet) (rules []setupRule, err error) {
	if s == nil {
		return nil, nil
	}
	for _, r := range s.records {
		rule := setupRule{from: s.cell(r, "from"), duration: stated{line: r.line}}
		var machineErr, toErr error
		if s.has("machine") {
			rule.machine, machineErr = s.text(r, "machine")
		}
		rule.to, toErr = s.text(r, "to")
		if rule.duration.decimal, err = s.needed(r, "duration"); cmp.Or(machineErr, toErr, err) != nil {
			return nil, cmp.Or(machineErr, toErr, err)
		}
		b.times.admit(rule.duration.decimal)
		rules = append(rules, rule)
	}
	return rules, nil
}

// resolve finds a name of a setup rule, or gives −1 for an empty one. A table may
// cover more than today's orders, so an unknown name only makes the rule idle,
// unless it looks like a slip.
func resolve(known *names, folded map[string]string, name string, line int) (index int, found bool, err error) {
	if name == "" {
		return -1, true, nil
	}
	if index, found = known.find(name); !found && folded[fold(name)] != "" {
		err = faultAt(line, "the orders have no %s, but %s: spell them alike", quote(name), quote(folded[fold(name)]))
	}
	return index, found, err
}

func (n *names) folded() map[string]string {
	folded := map[string]string{}
	for _, name := range n.list {
		folded[fold(name)] = name
	}
	return folded
}

func (b *orderBook) applySetups(in *shop.Instance, s *sheet, rules []setupRule) error {
	if s == nil {
		return nil
	}
	if !b.has("family") {
		return faultAt(0, `setups need a column "family" in the orders`)
	}
	machines, families, lines := b.machines.folded(), b.families.folded(), map[[3]int]stated{}
	var idle []setupRule
	var everywhere shop.Machine
	entries, n := 0, len(in.Families)
	for _, rule := range rules {
		line := rule.duration.line
		k, hasMachine, machineErr := resolve(&b.machines, machines, rule.machine, line)
		from, hasFrom, fromErr := resolve(&b.families, families, rule.from, line)
		to, hasTo, toErr := resolve(&b.families, families, rule.to, line)
		if err := cmp.Or(machineErr, fromErr, toErr); err != nil {
			return err
		}
		if !hasMachine || !hasFrom || !hasTo {
			idle = append(idle, rule)
			continue
		}
		if old, ok := lines[[3]int{k, from, to}]; ok && old.decimal != rule.duration.decimal {
			return faultAt(line, "this setup has another duration on line %d", old.line)
		}
		lines[[3]int{k, from, to}] = rule.duration
		m := &everywhere
		if k >= 0 {
			m = &in.Machines[k]
		}
		if m.Setup == nil {
			if entries += n * (n + 1); entries > shop.MaxSetups {
				return faultAt(line, "tables of %d families have more than %d entries", n, shop.MaxSetups)
			}
			rows := slices.Collect(slices.Chunk(make([]int64, n*(n+1)), n))
			m.Initial, m.Setup = rows[0], rows[1:]
		}
		row := m.Initial
		if from >= 0 {
			row = m.Setup[from]
		}
		row[to] = b.times.count(rule.duration.decimal, line)
	}
	for k := 0; k < len(in.Machines) && !s.has("machine"); k++ {
		in.Machines[k].Initial, in.Machines[k].Setup = everywhere.Initial, everywhere.Setup
	}
	b.notes = append(b.notes, s.notes...)
	if idle != nil {
		b.notes = append(b.notes, fmt.Sprintf("%d of %d setups name a machine or a family that the orders lack, first on line %d of their file: %s from %s to %s.",
			len(idle), len(rules), idle[0].duration.line, quote(idle[0].machine), quote(idle[0].from), quote(idle[0].to)))
	}
	if _, ok := b.families.find(""); ok {
		b.notes = append(b.notes, "Some operations have no family, so they need no setup and leave none.")
	}
	return b.times.err
}
