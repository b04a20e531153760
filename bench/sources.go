package bench

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/shopkern/shopkern/bench/internal/store"
	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

var (
	builtinRange = regexp.MustCompile(`^(?i)ta(\d+)[-–](?:ta)?(\d+)$`)
	// noInstance matches what lies beside the instances in a folder.
	noInstance = regexp.MustCompile(`(?i)^(\.|~\$|readme|licen[cs]e|thumbs\.db$|desktop\.ini$|__macosx$)|(\.(md|pdf|html?|svg|png|zip|gz|bib)|~)$`)
)

// expand turns a range or a folder into its members.
func expand(source string) (sources []string, err error) {
	info, _ := os.Stat(source) // the reader reports a file that is missing
	if ends := builtinRange.FindStringSubmatch(source); ends != nil && info == nil {
		first, _ := strconv.Atoi(ends[1])
		last, _ := strconv.Atoi(ends[2])
		if _, err = format.Builtin("ta" + ends[2]); err == nil && (len(ends[1]) != len(ends[2]) || first > last) {
			err = errors.New("write a rising range of one kind, such as ta01-ta50 or ta001-ta030")
		}
		for n := first; err == nil && n <= last; n++ {
			sources = append(sources, fmt.Sprintf("ta%0*d", len(ends[1]), n))
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", source, err)
		}
		return sources, err
	}
	if info == nil || !info.IsDir() {
		return []string{source}, nil
	}
	root := filepath.Clean(source) + string(filepath.Separator) // follows a link
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		skip := err == nil && path != root && noInstance.MatchString(entry.Name())
		switch {
		case err != nil:
			return err
		case entry.IsDir():
			if _, err := os.Stat(filepath.Join(path, "plans")); skip || err == nil { // a campaign's folder
				return filepath.SkipDir
			}
		case !skip:
			sources = append(sources, path)
		}
		return nil
	})
	if _, builtinErr := format.Builtin(source); err == nil && sources == nil && builtinErr == nil {
		return []string{source}, nil
	} else if err == nil && sources == nil {
		err = fmt.Errorf("%s holds no instances", source)
	}
	return sources, err
}

// loaded is an instance with the two files that stand for it.
type loaded struct {
	*store.Instance
	native, original []byte
}

func (c *Campaign) instances(folder store.Folder, files map[string][]byte) (list []*store.Instance, err error) {
	var all []loaded
	for _, given := range c.Sources {
		sources, err := expand(given)
		for i := 0; err == nil && i < len(sources); i++ {
			if !sameFile(sources[i], c.Input.Setups) {
				all, err = c.load(all, sources[i], c.Input)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	hashes := map[string][]string{}
	for _, in := range all {
		if !slices.Contains(hashes[in.Name], in.Hash) {
			hashes[in.Name] = append(hashes[in.Name], in.Hash)
		}
	}
	taken := map[string]bool{}
	for _, in := range all {
		if len(hashes[in.Name]) > 1 { // namesakes go by their paths
			in.Name = in.Source + " " + in.Hash[:6]
		}
		if !taken[in.Name] {
			taken[in.Name], list = true, append(list, in.Instance)
			files[folder.InstancePath(in.Instance, store.Native)], files[folder.InstancePath(in.Instance, in.File)] = in.native, in.original
		}
	}
	if list == nil {
		err = errors.New("a campaign needs an instance")
	}
	return list, err
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

type severalError interface {
	error
	Instances() int
}

// load appends the instance of a source, or all of them if it has several.
func (c *Campaign) load(list []loaded, source string, options format.Options) ([]loaded, error) {
	in, info, err := format.Load(source, options)
	if several, ok := errors.AsType[severalError](err); ok && source != "-" {
		for i := range several.Instances() {
			options.Instance = strconv.Itoa(i + 1)
			if list, err = c.load(list, source, options); err != nil {
				break
			}
		}
		return list, err
	}
	if err != nil {
		return nil, err
	}
	for _, note := range info.Notes {
		c.note(source + ": " + note)
	}
	l := loaded{Instance: &store.Instance{Name: in.Name, Source: filepath.ToSlash(source), DueFactor: in.DueFactor(), File: store.Native}}
	if l.Objective, err = c.Objective.For(in); err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	if best, ok := BestKnown(in, l.Objective); ok {
		l.BestKnown = json.Number(strconv.FormatInt(best, 10))
	}
	if l.native, err = written(in, "json"); err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	l.Hash, l.original = store.Hash(l.native), l.native
	if stat, err := os.Stat(source); err == nil && stat.Mode().IsRegular() && options.Instance == "" {
		l.File = "source" + filepath.Ext(source)
		l.original, err = os.ReadFile(source)
		return append(list, l), err
	}
	// A peer gets the classic layout of an instance that has no file of its own.
	options.DueFactor, options.Permutation = "", new(false)
	if info.Format == "builtin" || options.Instance != "" && source != "-" {
		bare, _, _ := format.Load(source, options)
		in = cmp.Or(bare, in)
	}
	if text, err := written(in, "jsp"); err == nil {
		l.File, l.original = "source.jsp", text
	}
	return append(list, l), nil
}

func written(in *shop.Instance, layout string) ([]byte, error) {
	var out bytes.Buffer
	err := format.WriteInstance(&out, in, format.WriteOptions{Format: layout, DropNames: true})
	return out.Bytes(), err
}
