package gen

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/shopkern/shopkern/gen/internal/emit"
)

// frameDir finds the source of package kernels: beside our own, or else where the go command has it.
func frameDir() (string, error) {
	_, here, _, _ := runtime.Caller(0)
	dir := filepath.Join(filepath.Dir(here), "..", "kernels")
	if _, err := os.Stat(dir); err == nil && filepath.IsAbs(dir) {
		return dir, nil
	}
	out, err := exec.Command("go", "list", "-mod=readonly", "-m", "-f", "{{.Dir}}", "github.com/shopkern/shopkern").Output()
	if dir = strings.TrimSpace(string(out)); err != nil || dir == "" {
		return "", fmt.Errorf("cannot find the source of package kernels; run go mod download github.com/shopkern/shopkern: %w", err)
	}
	return filepath.Join(dir, "kernels"), nil
}

var (
	packageName = regexp.MustCompile(`(?m)^(package|// Package) kernels\b`)
	directive   = regexp.MustCompile(`\n//go:generate .*\n`)
)

// frameFiles copies the code around the kernels, and its tests, and lists the
// names that they declare. It copies nothing to a target that has them itself, as package kernels does.
func frameFiles(name, target string) (files map[string][]byte, declared []string, err error) {
	dir, err := frameDir()
	if err != nil {
		return nil, nil, err
	}
	source, _ := os.Stat(dir)
	destination, _ := os.Stat(target)
	atHome := os.SameFile(source, destination)
	entries, err := os.ReadDir(dir)
	files = map[string][]byte{}
	for _, e := range entries {
		if !strings.HasSuffix(e.Name(), ".go") || e.Name()[0] == 'z' {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, e.Name()))
		if err != nil {
			return nil, nil, err
		}
		text = directive.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), nil)
		file, err := parser.ParseFile(token.NewFileSet(), e.Name(), text, parser.SkipObjectResolution)
		if err != nil {
			return nil, nil, err
		}
		if file.Name.Name != "kernels" { // the examples are of package kernels itself
			continue
		}
		if declared = append(declared, topLevel(file)...); !atHome {
			files["z"+e.Name()] = append([]byte(emit.Header+"\n\n"), packageName.ReplaceAll(text, []byte("$1 "+name))...)
		}
	}
	return files, declared, err
}

func topLevel(file *ast.File) (names []string) {
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Recv == nil {
				names = append(names, n.Name.Name)
			}
			return false
		case *ast.TypeSpec:
			names = append(names, n.Name.Name)
		case *ast.ValueSpec:
			for _, name := range n.Names {
				names = append(names, name.Name)
			}
		}
		return true
	})
	return names
}
