package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/shopkern/shopkern/gen/internal/describe"
)

// instance is a kernel for one variant.
type instance struct {
	name string // without the tier
	describe.Variant
}

// axis is one direction of specialisation, and the field of the generated
// variant struct that indexes it.
type axis struct {
	field string
	size  int
	set   func(in *instance, i int)
}

func (p Plan) axes(k describe.Kernel) (axes []axis) {
	option := func(field, suffix string, flag func(*instance) *bool) axis {
		return axis{field, 2, func(in *instance, i int) {
			if i == 1 {
				*flag(in) = true
				in.name += suffix
			}
		}}
	}
	width := func(widths ...int) axis {
		return axis{"width", len(widths), func(in *instance, i int) {
			in.Bits = widths[i]
			in.name += fmt.Sprint(in.Bits)
		}}
	}
	if k.Axes&describe.ByObjective != 0 {
		axes = append(axes, axis{"objective", len(p.Objectives), func(in *instance, i int) {
			in.Objective = p.Objectives[i]
			in.name += in.Objective.Name
		}})
	}
	if k.Axes&describe.ByTails != 0 {
		axes = append(axes, axis{"byJob", 2, func(in *instance, i int) {
			if in.Objective.Makespan = i == 0; i == 1 {
				in.name += "Sums"
			}
		}})
	}
	if k.Axes&describe.BySetups != 0 && p.Setups {
		axes = append(axes, option("setups", "Setups", func(in *instance) *bool { return &in.Setups }))
	}
	if k.Axes&describe.ByOrder != 0 && p.Partial {
		axes = append(axes, option("partial", "Partial", func(in *instance) *bool { return &in.Partial }))
	}
	if k.Axes&describe.ByWidth != 0 {
		axes = append(axes, width(16, 32, 64))
	}
	if k.Axes&describe.ByValueWidth != 0 {
		axes = append(axes, width(32, 32, 64))
	}
	return axes
}

// instances lists a kernel's variants, and gives the Go expression for the
// place of variant v in that list.
func (p Plan) instances(k describe.Kernel) (list []instance, index *jen.Statement) {
	list = []instance{{name: k.Name}}
	for _, a := range p.axes(k) {
		var longer []instance
		for _, in := range list {
			for i := range a.size {
				next := in
				a.set(&next, i)
				longer = append(longer, next)
			}
		}
		if list = longer; index == nil {
			index = jen.Id("v").Dot(a.field)
		} else {
			index = jen.Parens(index).Op("*").Lit(a.size).Op("+").Id("v").Dot(a.field)
		}
	}
	return list, index
}
