package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/shopkern/shopkern/solver"
	"github.com/shopkern/shopkern/solver/shop"
)

func ExampleSolve() {
	step := func(machine int, duration int64) shop.Operation {
		return shop.Operation{Options: []shop.Option{{Machine: machine, Duration: duration}}}
	}
	in := &shop.Instance{
		Machines: []shop.Machine{{Name: "saw"}, {Name: "drill"}},
		Jobs: []shop.Job{
			{Name: "frame", Operations: []shop.Operation{step(0, 3), step(1, 2)}},
			{Name: "plate", Operations: []shop.Operation{step(1, 4), step(0, 1)}},
		},
	}
	result, err := solver.Solve(context.Background(), in, solver.Options{Objective: shop.Makespan})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Value, result.Status())
	// Output: 6 optimal
}
