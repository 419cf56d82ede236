package main

import (
	"crypto/sha256"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"cubeflow/internal/app/xtest"
	"cubeflow/internal/version"
)

func run(t testing.TB, program string, args ...string) string {
	t.Helper()
	command := exec.Command(program, args...)
	command.Dir = t.TempDir()
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return string(out)
}

func released(t testing.TB, suffix string) string {
	t.Helper()
	path := filepath.Join(distFolder(t), "cubeflow_"+version.Number+"_"+suffix)
	if _, err := os.Stat(path); err != nil {
		lacks(t, path)
	}
	return path
}

// unpacked returns the program of this system's archive, outside the project.
func unpacked(t testing.TB) string {
	t.Helper()
	archive, folder := released(t, runtime.GOOS+"_"+runtime.GOARCH+".tar.gz"), t.TempDir()
	run(t, "tar", "-xzf", archive, "-C", folder, "--strip-components=1")
	return filepath.Join(folder, "cubeflow")
}

func TestArchive(t *testing.T) {
	program, scene := unpacked(t), filepath.Join(t.TempDir(), "scene.json")
	if got := run(t, program, "--version"); !regexp.MustCompile(version.Number + ` \(commit [0-9a-f]{12}`).MatchString(got) {
		t.Errorf("the version is %s", got)
	}
	run(t, program, "gen", "line", "30", "-o", scene)
	run(t, program, "plan", scene, "--to", "block", "-o", scene)
	run(t, program, "verify", scene)
	xtest.NewDisplayFor(t, image.Pt(900, 620), program).Start([]string{scene}).WaitTitle("scene.json")

	for line := range strings.Lines(string(must(os.ReadFile(released(t, "checksums.txt")))(t))) {
		sum, name, _ := strings.Cut(strings.TrimSpace(line), "  ")
		if got := fmt.Sprintf("%x", sha256.Sum256(must(os.ReadFile(filepath.Join(distFolder(t), name)))(t))); got != sum {
			t.Errorf("%s has the checksum %s, not %s", name, got, sum)
		}
	}
}

func TestDeb(t *testing.T) {
	deb, root := released(t, runtime.GOARCH+".deb"), t.TempDir()
	if _, err := exec.LookPath("dpkg-deb"); err != nil {
		lacks(t, "dpkg-deb")
	}
	if got, want := run(t, "dpkg-deb", "--show", deb), "cubeflow\t"+version.Number+"\n"; got != want {
		t.Errorf("the package is %q, want %q", got, want)
	}
	run(t, "dpkg-deb", "--extract", deb, root)
	run(t, filepath.Join(root, "usr/bin/cubeflow"), "--version")
	if page := run(t, "gzip", "-dc", filepath.Join(root, "usr/share/man/man1/cubeflow.1.gz")); !strings.Contains(page, `\-\-planner`) {
		t.Errorf("the manual page lacks the flags of plan:\n%.500s", page)
	}
	for path, want := range map[string]string{
		"applications/cubeflow.desktop":           "Exec=cubeflow",
		"icons/hicolor/256x256/apps/cubeflow.png": "PNG",
		"bash-completion/completions/cubeflow":    "__start_cubeflow",
		"zsh/vendor-completions/_cubeflow":        "#compdef cubeflow",
		"fish/vendor_completions.d/cubeflow.fish": "complete -c cubeflow",
		"doc/cubeflow/copyright":                  "MIT License",
		"doc/cubeflow/licenses.txt":               "spf13/cobra",
	} {
		if !strings.Contains(string(must(os.ReadFile(filepath.Join(root, "usr/share", path)))(t)), want) {
			t.Errorf("%s lacks %q", path, want)
		}
	}
}

func TestTheCitationHasTheVersion(t *testing.T) {
	if citation := string(must(os.ReadFile("../../CITATION.cff"))(t)); !regexp.MustCompile(`\nversion: ` + version.Number + `\s`).MatchString(citation) {
		t.Errorf("CITATION.cff does not name the version %s", version.Number)
	}
}

func TestThePageLeavesOutWhatItCannotUse(t *testing.T) {
	packages := must(goCommand("js", "wasm", "list", "-deps", "cubeflow"))(t)
	unwanted := regexp.MustCompile(`(?m)^(os/exec|net|.*(ebiten|cobra|clipboard|fontscan|collate|internal/cli|platform/desktop|filebrowser).*)$`)
	if found := unwanted.FindAllString(packages, -1); len(found) > 0 || !strings.Contains(packages, "cubeflow/internal/platform/browser") {
		t.Errorf("the page holds %q", found)
	}
}
