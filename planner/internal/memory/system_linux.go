package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

// addressSlack allows for Go and the C library, which each take addresses 64 MB at a time.
const addressSlack = 128 << 20

// systemCapacity heeds the free memory, the control groups and ulimit -v and -d.
func systemCapacity(h heap) float64 {
	root := os.DirFS("/")
	most := h.resident + residentRoom(root)
	for resource, used := range map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"} {
		var limit syscall.Rlimit
		if kilobytes, ok := readNumber(root, "proc/self/status", used); ok && syscall.Getrlimit(resource, &limit) == nil {
			most = min(most, h.mapped+max(float64(limit.Cur)-1024*kilobytes-addressSlack, 0))
		}
	}
	return most
}

// residentRoom returns how many more bytes the machine and each control group above
// the process will give it.
func residentRoom(root fs.FS) float64 {
	room := math.Inf(1)
	if kilobytes, ok := readNumber(root, "proc/meminfo", "MemAvailable:"); ok {
		room = 1024 * kilobytes
	}
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		files, known := groupFiles[fields[1]]
		for group := path.Clean("/" + fields[2]); known; group, known = path.Dir(group), group != "/" {
			folder := path.Join(files.mount, group)
			if limit, ok := readNumber(root, path.Join(folder, files.limit), ""); ok {
				used, _ := readNumber(root, path.Join(folder, files.used), "")
				cached, _ := readNumber(root, path.Join(folder, "memory.stat"), files.cached)
				room = min(room, limit-used+cached)
			}
		}
	}
	return room
}

// groupFiles has the names of version 2 and of version 1 of control groups, by
// controller. The kernel takes cached files back when it needs the room.
var groupFiles = map[string]struct{ mount, limit, used, cached string }{
	"":       {"sys/fs/cgroup", "memory.max", "memory.current", "inactive_file "},
	"memory": {"sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file "},
}

// readNumber returns the number that follows a label at the beginning of a line.
func readNumber(root fs.FS, name, label string) (_ float64, ok bool) {
	text, _ := fs.ReadFile(root, name)
	for line := range strings.Lines(string(text)) {
		if rest, found := strings.CutPrefix(line, label); found {
			digits, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			number, err := strconv.ParseUint(digits, 10, 64)
			return float64(number), err == nil
		}
	}
	return 0, false
}
