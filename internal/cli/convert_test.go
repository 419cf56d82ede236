package cli

import (
	"os"
	"strings"
	"testing"
)

// inConvertFolder moves the test to a new folder with a few small inputs.
func inConvertFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"shape.txt": "0 0 0\n1 0 0\n0 0 1\n0 0 1\n",
		"goal.csv":  "x,y,z\n0,0,0\n1,0,0\n1,0,1\n",
		"list.txt":  "[[0,0,1,1,0,1]]",
	} {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestConvert(t *testing.T) {
	inConvertFolder(t)
	// Later lines read what earlier ones wrote.
	for _, c := range []struct {
		line    string
		status  int
		out     string
		remarks string
	}{
		{"convert shape.txt a.json.gz --moves list.txt --target goal.csv", exitOK, "", "shape.txt: line 4: a cell is given again"},
		{"verify a.json.gz --json", exitOK, `"makespan":1`, ""},
		{"convert a.json.gz B.SCEN", exitOK, "", "has no place for it: the target"},
		{"convert B.SCEN -", exitOK, `[[0,0,1,"+x"]]`, ""},
		{"convert a.json.gz - --only-target --format cells", exitOK, "0 0 0\n1 0 0\n1 0 1\n", ""},
		{"convert a.json.gz c_initial.json --format Pathfinder", exitOK, "", "the target is in c_final.json"},
		{"info c_initial.json --json", exitOK, `"target_modules":3`, "the target comes from c_final.json"},
		{"convert a.json.gz d_initial.json", exitOK, "", "add --format pathfinder"},
		{"convert shape.txt a.xml", exitBadInput, "", "the ending .xml"},
		{"convert shape.txt a.json --format dxf", exitBadInput, "", `there is no format "dxf"; choose one of cubeflow, webvis`},
		{"convert shape.txt a.json --frame 2", exitBadInput, "", "the format cells has no frames"},
		{"convert shape.txt a.json --only-target", exitBadInput, "", "shape.txt has no target"},
		{"convert list.txt a.json", exitBadInput, "", "--moves LIST"},
		{"convert shape.txt", exitBadInput, "", "convert needs OUT"},
	} {
		var out, remarks strings.Builder
		root := newRoot(nil)
		root.SetArgs(strings.Fields(c.line))
		root.SetOut(&out)
		root.SetErr(&remarks)
		err := root.ExecuteContext(t.Context())
		if err != nil {
			remarks.WriteString(err.Error())
		}
		if status := exitStatus(err); status != c.status || !strings.Contains(out.String(), c.out) || !strings.Contains(remarks.String(), c.remarks) {
			t.Errorf("%s:\n got %d, %q, %q\nwant %d, %q, %q", c.line, status, &out, &remarks, c.status, c.out, c.remarks)
		}
	}
}
