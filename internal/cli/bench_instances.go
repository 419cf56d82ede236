package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cubeflow/scenes/generate"
	"cubeflow/sim"
)

// A benchInstance is loaded only in its turn, so that it does not count toward
// the memory of the others.
type benchInstance struct {
	name string
	load func() (sim.Problem, error)
}

func benchInstances(cmd *cobra.Command, paths []string, flags benchFlags) ([]benchInstance, error) {
	if len(paths) == 0 {
		return familyInstances(cmd, flags)
	}
	if cmd.Flags().Changed("size") || cmd.Flags().Changed("family") {
		return nil, usageError(cmd, "--size and --family choose among the built-in problems, so they do not go with files")
	}
	var instances []benchInstance
	for _, path := range paths {
		files, err := sceneFiles(path)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			instances = append(instances, fileInstance(cmd, file))
		}
	}
	return instances, nil
}

// sceneFiles returns a file, or the scene files in a folder and its subfolders.
func sceneFiles(path string) (files []string, err error) {
	if path == standardStream {
		return []string{path}, nil
	}
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return []string{path}, err
	}
	// The separator makes the walk enter a folder that is a symbolic link.
	err = filepath.WalkDir(path+string(filepath.Separator), func(file string, entry os.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.HasSuffix(strings.TrimSuffix(strings.ToLower(file), ".gz"), ".json") {
			files = append(files, file)
		}
		return err
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("the folder %s has no file that ends in .json or .json.gz", path)
	}
	return files, err
}

func fileInstance(cmd *cobra.Command, path string) benchInstance {
	name := strings.TrimSuffix(strings.TrimSuffix(filepath.Base(nameOf(path)), ".gz"), ".json")
	return benchInstance{name, func() (sim.Problem, error) {
		file, err := loadFile(cmd, path)
		if err == nil && len(file.Scene.Target) == 0 {
			err = fmt.Errorf("%s has no target to plan for", path)
		}
		return file.Scene.Posed(), err
	}}
}

// familyInstances returns the built-in problems. Unless families are named, the
// larger sizes leave out those whose schedules grow with the square of the count.
func familyInstances(cmd *cobra.Command, flags benchFlags) ([]benchInstance, error) {
	families := generate.Families()
	var names []string
	for _, family := range families {
		names = append(names, family.Name)
	}
	for _, name := range flags.families {
		if !slices.Contains(names, name) {
			return nil, usageError(cmd, "there is no family %q; choose from %s", name, strings.Join(names, ", "))
		}
	}
	var instances []benchInstance
	for _, size := range flags.sizes {
		side, known := map[string]int{"small": 4, "medium": 10, "large": 22, "huge": 46}[size]
		if !known {
			return nil, usageError(cmd, "--size takes small, medium, large or huge, not %q", size)
		}
		for _, family := range families {
			if slices.Contains(flags.families, family.Name) || len(flags.families) == 0 && usualAt(size, family) {
				instances = append(instances, benchInstance{family.Name, func() (sim.Problem, error) {
					return family.Problem(side, flags.seed), nil
				}})
			}
		}
	}
	return instances, nil
}

func usualAt(size string, family generate.Family) bool {
	switch size {
	case "large":
		return !family.Thin || slices.Contains([]string{"sheet-wall", "maze-ball", "tree-tree"}, family.Name)
	case "huge":
		return slices.Contains([]string{"shift", "blob-blob", "bump"}, family.Name)
	}
	return true
}
