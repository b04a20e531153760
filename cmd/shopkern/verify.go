package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

func verifyCommand() *cobra.Command {
	var input inputFlags
	var objective shop.Objective
	cmd := &cobra.Command{
		Use:     "verify INSTANCE SCHEDULE",
		Short:   "Check a schedule, and the value that it states",
		Long:    "Check a schedule, and the value that it states. Each violated constraint is named, and the exit status is then 1.",
		Example: "  shopkern solve ta01 --time 1s --json > plan.json\n  shopkern verify ta01 plan.json",
		Args:    arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] == "-" && args[1] == "-" {
				return errors.New("only one of the two files can be standard input")
			}
			in, _, err := input.load(cmd, args[0])
			if err != nil {
				return err
			}
			claim, err := format.LoadSchedule(args[1], in)
			if err == nil && claim.DueFactor != "" && in.DueFactor() == "" {
				err = in.SetDueFactor(claim.DueFactor)
			}
			if err == nil {
				objective, err = cmp.Or(objective, claim.Objective).For(in)
			}
			if err != nil {
				return err
			}
			value, err := claim.Check(in, objective)
			if err != nil {
				return failure{fmt.Errorf("%s fails the check:\n%w", args[1], err)}
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "feasible, %s %s\n", objective, shop.Decimal(value, objective.Decimals(in)))
			return failed(err)
		},
	}
	input.register(cmd)
	cmd.Flags().StringVar((*string)(&objective), "objective", "", "the `name` of the objective (default that of the schedule's file)")
	return cmd
}
