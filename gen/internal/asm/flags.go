package asm

import "github.com/shopkern/shopkern/gen/internal/ir"

// flagKeeper drops a comparison of two registers whose outcome still stands.
type flagKeeper struct {
	Target
	a, b  Reg
	valid bool
}

func (f *flagKeeper) Compare(a Reg, b Operand) {
	reg, ok := b.(Reg)
	if !f.valid || !ok || a != f.a || reg != f.b {
		f.Target.Compare(a, b)
	}
	f.a, f.b, f.valid = a, reg, ok
}

func (f *flagKeeper) writes(dst Reg) Target {
	f.valid = f.valid && dst != f.a && dst != f.b
	return f.Target
}

func (f *flagKeeper) forgets() Target {
	f.valid = false
	return f.Target
}

func (f *flagKeeper) Const(dst Reg, c int64)    { f.writes(dst).Const(dst, c) }
func (f *flagKeeper) Move(dst Reg, src Operand) { f.writes(dst).Move(dst, src) }
func (f *flagKeeper) Flag(c Cond, dst Reg)      { f.writes(dst).Flag(c, dst) }
func (f *flagKeeper) Select(c Cond, dst, then, otherwise Reg) {
	f.writes(dst).Select(c, dst, then, otherwise)
}
func (f *flagKeeper) Binary(op ir.Op, dst, a Reg, b Operand) { f.forgets().Binary(op, dst, a, b) }
func (f *flagKeeper) Label(name string, loop bool)           { f.forgets().Label(name, loop) }
func (f *flagKeeper) Vector(in Instr)                        { f.forgets().Vector(in) }
