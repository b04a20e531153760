package format_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/shopkern/shopkern/solver/format"
	"github.com/shopkern/shopkern/solver/shop"
)

const (
	orders = `job,operation,machine,duration,release,due,weight,family
Tür,1,Säge,1.5,0,9,2,oak
Tür,2,Mill A,2,0,9,2,oak
Tür,2,Mill B,2.25,0,9,2,oak
Lid,1,Mill A,3,1,8,0.5,pine
`
	setups     = "machine,from,to,duration\nMill A,,oak,0.125\nMill A,oak,pine,1\n"
	ordersRead = "d9 w2 0:1.5 1:2|2:2.25; r1 d8 w0.5 1:3"
)

func read(t *testing.T, data string, options format.Options) *shop.Instance {
	t.Helper()
	in, _, err := format.Read("orders", strings.NewReader(data), options)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func file(t *testing.T, data string) string {
	path := filepath.Join(t.TempDir(), "setups")
	if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		out, _ := e.NewEncoder().String(text)
		return out
	}
}

func replaced(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

// savedText lists the ways in which any text file gets saved.
var savedText = map[string]func(string) string{
	"byte-order mark":     encoded(unicode.UTF8BOM),
	"UTF-16 LE":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16 BE":           encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16 without mark": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"Windows-1252":        encoded(charmap.Windows1252),
	"CRLF":                replaced("\n", "\r\n"),
	"CR":                  replaced("\n", "\r"),
	"empty lines":         replaced("\n", "\n \n"),
	"no last line end":    func(text string) string { return strings.TrimSuffix(text, "\n") },
}

var savedSheet = map[string]func(string) string{
	"semicolons":     replaced(",", ";"),
	"decimal commas": replaced(",", ";", ".", ","),
	"tabs":           replaced(",", "\t"),
	"spaces":         replaced(",", " ,\u00a0"),
	"quotes": func(text string) string {
		return `"` + strings.TrimSuffix(replaced(",", `", "`, "\n", "\"\n\"", ".", ",")(text), `"`)
	},
	"title":         func(text string) string { return "Week 12, job list\n,,,\n" + text },
	"empty rows":    replaced("\n", "\n,,,\n"),
	"extra columns": replaced("\n", ",note,\n"),
	"headers":       replaced("job", " JOB", "duration", "Duration (h)", "due", "Due Date"),
	"reversed columns": func(text string) (out string) {
		for line := range strings.Lines(text) {
			row := ""
			for cell := range strings.SplitSeq(strings.TrimSpace(line), ",") {
				row = "," + cell + row
			}
			out += row[1:] + "\n"
		}
		return out
	},
	"values on one row": replaced("2,0,9,2", "2,,,", "1.5,0,9,2", "1.5,,9,"),
}

func TestSavedFormsReadAlike(t *testing.T) {
	if got := outline(read(t, orders, format.Options{})); got != ordersRead {
		t.Fatal(got)
	}
	want := read(t, orders, format.Options{Setups: file(t, setups)})
	if got := fmt.Sprintln(want.Decimals, want.Machines, want.Families); got != "3 [{Säge [] []} {Mill A [125 0] [[0 1000] [0 0]]} {Mill B [] []}] [oak pine]\n" {
		t.Fatal(got)
	}
	for _, forms := range []map[string]func(string) string{savedText, savedSheet} {
		for name, save := range forms {
			t.Run(name, func(t *testing.T) {
				if got := read(t, save(orders), format.Options{Setups: file(t, save(setups))}); !reflect.DeepEqual(got, want) {
					t.Errorf("got %+v", got)
				}
			})
		}
	}
	for name, save := range savedText {
		for _, c := range layouts {
			if got := outline(read(t, save(c.text), format.Options{Format: c.format})); got != c.want {
				t.Errorf("%s, %s: got %s", name, c.name, got)
			}
		}
	}
}

func TestOrderBooks(t *testing.T) {
	for text, want := range map[string]string{
		"job,machine,duration\nA,x,1\nB,y,2\nA,y,3\n":                     "0:1 1:3; 1:2",
		"job,operation,machine,duration\nA,20,x,1\nA,3,y,2\nA,20,y,3\n":   "1:2 0:1|1:3",
		"job,operation,machine,duration\nA,cut,x,1\nA,bend,y,2\n":         "0:1 1:2",
		"job,machine,duration,due\n12\" pipe,x,1,\n\"a\nb\",x,2,5\n":      "0:1; d5 w1 0:2",
		"job,machine,duration\nA,x,1.234\nA,x,\"1,234.5\"\nA,x,1 000\n":   "0:1.234 0:1234.5 0:1000",
		"job;machine;duration\nA;x;1.234\nA;x;2,5\nA;x;1,234\nA;x;1E+3\n": "0:1234 0:2.5 0:1.234 0:1000",
	} {
		if got := outline(read(t, text, format.Options{})); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

var sheetFaults = map[string]string{
	"job,machine,time\nA,x,1\n":                                    `line 1: the header has no column "duration"`,
	"job,machine,duration,Job\nA,x,1,B\n":                          "line 1: two columns",
	"job,machine,duration\n":                                       "rows below it",
	"job,machine,duration\nA,,1\n":                                 `line 2: the cell "machine" is empty`,
	"job,machine,duration\nA,x,-1\n":                               "line 2: the duration -1 is negative",
	"job,machine,duration\nA,x,1,5\n":                              "line 2: the row has more cells",
	"job,machine,duration\nA,x,5 min\n":                            `line 2: the duration "5 min" is not a number`,
	"job;machine;duration\nA;x;1.234\n":                            "line 2: the duration 1.234 may have decimals or thousands",
	"job,machine,duration\nA,x,0.3333333333333\n":                  "more than 9 decimal places",
	"job,machine,duration\n\"A,x,1\nB,x,1\n":                       "line 2: a quote is opened and never closed",
	"job,machine,duration,due\nA,x,1,2026-03-01\n":                 `line 2: the due "2026-03-01" is a date or a time of day: write a number`,
	"job,machine,duration,due\nA,x,1,1.3.2026\n":                   "is a date",
	"job,machine,duration,due\nA,x,1:30,4\n":                       "is a date or a time of day",
	"job,machine,duration,due\nA,x,1,5\nA,y,1,6\n":                 `line 3: job "A" has the due 6 here, but 5 on line 2`,
	"job,machine,duration,due\nA,x,1,5\nB,y,1":                     "line 3: the file seems cut off",
	"job,operation,machine,duration\nA,1,x,1\nA,1,x,2\n":           "line 3: job \"A\", operation \"1\" is on machine \"x\" on line 2 already",
	"job,operation,machine,duration\nA,1,x,1\nA,,y,2\n":            "line 3: job \"A\" has the operation \"\" here",
	"job,operation,machine,duration\nA,a,x,1\nA,b,y,2\nA,a,z,2\n":  "line 4: job \"A\" has the operation \"a\" on line 2 too",
	"job,machine,duration,shopkern_version\nA,x,1,2\n":             "format version \"2\"",
	"job,machine,duration\nT\xc3\xbcr,x,1\nS\xe4ge,x,1\n":          "line 3: the file is UTF-8, but this line is not",
	`{"format": "shopkern-instance", "version": 2, "tools": []}`:   "format version 2",
	`{"format": "shopkern-instance", "version": 1, "jobz": []}`:    `unknown field "jobz"`,
	"{\"format\": \"shopkern-instance\",\n\"version\": 1,\n\"jobs": "line 3: the file is cut off",
	`{"operations": []}`:                                           "this is a schedule",
}

func TestSheetFaults(t *testing.T) {
	for text, want := range sheetFaults {
		if _, _, err := format.Read("f", strings.NewReader(text), format.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	for text, want := range map[string]string{
		setups + "Mill A,oak,pine,2\n": "setups: line 4: this setup has another duration on line 3",
		setups + "mill a,oak,oak,2\n":  `setups: line 4: the orders have no "mill a", but "Mill A"`,
		"machine,duration\n":           "setups: line 1: no header",
	} {
		if _, _, err := format.Read("f", strings.NewReader(orders), format.Options{Setups: file(t, text)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	_, info, err := format.Read("f", strings.NewReader(replaced("due", "deadline")(orders)), format.Options{Setups: file(t, setups+"Kiln,oak,pine,1\n")})
	if notes := strings.Join(info.Notes, "\n"); err != nil || !strings.Contains(notes, `"deadline"`) || !strings.Contains(notes, `"Kiln"`) {
		t.Errorf("notes %q: %v", notes, err)
	}
}

// workbook has the orders on its second sheet, as a planner would keep them, and the setups on a third.
func workbook(t testing.TB, change func(*excelize.File) error) string {
	f := excelize.NewFile()
	rounded, err := f.NewStyle(&excelize.Style{NumFmt: 1})
	faults := []error{err}
	for sheet, text := range map[string]string{"Orders": "Week 12\n" + orders, "Setups": setups} {
		_, err := f.NewSheet(sheet)
		for row, line := range strings.Split(text, "\n") {
			for column, cell := range strings.Split(line, ",") {
				name, _ := excelize.CoordinatesToCellName(column+1, row+1)
				faults = append(faults, err, f.SetCellDefault(sheet, name, cell))
			}
		}
	}
	faults = append(faults, f.SetCellStyle("Orders", "D3", "D6", rounded), f.MergeCell("Orders", "A3", "A5"), f.SetCellDefault("Orders", "D3", "1.5000000000000002"), change(f))
	var data bytes.Buffer
	for _, err := range append(faults, f.Write(&data)) {
		if err != nil {
			t.Fatal(err)
		}
	}
	return data.String()
}

func TestWorkbooks(t *testing.T) {
	book := workbook(t, func(*excelize.File) error { return nil })
	if got, want := read(t, book, format.Options{Setups: file(t, book)}), read(t, orders, format.Options{Setups: file(t, setups)}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	for want, data := range map[string]string{
		"line 6: the due": workbook(t, func(f *excelize.File) error {
			return f.SetCellValue("Orders", "F6", time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC))
		}),
		"is a date": workbook(t, func(f *excelize.File) error { return f.SetCellValue("Orders", "D6", 90*time.Minute) }),
		"without a stored result": workbook(t, func(f *excelize.File) error {
			_ = f.SetCellValue("Orders", "F6", nil)
			return f.SetCellFormula("Orders", "F6", "2*4")
		}),
		"--instance: Sheet1, Ord": workbook(t, func(f *excelize.File) error {
			return f.SetSheetRow("Sheet1", "A1", &[]string{"job", "machine", "duration"})
		}),
		"no readable .xlsx": book[:len(book)/2],
	} {
		if _, _, err := format.Read("f", strings.NewReader(data), format.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

var scheduleOpt = map[string]string{
	`{"instance": "a", "machines": 2, "jobs": 2, "data": [{"job": 1, "operation": 0, "machine": 1, "duration": 4},
	{"job": 0, "operation": 1, "machine": 1, "duration": 2}, {"job": 0, "operation": 0, "machine": 0, "duration": 3}]}`: "0:3 1:2; 1:4",
	`{"operations": [{"operation": 0, "option": 0, "machine": 0, "duration": 3}, {"operation": 0, "option": 1, "machine": 1, "duration": 5},
	{"operation": 1, "machine": 1, "duration": 2}, {"operation": 2, "machine": 0, "duration": 7}], "precedences": [{"before": 0, "after": 1, "job": 0}]}`: "0:3|1:5 1:2; 0:7",
}

func TestScheduleOptLayouts(t *testing.T) {
	for text, want := range scheduleOpt {
		if got := outline(read(t, text, format.Options{})); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNamesThatLookAlike(t *testing.T) {
	in, info, err := format.Read("f", strings.NewReader("job,machine,duration\nOak\u00a0bed,saw,1\nOak bed,saw.,2\n"), format.Options{})
	if err != nil || len(in.Jobs) != 1 || len(info.Notes) != 1 || info.Notes[0] != `"saw" and "saw." count as two machines.` {
		t.Errorf("%+v, %q, %v", in, info.Notes, err)
	}
}
