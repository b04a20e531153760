package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/shopkern/shopkern/solver/format"
)

func convertCommand() *cobra.Command {
	var input inputFlags
	var options format.WriteOptions
	var out, outSetups string
	cmd := &cobra.Command{
		Use:   "convert INSTANCE --out FILE",
		Short: "Write an instance in another format, or as a MIP",
		Long: "Write an instance in the format that the file's ending names: .json, .csv, .jsp, .twt, .bt, .fjs, .sdst,\n" +
			".gss, .osp, .psi, .ppsi, .fsp (Taillard's flow shop), or .lp for a MIP solver.\nA format that cannot hold all of the instance is refused; .json holds all.",
		Example: "  shopkern convert ta01 --out ta01.jsp\n  shopkern convert orders.csv --setups setups.csv --objective tardiness --out model.lp",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, _, err := input.load(cmd, args[0])
			if err == nil && (out == "" || filepath.Clean(out) == filepath.Clean(outSetups)) {
				err = errors.New("name the file to write with --out, and another one with --out-setups")
			}
			if err != nil {
				return err
			}
			var first, setups bytes.Buffer
			files := map[string]*bytes.Buffer{out: &first}
			if options.Format = cmp.Or(options.Format, ending(out)); outSetups != "" {
				options.Setups, files[outSetups] = &setups, &setups
			}
			for path := range files {
				if path != "-" {
					err = cmp.Or(err, checkOutput(path, args[0], input.options.Setups))
				}
			}
			if err != nil {
				return err
			}
			if err := format.WriteInstance(&first, in, options); err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			for path, text := range files {
				if path == "-" {
					_, writeErr := text.WriteTo(cmd.OutOrStdout())
					err = cmp.Or(err, writeErr)
				} else {
					err = cmp.Or(err, format.Save(path, text.Bytes()))
				}
			}
			return failed(err)
		},
	}
	input.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&out, "out", "", "the `file` to write, or - for standard output")
	flags.StringVar(&options.Format, "to", "", "the `format` to write, if the file's ending does not name it")
	flags.StringVar(&outSetups, "out-setups", "", "the `file` for the setup table that goes with a CSV file")
	flags.BoolVar(&options.DropNames, "drop-names", false, "allow a layout that has no room for the names of jobs and machines")
	flags.StringVar((*string)(&options.Objective), "objective", "", "for an LP file, the objective's "+objectiveUsage)
	return cmd
}
