package arm64

import (
	"fmt"

	"github.com/shopkern/shopkern/gen/internal/asm"
	"github.com/shopkern/shopkern/gen/internal/ir"
)

// vector is a vector register. A mask is one whose lanes are all ones or all zeros.
type vector int

// spare holds an operand from memory, or a value within one operation.
const spare vector = 31

// as names the register with lanes of a width.
func (v vector) as(bits int) string {
	return fmt.Sprint("V", int(v), map[int]string{8: ".B16", 16: ".H8", 32: ".S4"}[bits])
}

// first names lane 0.
func (v vector) first(bits int) string {
	return fmt.Sprint("V", int(v), map[int]string{16: ".H[0]", 32: ".S[0]"}[bits])
}

func vectorOf(o asm.Operand) vector {
	r, _ := o.(asm.Reg)
	return vector(r.N)
}

// Registers is the size of a register file.
func (*file) Registers(c asm.Class) int { return []int{generalRegisters, int(spare), 0}[c] }

// fetch brings an operand into a register, which is into unless it is in one already.
func (f *file) fetch(o asm.Operand, into vector) vector {
	switch o := o.(type) {
	case asm.Mem:
		f.emit("FMOVQ", f.memory(o, 16), fmt.Sprint("F", int(into)))
	case asm.Table:
		words := asm.Pack(16, o.Bits, func(lane int) int64 { return o.Start + int64(lane)*o.Step })
		f.emit("VMOVQ", fmt.Sprintf("$%#x", words[0]), fmt.Sprintf("$%#x", words[1]), fmt.Sprint("V", int(into)))
	default:
		return vectorOf(o)
	}
	return into
}

// MoveVector copies or loads a vector.
func (f *file) MoveVector(dst asm.Reg, src asm.Operand) {
	if from := f.fetch(src, vectorOf(dst)); from != vectorOf(dst) {
		f.emit("VMOV", from.as(8), vectorOf(dst).as(8))
	}
}

// StoreVector stores a vector.
func (f *file) StoreVector(dst asm.Mem, src asm.Reg) {
	f.emit("FMOVQ", fmt.Sprint("F", src.N), f.memory(dst, 16))
}

// encodings has the instructions that Go's assembler lacks, for bytes and
// register 0, from the Arm Architecture Reference Manual.
var encodings = map[string]uint32{"MUL": 0x4e209c00, "UQSUB": 0x6e202c00, "CMHS": 0x6e203c00, "BIC": 0x4e601c00, "UMINV": 0x6e31a800}

// lanewise emits dst = a op b.
func (f *file) lanewise(mnemonic string, bits int, dst, a, b vector) {
	code, ok := encodings[mnemonic]
	if !ok {
		f.emit(mnemonic, b.as(bits), a.as(bits), dst.as(bits))
		return
	}
	code |= uint32(bits/16)<<22 | uint32(b)<<16 | uint32(a)<<5 | uint32(dst)
	text := fmt.Sprintf("%s %s, %s, %s", mnemonic, b.as(bits), a.as(bits), dst.as(bits))
	if mnemonic == "UMINV" {
		text = fmt.Sprintf("%s %s, %s", mnemonic, a.as(bits), dst.first(bits))
	}
	f.emit("WORD", fmt.Sprintf("$%#x // %s", code, text))
}

var (
	byLane = map[ir.Op]string{
		ir.OpAdd: "VADD", ir.OpSub: "VSUB", ir.OpSubSat: "UQSUB", ir.OpMul: "MUL", ir.OpMin: "VUMIN", ir.OpMax: "VUMAX", ir.OpEq: "VCMEQ",
	}
	byBit = map[ir.Op]string{ir.OpAnd: "VAND", ir.OpOr: "VORR", ir.OpXor: "VEOR", ir.OpAndNot: "BIC"}
)

// Vector emits one operation.
func (f *file) Vector(in asm.Instr) {
	dst, a, b := vectorOf(in.Dst), vectorOf(in.Args[0]), spare
	if len(in.Args) > 1 {
		b = f.fetch(in.Args[1], spare)
	}
	switch {
	case byLane[in.Op] != "":
		f.lanewise(byLane[in.Op], in.Bits, dst, a, b)
	case byBit[in.Op] != "":
		f.lanewise(byBit[in.Op], 8, dst, a, b)
	case in.Op == ir.OpLe:
		f.lanewise("CMHS", in.Bits, dst, b, a)
	case in.Op == ir.OpSelect:
		f.MoveVector(in.Dst, in.Args[0])
		f.lanewise("VBIT", 8, dst, b, vectorOf(in.Args[2]))
	case in.Op == ir.OpPermute:
		f.emit("VTBL", b.as(8), "["+a.as(8)+"]", dst.as(8))
	default:
		f.unary(in, dst, a)
	}
}

func (f *file) unary(in asm.Instr, dst, a vector) {
	switch size := int64(in.Bits / 8); in.Op {
	case ir.OpSplat:
		f.emit("VDUP", f.source(in.Args[0]), dst.as(in.Bits))
	case ir.OpRoute: // TBL takes the numbers of bytes
		f.lanewise("MUL", in.Bits, dst, a, f.fetch(asm.Table{Bits: in.Bits, Start: size * 0x01010101}, spare))
		f.lanewise("VADD", in.Bits, dst, dst, f.fetch(asm.Table{Bits: in.Bits, Start: 0x03020100}, spare))
	case ir.OpSlide:
		f.lanewise("VEOR", 8, spare, spare, spare)
		if bytes := int64(in.Const) * size; bytes > 0 {
			f.emit("VEXT", constant(16-bytes), a.as(8), spare.as(8), dst.as(8))
		} else {
			f.emit("VEXT", constant(-bytes), spare.as(8), a.as(8), dst.as(8))
		}
	case ir.OpLowest:
		f.lanewise("UMINV", in.Bits, spare, a, 0)
		f.emit("VDUP", spare.first(in.Bits), dst.as(in.Bits))
	case ir.OpFirst:
		f.emit("VMOV", a.first(in.Bits), general(in.Dst))
	case ir.OpCount, ir.OpTotal:
		if in.Op == ir.OpCount {
			f.emit("VUSHR", constant(in.Bits-1), a.as(in.Bits), spare.as(in.Bits))
			a = spare
		}
		f.emit("VADDV", a.as(in.Bits), fmt.Sprint("V", int(spare)))
		f.emit("VMOV", spare.first(in.Bits), general(in.Dst))
	case ir.OpWiden:
		f.emit([]string{"VUXTL", "VUXTL2"}[in.Const], fmt.Sprint("V", int(a), []string{".H4", ".H8"}[in.Const]), dst.as(32))
	default:
		panic(fmt.Sprintf("arm64: no vector form of operator %d", in.Op))
	}
}
