package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"cubeflow/scenes/internal/limit"
	"cubeflow/scenes/internal/report"
)

const byteOrderMark = "\ufeff"

func normalize(content *bufio.Reader) (*bufio.Reader, error) {
	head, err := Head(content)
	if err != nil {
		return nil, err
	}
	if wide := wideEncoding(head); wide != nil {
		content = bufio.NewReaderSize(wide.NewDecoder().Reader(content), HeadSize)
		if head, err = Head(content); err != nil {
			return nil, err
		}
	}
	ends := &lineEnds{reader: content, hasLF: bytes.IndexByte(head, '\n') >= 0}
	// A file that went through two editors can have two marks.
	if _, err := content.Discard(len(head) - len(bytes.TrimLeft(head, byteOrderMark))); err != nil {
		return nil, err
	}
	return bufio.NewReaderSize(ends, HeadSize), nil
}

// wideEncoding recognises UTF-16 and UTF-32 by the byte-order mark, or else by the zero bytes
// of the first characters, which are ASCII in nearly every file.
func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 4 {
		head = append(bytes.Clone(head), "    "...)
	}
	var zeros [4]bool
	for i := range zeros {
		zeros[i] = head[i] == 0
	}
	begins := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case begins("\xff\xfe\x00\x00"), zeros == [4]bool{false, true, true, true}:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case begins("\x00\x00\xfe\xff"), zeros == [4]bool{true, true, true, false}:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case begins("\xff\xfe"), zeros == [4]bool{false, true, false, true}:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case begins("\xfe\xff"), zeros == [4]bool{true, false, true, false}:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// lineEnds turns CRLF and a lone CR into LF.
type lineEnds struct {
	reader io.Reader
	// hasLF makes CR CR LF, the trace of converting a file twice, one line end. In a file
	// without any LF, two CRs enclose an empty line.
	hasLF   bool
	afterCR bool
}

func (l *lineEnds) Read(buffer []byte) (int, error) {
	n, err := l.reader.Read(buffer)
	if !l.afterCR && bytes.IndexByte(buffer[:n], '\r') < 0 {
		return n, err
	}
	kept := buffer[:0]
	for _, b := range buffer[:n] {
		switch {
		case l.afterCR && (b == '\n' || b == '\r' && l.hasLF):
		case b == '\r':
			kept = append(kept, '\n')
		default:
			kept = append(kept, b)
		}
		l.afterCR = b == '\r'
	}
	return len(kept), err
}

// ToUTF8 takes the bytes of text that are not UTF-8 for Windows-1252, the commonest legacy code
// page, and says so.
func ToUTF8(text []byte, line int, notices *report.Notices) []byte {
	if utf8.Valid(text) {
		return text
	}
	notices.Addf(line, "the text is not UTF-8 and was read as Windows-1252; if letters look wrong, save the file as UTF-8")
	decoded := make([]byte, 0, 2*len(text))
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		decoded, text = utf8.AppendRune(decoded, r), text[size:]
	}
	return decoded
}

// EachLine calls visit with every line of r and its number, until visit returns an error.
func EachLine(r io.Reader, notices *report.Notices, visit func(number int, line string) error) error {
	watched := &failureWatch{reader: r}
	lines := bufio.NewScanner(watched)
	lines.Buffer(nil, limit.Text)
	number := 1
	for ; lines.Scan(); number++ {
		if watched.err != nil {
			// The last line may be cut off; the cause matters more than what that does to it.
			return watched.err
		}
		line := bytes.TrimSuffix(lines.Bytes(), []byte(EndOfFileMark))
		if bytes.HasPrefix(line, []byte(Fence)) {
			line = nil
		}
		if err := visit(number, string(ToUTF8(line, number, notices))); err != nil {
			return err
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return report.Line(number).Errorf("the line is longer than the limit of %d MiB", limit.Text>>20)
	}
	return lines.Err()
}

// Marks that get into a file on its way, and mean nothing.
const (
	// EndOfFileMark is the Ctrl-Z that DOS tools append.
	EndOfFileMark = "\x1a"
	// Fence encloses text that was copied from Markdown.
	Fence = "```"
)

type failureWatch struct {
	reader io.Reader
	err    error
}

func (w *failureWatch) Read(buffer []byte) (int, error) {
	n, err := w.reader.Read(buffer)
	if err != nil && !errors.Is(err, io.EOF) {
		w.err = err
	}
	return n, err
}

// IsBinary reports whether head has control characters that no text has.
func IsBinary(head []byte) bool {
	const escape = 0x1b // begins the colours of a terminal
	controls := 0
	for _, b := range head {
		if b < ' ' && (b < '\t' || b > '\r') && b != EndOfFileMark[0] && b != escape {
			controls++
		}
	}
	return bytes.IndexByte(head, 0) >= 0 || controls > 1 && controls > len(head)/50
}
