// Release builds the site and the archives. The Makefile runs it from the root of the project.
// It needs nothing but Go, so any system can make the packages of all.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"cubeflow/internal/version"
)

// A release is the files for one commit.
type release struct {
	out, commit string
	// date is that of the commit, so that a release can be made again bit for bit.
	date      time.Time
	checksums bytes.Buffer
}

func main() {
	var r release
	flag.StringVar(&r.out, "out", "dist", "the folder to write")
	flag.StringVar(&r.commit, "commit", "", "the commit that --version names")
	onlySite := flag.Bool("web", false, "build only the site")
	flag.Parse()
	r.date = commitDate()
	site, err := r.writeSite()
	if err == nil && !*onlySite {
		err = r.writeArchives(site, flag.Args())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func commitDate() time.Time {
	out, _ := exec.Command("git", "log", "-1", "--format=%ct").Output() // a copy of the source has no history
	if seconds, err := strconv.ParseInt(strings.TrimSpace(string(out)), 10, 64); err == nil {
		return time.Unix(seconds, 0).UTC()
	}
	return time.Now().UTC()
}

func (r *release) writeArchives(site []file, platforms []string) error {
	name := func(suffix string) string { return "cubeflow_" + version.Number + "_" + suffix }
	if err := r.publish(name("web.zip"), r.zip, under(name("web"), site)); err != nil {
		return err
	}
	for _, platform := range platforms {
		system, arch, ok := strings.Cut(platform, "/")
		if !ok {
			return fmt.Errorf("the platform %q is not SYSTEM/ARCH, such as linux/amd64", platform)
		}
		files, err := r.program(system, arch)
		if err != nil {
			return err
		}
		folder := name(system + "_" + arch)
		if system == "windows" {
			err = r.publish(folder+".zip", r.zip, under(folder, files))
		} else {
			err = r.publish(folder+".tar.gz", r.tarball, under(folder, files))
		}
		if err == nil && system == "linux" {
			err = r.publish(name(arch+".deb"), func(files []file) ([]byte, error) { return r.deb(arch, files) }, files)
		}
		if err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(r.out, name("checksums.txt")), r.checksums.Bytes(), 0o644)
}

func (r *release) publish(name string, pack func([]file) ([]byte, error), files []file) error {
	content, err := pack(files)
	if err != nil {
		return err
	}
	fmt.Printf("%s  %.1f MB\n", filepath.Join(r.out, name), float64(len(content))/1e6)
	fmt.Fprintf(&r.checksums, "%x  %s\n", sha256.Sum256(content), name)
	return os.WriteFile(filepath.Join(r.out, name), content, 0o644)
}

// compile returns the program for a platform.
func (r *release) compile(system, arch string) (_ []byte, err error) {
	folder, err := os.MkdirTemp("", "cubeflow")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	binary := filepath.Join(folder, "cubeflow")
	if _, err := goCommand(system, arch, "build", "-trimpath", "-ldflags", "-s -w -X cubeflow/internal/version.commit="+r.commit, "-o", binary, "."); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}

func goCommand(system, arch string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0"), os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s/%s: %w", args[0], system, arch, err)
	}
	return strings.TrimSpace(string(out)), nil
}
