package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/shopkern/shopkern/solver/shop"
)

// Options says how to read an instance. The zero value goes by the content alone.
type Options struct {
	// Format names a layout, where the content fits several.
	Format string
	// Instance picks one of a file's instances, by name or by number from 1.
	Instance string
	// DueFactor, unless empty, is passed to [shop.Instance.SetDueFactor].
	DueFactor string
	// Permutation, unless nil, replaces what the layout implies.
	Permutation *bool
	// Setups is the path of the setup table of a CSV file or a workbook.
	Setups string

	setups []byte // its content, if that is at hand
}

// Info says how a file was read.
type Info struct {
	// Format is the name that [Options] would take.
	Format string
	// Summary names the layout in words, and the base of its machine numbers.
	Summary string
	// Notes are sentences on what had to be assumed, or was left unread.
	Notes []string
}

// formats maps each accepted name, and each file ending, to a format.
var formats = map[string]string{
	"jobshop": "jobshop", "jsp": "jobshop", "twt": "twt", "bt": "bt",
	"flexible": "flexible", "fjs": "flexible", "sdst": "flexible",
	"groupshop": "groupshop", "gss": "groupshop", "openshop": "openshop", "osp": "openshop",
	"flowshop": "flowshop", "flowshop-jobs": "flowshop-jobs", "psi": "psi", "ppsi": "psi",
	"fsp": "flowshop", "csv": "csv", "xlsx": "csv", "json": "json",
}

func formatNamed(name string) (string, error) {
	format, ok := formats[strings.ToLower(name)]
	if !ok && name != "" && name != "auto" {
		return "", fmt.Errorf("unknown format %q: choose from %s", name, strings.Join(slices.Sorted(maps.Keys(formats)), ", "))
	}
	return format, nil
}

func endingOf(name string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
}

// open opens a file, or standard input for "-", and returns the name for messages.
func open(path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return io.NopCloser(os.Stdin), "standard input", nil
	}
	file, err := os.Open(path)
	return file, path, err
}

// Load reads the instance in a file, on standard input for "-", or of a name
// that [Builtin] knows if no such file exists.
func Load(source string, options Options) (*shop.Instance, Info, error) {
	if stat, err := os.Stat(source); (errors.Is(err, fs.ErrNotExist) || err == nil && stat.IsDir()) && builtinName.MatchString(strings.ToLower(source)) {
		in, err := Builtin(source)
		if err != nil {
			return nil, Info{}, err
		}
		if _, err = formatNamed(options.Format); err == nil {
			_, err = pick([]section{{name: in.Name}}, options.Instance)
		}
		return options.finish(source, reading{instance: in, format: "builtin", summary: "built in, from Taillard's generator"}, err)
	}
	file, name, err := open(source)
	if err != nil {
		return nil, Info{}, err
	}
	defer func() { _ = file.Close() }()
	return Read(name, file, options)
}

// Read reads an instance in any format. Errors start with the name, whose
// ending decides only between readings that the content leaves equally likely.
func Read(name string, r io.Reader, options Options) (*shop.Instance, Info, error) {
	data, err := readAll(r)
	var result reading
	if err == nil {
		result, err = options.parse(data, formats[endingOf(name)])
	}
	return options.finish(name, result, err)
}

func (o Options) parse(data []byte, ending string) (reading, error) {
	format, err := formatNamed(o.Format)
	if err != nil {
		return reading{}, err
	}
	if isWorkbook(data) {
		s, hasSetups, err := workbookSheet(data, orderSheet, o.Instance)
		if err != nil {
			return reading{}, err
		}
		if hasSetups && o.Setups == "" {
			s.notes = append(s.notes, "The sheet of setups was not read: give the workbook to --setups too.")
		}
		return o.orders(s, "order book in a workbook")
	}
	text, note, err := decode(data)
	if err != nil {
		return reading{}, err
	}
	result, err := o.parseText(text, format, ending)
	if note != "" {
		result.notes = append(result.notes, note)
	}
	return result, err
}

// wrappedJSON matches JSON behind a comment or a code fence, which then gets an error about JSON.
var wrappedJSON = regexp.MustCompile("^(?:(?://|#|/\\*|```).*\\s+)+\\{\\s*\"")

func isJSON(text string) bool {
	text = trim(text)
	return strings.HasPrefix(text, "{") || wrappedJSON.MatchString(text[:min(len(text), 2000)])
}

func (o Options) parseText(text, format, ending string) (r reading, err error) {
	var s *sheet
	if format == "csv" || format == "" && !isJSON(text) {
		if s, err = csvSheet(text, orderSheet); err != nil {
			return r, err
		}
	}
	switch {
	case s != nil:
		r, err = o.orders(s, "order book in CSV")
	case format == "csv":
		return r, errors.New("no header with the columns job, machine and duration")
	case format == "json" || format == "" && isJSON(text):
		r, err = readJSON(text)
	default:
		chosen, err := pick(sections(text), o.Instance)
		if err != nil {
			return r, err
		}
		return readText(chosen, format, ending)
	}
	if err == nil {
		_, err = pick([]section{{name: r.instance.Name}}, o.Instance)
	}
	return r, err
}

// readSheet reads a table from CSV or from a workbook.
func readSheet(data []byte, k *sheetKind) (*sheet, error) {
	if isWorkbook(data) {
		s, _, err := workbookSheet(data, k, "")
		return s, err
	}
	text, _, err := decode(data)
	if err != nil {
		return nil, err
	}
	s, err := csvSheet(text, k)
	if s == nil && err == nil {
		err = faultAt(1, "no header with the columns %s", strings.Join(k.required, ", "))
	}
	return s, err
}

func (o Options) orders(s *sheet, summary string) (r reading, err error) {
	if o.Setups != "" {
		file, _, err := open(o.Setups)
		if err != nil {
			return r, named{err}
		}
		defer func() { _ = file.Close() }()
		if o.setups, err = readAll(file); err != nil {
			return r, inFile(o.Setups, err)
		}
	}
	var setups *sheet
	if o.setups != nil {
		if setups, err = readSheet(o.setups, setupSheet); err != nil {
			return r, inFile(o.Setups, err)
		}
		summary += ", with setups"
	}
	r, err = readOrders(s, setups, o.Setups)
	r.format, r.summary = "csv", summary
	return r, err
}

// finish applies the options that change an instance.
func (o Options) finish(name string, r reading, err error) (*shop.Instance, Info, error) {
	in := r.instance
	if err == nil && o.Setups != "" && r.format != "csv" {
		err = errors.New("a setup table goes only with an order book in CSV or in a workbook")
	}
	if err == nil && o.Permutation != nil {
		in.Permutation = *o.Permutation
		err = in.Validate()
	}
	if err == nil && o.DueFactor != "" {
		err = in.SetDueFactor(o.DueFactor)
	}
	if err != nil {
		return nil, Info{}, inFile(name, err)
	}
	base := filepath.Base(name)
	if formats[endingOf(base)] != "" || endingOf(base) == "txt" {
		base = strings.TrimSuffix(base, filepath.Ext(base))
	}
	if in.Name == "" && o.Instance != "" {
		base += "#" + o.Instance
	}
	in.Name = cmp.Or(in.Name, base)
	return in, Info{r.format, r.summary, r.notes}, nil
}
