package platform

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	// outside matches the imports and the calls that lead to the disk or to other programs.
	outside = regexp.MustCompile(`^("(os/.*|syscall|io/ioutil|.*/atomicfile|.*/platform/.*)"|os\..*|scenes\.(Load|Save).*|` +
		`export\.(Write|CheckFFmpeg)|filepath\.(Glob|Walk.*|EvalSymlinks))$`)
	harmless = []string{"os.Getenv", "os.Stderr", "os.IsPathSeparator"}
)

func TestTheWindowReachesOutOnlyThroughThePlatform(t *testing.T) {
	choseDesktop := 0
	for _, root := range []string{"../app", "../edit", "../ui"} {
		err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || strings.Contains(path, "xtest") {
				return err
			}
			for _, use := range usesIn(t, path) {
				switch {
				case use == `"cubeflow/internal/platform/desktop"` && filepath.Dir(path) == filepath.Clean("../app"):
					choseDesktop++
				case use == `"cubeflow/internal/platform/browser"` && filepath.Base(path) == "page_js.go":
					// The page's loop is given its platform, as the window's chooses the desktop.
				case outside.MatchString(use) && !slices.Contains(harmless, use):
					t.Errorf("%s uses %s", path, use)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if choseDesktop != 1 {
		t.Errorf("%d files choose the desktop, want 1", choseDesktop)
	}
}

// usesIn lists a file's imports, in quotes, and its qualified names.
func usesIn(t *testing.T, path string) (uses []string) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.ImportSpec:
			uses = append(uses, n.Path.Value)
		case *ast.SelectorExpr:
			if qualifier, ok := n.X.(*ast.Ident); ok {
				uses = append(uses, qualifier.Name+"."+n.Sel.Name)
			}
		}
	}
	return uses
}
