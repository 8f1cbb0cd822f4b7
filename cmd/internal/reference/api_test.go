package reference

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/knitnet/knitnet/"

var internalPackage = regexp.MustCompile(`/internal(/|$)`)

// listed is a package as "go list" describes it.
type listed struct {
	ImportPath, Name, Doc, Dir, Export string
	GoFiles                            []string
}

func goList(t *testing.T, args ...string) []listed {
	t.Helper()
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), "go", append([]string{"list", "-json"}, args...)...)
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("go list: %v\n%s", err, &complaints)
	}
	var packages []listed
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

// ownPackages lists the module's packages, and looks at their files so that go test's cache notices a change.
func ownPackages(t *testing.T) []listed {
	packages := goList(t, module+"...")
	for _, p := range packages {
		for _, name := range append(p.GoFiles, ".") {
			if _, err := os.Stat(filepath.Join(p.Dir, name)); err != nil {
				t.Fatal(err)
			}
		}
	}
	return packages
}

func TestEveryPackageHasAComment(t *testing.T) {
	for _, p := range ownPackages(t) {
		if p.Doc == "" {
			t.Errorf("%s has no package comment", p.ImportPath)
		}
	}
}

func TestAPIIsCurrent(t *testing.T) {
	var public []string
	for _, p := range ownPackages(t) {
		if p.Name != "main" && !internalPackage.MatchString(p.ImportPath) {
			public = append(public, p.ImportPath)
		}
	}
	compiled := map[string]string{}
	for _, p := range goList(t, append([]string{"-export", "-deps"}, public...)...) {
		compiled[p.ImportPath] = p.Export
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })

	var page strings.Builder
	page.WriteString("# The public API, written by \"make generate\". Once released, a line never changes or goes.\n")
	for _, path := range public {
		p, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		if features := featuresOf(p); len(features) > 0 {
			fmt.Fprintf(&page, "\npackage %s\n%s\n", strings.TrimPrefix(path, module), strings.Join(features, "\n"))
		}
	}
	checkCurrent(t, "api.txt", page.String(), `If lines were only added, and on purpose, run "make generate".`)
}

// features gathers a line for each thing in a package that a program can rely on.
type features struct {
	of    *types.Package
	lines []string
}

func featuresOf(p *types.Package) []string {
	f := features{of: p}
	for _, name := range p.Scope().Names() {
		if object := p.Scope().Lookup(name); object.Exported() {
			f.addObject(object)
		}
	}
	return f.lines
}

func (f *features) add(format string, args ...any) {
	f.lines = append(f.lines, strings.TrimSpace(fmt.Sprintf(format, args...)))
}

func (f *features) spell(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if p == f.of {
			return ""
		}
		if internalPackage.MatchString(p.Path()) {
			return strings.TrimPrefix(p.Path(), module)
		}
		return p.Name()
	})
}

// signature leaves out the parameters' names, on which nothing can rely.
func (f *features) signature(function types.Object) string {
	s := function.Type().(*types.Signature)
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var parameters []*types.Var
		for v := range tuple.Variables() {
			parameters = append(parameters, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(parameters...)
	}
	bare := types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	return function.Name() + strings.TrimPrefix(f.spell(bare), "func")
}

func (f *features) addObject(object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		f.add("const %s %s = %s", object.Name(), f.spell(object.Type()), object.Val().ExactString())
	case *types.Var:
		f.add("var %s %s", object.Name(), f.spell(object.Type()))
	case *types.Func:
		f.add("func %s", f.signature(object))
	case *types.TypeName:
		f.addType(object.Name(), object.Type())
	}
}

// addType spells out an alias too, since the internal type behind it is then public.
func (f *features) addType(name string, t types.Type) {
	if structure, ok := t.Underlying().(*types.Struct); ok {
		f.add("type %s struct", name)
		f.addFields(name, structure)
	} else {
		f.add("type %s %s", name, f.spell(t.Underlying()))
	}
	ofValue := types.NewMethodSet(t)
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		receiver := name
		if ofValue.Lookup(method.Obj().Pkg(), method.Obj().Name()) == nil {
			receiver = "*" + name
		}
		if method.Obj().Exported() {
			f.add("func (%s) %s", receiver, f.signature(method.Obj()))
		}
	}
}

// addFields gives the tags too, which name the fields in JSON.
func (f *features) addFields(name string, structure *types.Struct) {
	for i, field := range slices.Collect(structure.Fields()) {
		if field.Exported() {
			f.add("field %s.%s %s %s", name, field.Name(), f.spell(field.Type()), structure.Tag(i))
		} else if inner, ok := field.Type().Underlying().(*types.Struct); ok && field.Embedded() {
			f.addFields(name, inner)
		}
	}
}
