"""Solves a small job shop through ctypes. Usage: python3 solve.py PATH/TO/libshopkern.so"""
import sys
from ctypes import CDLL, Structure, byref, c_char_p, c_double, c_int64, c_size_t, c_uint64, c_void_p, sizeof


class Options(Structure):
    _fields_ = [("size", c_size_t), ("objective", c_char_p), ("algorithm", c_char_p), ("kernel", c_char_p),
                ("seconds", c_double), ("iterations", c_int64), ("threads", c_int64), ("seed", c_uint64), ("target", c_void_p)]


class Summary(Structure):
    _fields_ = [(name, c_int64) for name in ("value", "lower_bound", "decimals", "iterations", "evaluations")] + [("seconds", c_double)]


class Placement(Structure):
    _fields_ = [(name, c_int64) for name in ("job", "operation", "machine", "start", "end")]


lib = CDLL(sys.argv[1])
lib.shopkern_error.restype = c_char_p


def check(code):
    if code != 0:
        raise RuntimeError(lib.shopkern_error().decode())


text = b"2 2\n0 3 1 2\n1 4 0 1\n"
instance, result, summary, count = c_uint64(), c_uint64(), Summary(), c_size_t()
check(lib.shopkern_instance_parse(text, c_size_t(len(text)), None, byref(instance)))
check(lib.shopkern_solve(instance, byref(Options(size=sizeof(Options), objective=b"makespan", seconds=1)), byref(result)))
check(lib.shopkern_result_summary(result, byref(summary)))
print("makespan", summary.value, "optimal" if summary.value == summary.lower_bound else "feasible")

placements = (Placement * 4)()
check(lib.shopkern_result_schedule(result, placements, c_size_t(len(placements)), byref(count)))
for p in placements[: count.value]:
    print(f"job {p.job} on machine {p.machine} from {p.start} to {p.end}")
check(lib.shopkern_free(result))
check(lib.shopkern_free(instance))
