package kernels_test

import (
	"fmt"
	"log"

	"github.com/shopkern/shopkern/kernels"
)

func step(machine int, duration int64) kernels.Operation {
	return kernels.Operation{Options: []kernels.Option{{Machine: machine, Duration: duration}}}
}

func Example() {
	shop := kernels.Shop{Machines: 2, Jobs: []kernels.Job{
		{Operations: []kernels.Operation{step(0, 3), step(1, 2)}}, // operations 0 and 1
		{Operations: []kernels.Operation{step(1, 4), step(0, 1)}}, // operations 2 and 3
	}}
	model, err := kernels.Compile(shop, kernels.Makespan)
	if err != nil {
		log.Fatal(err)
	}
	graph, err := model.NewGraph(kernels.Auto)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(graph.Value(), graph.CriticalPath(kernels.None, nil))

	moves, values := []kernels.Move{{Op: 1, After: 2, Machine: 1}}, make([]int64, 1)
	if err := graph.Evaluate(moves, values); err != nil {
		log.Fatal(err)
	}
	if err := graph.Apply(moves[0]); err != nil {
		log.Fatal(err)
	}
	fmt.Println(values[0], graph.Value(), graph.Head(1))
	// Output:
	// 10 [0 1 2 3]
	// 6 6 4
}
