// Package input turns a file as people save it into clean text: it unpacks gzip, decodes
// UTF-16 and UTF-32, drops a byte-order mark and makes every line end in LF. It is the one
// place that does so, for every format.
package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"

	"cubeflow/scenes/internal/limit"
)

// HeadSize is how much of a file is looked at to tell its encoding and its format.
const HeadSize = 64 << 10

// A Source is a file that can be read from its beginning several times: once to find its
// format, and again to parse it. Opening it again invalidates the readers opened before.
type Source struct {
	file io.ReadSeeker
	base int64
}

// NewSource reads r from its present position. What cannot seek, such as a pipe, is kept in
// memory as it is read.
func NewSource(r io.Reader) Source {
	if file, ok := r.(io.ReadSeeker); ok {
		if base, err := file.Seek(0, io.SeekCurrent); err == nil {
			return Source{file, base}
		}
	}
	return Source{file: &recorder{stream: r}}
}

// Until returns a source whose reads fail once ctx is done.
func (s Source) Until(ctx context.Context) Source {
	return Source{cancellable{s.file, ctx.Err}, s.base}
}

type cancellable struct {
	io.ReadSeeker
	cancelled func() error
}

func (c cancellable) Read(buffer []byte) (int, error) {
	if err := c.cancelled(); err != nil {
		return 0, err
	}
	return c.ReadSeeker.Read(buffer)
}

// Bytes opens the content, unpacked if it is gzipped.
func (s Source) Bytes() (*bufio.Reader, error) {
	raw, unpacker, err := s.open()
	if unpacker != nil {
		return bufio.NewReaderSize(unpacker, HeadSize), nil
	}
	return raw, err
}

// open returns the file as it is or, if it is gzipped, an unpacker.
func (s Source) open() (*bufio.Reader, *unpacker, error) {
	if _, err := s.file.Seek(s.base, io.SeekStart); err != nil {
		return nil, nil, err
	}
	packed := &counter{reader: s.file}
	buffered := bufio.NewReaderSize(packed, HeadSize)
	if magic, _ := buffered.Peek(2); !bytes.Equal(magic, []byte{0x1f, 0x8b}) {
		return buffered, nil, nil
	}
	unpacked, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, nil, describeGzip(err)
	}
	return nil, &unpacker{unpacked: counter{reader: unpacked}, packed: packed}, nil
}

// CheckPacking refuses an evenly dense gzip bomb before a parser has filled the memory with
// its beginning. It stops unpacking as soon as the data proves to be of ordinary density.
func (s Source) CheckPacking() error {
	_, unpacker, err := s.open()
	for unpacker != nil && err == nil {
		// Enough to outweigh what was read ahead of the packed data.
		const sample = 2 * limit.PackingRatio * HeadSize
		if _, err = io.CopyN(io.Discard, unpacker, sample); !unpacker.tooDense() {
			break
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// Text opens the content as text with LF line ends. It is UTF-8 unless the file is in a
// legacy code page, which nothing marks: see [ToUTF8].
func (s Source) Text() (*bufio.Reader, error) {
	content, err := s.Bytes()
	if err != nil {
		return nil, err
	}
	return normalize(content)
}

// Head returns the first HeadSize bytes of r without consuming them.
func Head(r *bufio.Reader) ([]byte, error) {
	head, err := r.Peek(HeadSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// counter counts what passes and stops at the limit on a file's size.
type counter struct {
	reader io.Reader
	count  int64
}

func (c *counter) Read(buffer []byte) (int, error) {
	if c.count > limit.Bytes {
		return 0, fmt.Errorf("the content is larger than the limit of %d GiB", limit.Bytes>>30)
	}
	n, err := c.reader.Read(buffer)
	c.count += int64(n)
	return n, err
}

// unpacker refuses a gzip bomb long before the limit on size would.
type unpacker struct {
	unpacked counter
	packed   *counter
}

func (u *unpacker) tooDense() bool { return u.unpacked.count > limit.PackingRatio*u.packed.count }

func (u *unpacker) Read(buffer []byte) (int, error) {
	if u.unpacked.count > limit.FreelyUnpacked && u.tooDense() {
		return 0, fmt.Errorf("the gzip data unpacks to more than %d MiB and %d times its size, which is the limit; "+
			"if the file is genuine, unpack it first", limit.FreelyUnpacked>>20, limit.PackingRatio)
	}
	before := u.unpacked.count
	n, err := u.unpacked.Read(buffer)
	if err != nil && !errors.Is(err, io.EOF) && before <= limit.Bytes {
		err = describeGzip(err)
	}
	return n, err
}

func describeGzip(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the gzip data ends too early: the file is cut short")
	}
	return fmt.Errorf("the gzip data is damaged: %w", err)
}

// recorder lets a stream be read again from its beginning.
type recorder struct {
	stream io.Reader
	seen   []byte
	offset int
}

func (r *recorder) Read(buffer []byte) (int, error) {
	if r.offset < len(r.seen) {
		n := copy(buffer, r.seen[r.offset:])
		r.offset += n
		return n, nil
	}
	n, err := r.stream.Read(buffer)
	r.seen = append(r.seen, buffer[:n]...)
	r.offset += n
	return n, err
}

// Seek only ever rewinds: Source asks for nothing else.
func (r *recorder) Seek(int64, int) (int64, error) {
	r.offset = 0
	return 0, nil
}
