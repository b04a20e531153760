package format

import (
	"cmp"
	"encoding/json"
	"io"

	"github.com/shopkern/shopkern/solver/shop"
)

// Known is a row of a table of best known values.
type Known struct {
	// Instance is a name, or the end of a file's path.
	Instance string
	// Objective is empty where the table is silent. So is DueFactor.
	Objective shop.Objective
	DueFactor json.Number
	Value     json.Number
}

var knownSheet = &sheetKind{
	required: []string{"instance", "best"}, optional: []string{"objective", "due_factor"}, numeric: []string{"best", "due_factor"},
	synonyms: map[string]string{"file": "instance", "name": "instance", "upper": "best", "upperbound": "best", "bestknown": "best", "value": "best", "duefactor": "due_factor"},
}

// ReadKnown reads best known values from CSV or from a workbook. The columns are
// instance (or file) and best (or upper), and if need be objective and due_factor.
// It leaves out the rows without a value.
func ReadKnown(name string, r io.Reader) ([]Known, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, inFile(name, err)
	}
	list, err := readKnown(data)
	return list, inFile(name, err)
}

func readKnown(data []byte) (list []Known, err error) {
	s, err := readSheet(data, knownSheet)
	if err != nil {
		return nil, err
	}
	for _, r := range s.records {
		name, nameErr := s.text(r, "instance")
		value, given, valueErr := s.number(r, "best")
		factor, hasFactor, factorErr := s.number(r, "due_factor")
		if err := cmp.Or(nameErr, valueErr, factorErr); err != nil {
			return nil, err
		}
		k := Known{Instance: name, Objective: shop.Objective(fold(s.cell(r, "objective"))), Value: number(value.units, value.places)}
		if _, err := k.Objective.For(&shop.Instance{Jobs: []shop.Job{{Due: new(int64)}}}); err != nil {
			return nil, faultAt(r.line, "%v", err)
		}
		if hasFactor {
			k.DueFactor = number(factor.units, factor.places)
		}
		if given {
			list = append(list, k)
		}
	}
	return list, nil
}
