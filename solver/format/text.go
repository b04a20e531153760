package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// maxFileSize bounds a file, and what a spreadsheet unpacks to.
const maxFileSize = 1 << 30

func readAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("the file is larger than %d MiB", maxFileSize>>20)
	}
	return data, err
}

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order marks, and
// UTF-16 without one by its zero bytes.
func wideEncoding(data []byte) (e encoding.Encoding, unit int) {
	var zeros [2]int
	sample := data[:min(len(data), 256)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), 4
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[1] > len(sample)/4 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), 2
	case zeros[0] > len(sample)/4 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 1
}

const byteOrderMark = "\ufeff"

// decode gives a file as UTF-8 with \n for line ends. The note says what it had to assume.
func decode(data []byte) (text, note string, err error) {
	e, unit := wideEncoding(data)
	switch {
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return "", "", errors.New("the file is compressed with gzip: unpack it first")
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return "", "", errors.New("this is an old or encrypted Office file: save it as .xlsx or as CSV")
	case len(data)%unit != 0:
		return "", "", fmt.Errorf("the file is UTF-%d, but is cut off inside a character", 8*unit)
	case e == nil && !utf8.Valid(data):
		if line, mixed := damagedUTF8(data); mixed {
			return "", "", faultAt(line, "the file is UTF-8, but this line is not: save the file again as UTF-8")
		}
		e, note = charmap.Windows1252, "The file is not UTF-8, so it was read as Windows-1252."
	}
	if e != nil {
		if data, err = e.NewDecoder().Bytes(data); err != nil {
			return "", "", err
		}
	}
	text = strings.TrimRight(strings.TrimLeft(string(data), byteOrderMark), "\x1a\x00")
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", "", faultAt(lineAt(text, at), "this is not a text file: it has a zero byte")
	}
	if strings.TrimSpace(text) == "" {
		return "", "", errors.New("the file is empty")
	}
	return text, note, nil
}

// damagedUTF8 finds the first invalid byte, and reports whether the file is
// mostly UTF-8 all the same. Windows-1252 would garble its other names.
func damagedUTF8(data []byte) (line int, mixed bool) {
	valid, invalid := 0, 0
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			if invalid++; invalid == 1 {
				line = 1 + bytes.Count(data[:at], []byte("\n"))
			}
		}
		at += size
	}
	return line, valid >= invalid || bytes.HasPrefix(data, []byte(byteOrderMark))
}

func lineAt(text string, offset int) int {
	return 1 + strings.Count(text[:min(max(offset, 0), len(text))], "\n")
}
