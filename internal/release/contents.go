package main

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"cubeflow/assets"
	"cubeflow/internal/cli"
)

// A file of a release. Its path has slashes.
type file struct {
	path       string
	content    []byte
	executable bool
}

func under(folder string, files []file) []file {
	moved := slices.Clone(files)
	for i := range moved {
		moved[i].path = path.Join(folder, moved[i].path)
	}
	return moved
}

// A collection gathers files, and whatever goes wrong with them.
type collection struct {
	files []file
	err   error
}

// add returns a function that takes the results of another.
func (c *collection) add(name string) func([]byte, error) {
	return func(content []byte, err error) {
		c.files, c.err = append(c.files, file{path: name, content: content}), errors.Join(c.err, err)
	}
}

// addFolder adds the files below a folder of the project.
func (c *collection) addFolder(folder, as string) {
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			c.add(path.Join(as, name))(os.ReadFile(filepath.Join(folder, name)))
		}
		return err
	})
	c.err = errors.Join(c.err, err)
}

func icon(size int) ([]byte, error) {
	var out bytes.Buffer
	err := png.Encode(&out, assets.Icon(size))
	return out.Bytes(), err
}

// writeSite writes the folder web, and returns its files.
func (r *release) writeSite() ([]file, error) {
	program, err := r.compile("js", "wasm")
	if err != nil {
		return nil, err
	}
	root, err := goCommand("js", "wasm", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	var site collection
	site.addFolder("web", "")
	site.add("cubeflow.wasm.gz")(gzipped(program))
	site.add("wasm_exec.js")(os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js")))
	site.add("icon.png")(icon(128))
	site.add("licenses.txt")(licenses("js", "wasm"))
	folder := filepath.Join(r.out, "web")
	err = errors.Join(site.err, os.MkdirAll(folder, 0o755))
	for _, f := range site.files {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, f.path), f.content, 0o644))
	}
	return site.files, err
}

// program returns the files of a platform's archive.
func (r *release) program(system, arch string) ([]file, error) {
	binary, err := r.compile(system, arch)
	if err != nil {
		return nil, err
	}
	c := collection{files: []file{{"cubeflow", binary, true}}}
	if system == "windows" {
		c.files[0].path += ".exe"
	} else {
		c.add("cubeflow.1")(manual(cli.Commands(), r.date), nil)
	}
	c.add("README.md")(os.ReadFile("README.md"))
	c.add("LICENSE")(os.ReadFile("LICENSE"))
	c.add("CITATION.cff")(os.ReadFile("CITATION.cff"))
	c.add("licenses.txt")(licenses(system, arch))
	c.addFolder("docs", "docs")
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		c.add("completions/cubeflow." + strings.Replace(shell, "powershell", "ps1", 1))(completion(shell))
	}
	return c.files, c.err
}

func completion(shell string) ([]byte, error) {
	var script bytes.Buffer
	root := cli.Commands()
	root.SetArgs([]string{"completion", shell})
	root.SetOut(&script)
	err := root.Execute()
	return script.Bytes(), err
}

var licenseName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// licenses returns the terms of all that a platform's program holds, which ask to travel with it.
func licenses(system, arch string) ([]byte, error) {
	list, err := goCommand(system, arch, "list", "-deps", "-f", "{{with .Module}}{{.Path}} {{.Dir}}{{end}}", ".")
	if err != nil {
		return nil, err
	}
	root, err := goCommand(system, arch, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	for _, module := range slices.Compact(slices.Sorted(strings.SplitSeq(list+"\nGo "+root, "\n"))) {
		name, folder, _ := strings.Cut(module, " ")
		entries, _ := os.ReadDir(folder) // a blank line of the list has no folder
		for _, entry := range entries {
			if !entry.IsDir() && licenseName.MatchString(entry.Name()) && filepath.Ext(entry.Name()) != ".go" {
				terms, err := os.ReadFile(filepath.Join(folder, entry.Name()))
				if err != nil {
					return nil, err
				}
				fmt.Fprintf(&text, "==== %s ====\n\n%s\n", name, terms)
			}
		}
	}
	return text.Bytes(), nil
}
