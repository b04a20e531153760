// Package folder keeps the generated files of a folder apart from all others.
package folder

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"github.com/shopkern/shopkern/gen/internal/emit"
)

// Generated reads the files that an earlier run left in dir.
func Generated(dir string) (map[string][]byte, error) {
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

// Write replaces the generated files in dir, and removes those that are no longer made.
func Write(dir string, files map[string][]byte) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	old, err := Generated(dir)
	if err != nil {
		return err
	}
	for name := range files {
		if stat, err := os.Stat(filepath.Join(dir, name)); err == nil && stat.Size() > 0 && old[name] == nil {
			return fmt.Errorf("%s is in the way, and was not generated: move it", filepath.Join(dir, name))
		}
	}
	for name := range old {
		if files[name] == nil {
			if err := os.Remove(filepath.Join(dir, name)); err != nil {
				return err
			}
		}
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o666); err != nil {
			return err
		}
	}
	return nil
}
