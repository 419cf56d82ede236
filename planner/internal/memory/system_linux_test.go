package memory

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestResidentRoom(t *testing.T) {
	const meminfo = "MemTotal:  9000 kB\nMemAvailable:    8000 kB\n"
	for name, test := range map[string]struct {
		files map[string]string
		want  float64
	}{
		"nothing to read": {nil, math.Inf(1)},
		"no group":        {map[string]string{"proc/meminfo": meminfo}, 8000 * 1024},
		"a limit on a parent in version 2": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "max\n",
			"sys/fs/cgroup/a/memory.max": "5000\n", "sys/fs/cgroup/a/memory.current": "3000\n", "sys/fs/cgroup/a/memory.stat": "anon 7\ninactive_file 500\n",
		}, 2500},
		"a container in version 1": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "5:cpu:/\n4:memory:/docker/x\nnonsense\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "7000\n", "sys/fs/cgroup/memory/memory.usage_in_bytes": "1000\n",
		}, 6000},
	} {
		root := fstest.MapFS{}
		for file, text := range test.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := residentRoom(root); got != test.want {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}
