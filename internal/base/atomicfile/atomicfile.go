// Package atomicfile replaces files so that a failure leaves the old content whole.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

const (
	maxLinks   = 40
	bufferSize = 256 << 10
)

// Write gives fill a buffered writer and puts what it wrote at path. The data goes to a
// temporary file beside path, which takes its place only after fill and the disk succeeded.
//
// An existing file keeps its permissions, and a read-only one is refused. A symbolic link
// stays a link: the file it names is replaced. A device, a pipe or a socket has no content to
// protect and is written directly. An error from fill is returned as it is.
func Write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		old = nil
	case err != nil:
		return describe(path, err)
	case old.IsDir():
		return describe(path, errors.New("it is a folder"))
	case isStream(old.Mode()):
		return writeDirectly(path, fill)
	case old.Mode().Perm()&0o222 == 0:
		return describe(path, fmt.Errorf("it is read-only: %w", fs.ErrPermission))
	}
	destination, err := followLinks(path)
	if err != nil {
		return describe(path, err)
	}
	temporary, err := createBeside(destination, old)
	if err != nil {
		return describe(path, err)
	}
	// Deferred, so that a panic in fill cleans up too. After the rename both calls do nothing.
	defer os.Remove(temporary.Name())
	defer temporary.Close()

	if err := fillFile(temporary, path, fill); err != nil {
		return err
	}
	return describe(path, commit(temporary, destination))
}

// isStream does not go by IsRegular: Windows reports a reparse point, such as a file in OneDrive,
// as irregular, and writing over that would leave the tail of its old content.
func isStream(mode fs.FileMode) bool {
	return mode&(fs.ModeDevice|fs.ModeCharDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
}

func writeDirectly(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return describe(path, err)
	}
	defer file.Close()
	return fillFile(file, path, fill)
}

func fillFile(file *os.File, path string, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(namedWriter{file, path}, bufferSize)
	if err := fill(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// namedWriter reports failures under the name the user chose, not the temporary one.
type namedWriter struct {
	file *os.File
	path string
}

func (w namedWriter) Write(data []byte) (int, error) {
	n, err := w.file.Write(data)
	return n, describe(w.path, err)
}

// followLinks differs from filepath.EvalSymlinks in that the last name need not exist.
func followLinks(path string) (string, error) {
	for range maxLinks {
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil
		}
		link, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(link) {
			// Not filepath.Join: it cancels ".." against a folder that may itself be a link.
			folder, _ := filepath.Split(path)
			link = folder + link
		}
		path = link
	}
	return "", errors.New("too many symbolic links")
}

// createBeside avoids os.CreateTemp, whose mode 0600 would ignore the umask for new files.
func createBeside(destination string, old fs.FileInfo) (*os.File, error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	folder, _ := filepath.Split(destination)
	name := fmt.Sprintf("%s.cubeflow-%016x.tmp", folder, rand.Uint64())
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("the folder %s is missing: %w", filepath.Dir(destination), fs.ErrNotExist)
	}
	if err == nil && old != nil {
		// Restores what the umask took away. File systems without permissions refuse, harmlessly.
		_ = file.Chmod(mode)
	}
	return file, err
}

func commit(temporary *os.File, destination string) error {
	err := temporary.Sync()
	if err != nil && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	if err := temporary.Close(); err != nil {
		return err
	}
	// On Windows a virus scanner or an indexer often holds a fresh file open for a moment.
	for pause := 5 * time.Millisecond; ; pause *= 2 {
		err := os.Rename(temporary.Name(), destination)
		if err == nil || runtime.GOOS != "windows" || pause > time.Second {
			return err
		}
		time.Sleep(pause)
	}
}

// describe words err for the user, and passes nil through.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
