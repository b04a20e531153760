package gen

import (
	"bytes"
	"os"
	"path/filepath"

	"github.com/shopkern/shopkern/gen/internal/emit"
)

func ownFiles() (map[string][]byte, error) {
	plan := emit.Plan{Package: "kernels", Tiers: emit.Tiers, Setups: true, Partial: true}
	for _, o := range Objectives() {
		plan.Objectives = append(plan.Objectives, o.describe())
	}
	return plan.Files()
}

// Regenerate writes the generated files of package kernels into dir.
func Regenerate(dir string) error {
	files, err := ownFiles()
	if err != nil {
		return err
	}
	return write(dir, files)
}

// generatedIn reads the files that an earlier run left in dir.
func generatedIn(dir string) (map[string][]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, e := range entries {
		if e.IsDir() {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, e.Name()))
		if err != nil {
			return nil, err
		}
		if bytes.HasPrefix(text, []byte(emit.Header)) {
			files[e.Name()] = text
		}
	}
	return files, nil
}

// write replaces the generated files in dir, and removes those that are no longer made.
func write(dir string, files map[string][]byte) error {
	old, err := generatedIn(dir)
	if err != nil {
		return err
	}
	for name := range old {
		if files[name] == nil {
			if err := os.Remove(filepath.Join(dir, name)); err != nil {
				return err
			}
		}
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o644); err != nil {
			return err
		}
	}
	return nil
}
