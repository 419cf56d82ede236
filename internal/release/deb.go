package main

import (
	"bytes"
	"crypto/md5"
	"fmt"

	"cubeflow/internal/version"
)

const control = `Package: cubeflow
Version: %s
Architecture: %s
Maintainer: The cubeflow authors
Installed-Size: %d
Depends: libc6, libx11-6, libgl1
Recommends: libxcursor1, libxi6, libxinerama1, libxrandr2
Suggests: ffmpeg, xclip | xsel | wl-clipboard
Section: science
Priority: optional
Description: plan, check, edit and show schedules for sliding cubes
 Sliding cubes are modular robots whose unit cubes slide over one another,
 many at once. cubeflow is a window and a set of commands for them.
`

const desktopEntry = `[Desktop Entry]
Type=Application
Name=cubeflow
GenericName=Sliding cubes
Comment=Plan, check, edit and show schedules for sliding cubes
Exec=cubeflow %F
Icon=cubeflow
Terminal=false
Categories=Science;Robotics;
Keywords=modular;robots;voxels;reconfiguration;
StartupWMClass=cubeflow
`

// installed gives the place of each file of an archive that does not go with the documents.
var installed = map[string]string{
	"cubeflow":                  "usr/bin/cubeflow",
	"LICENSE":                   "usr/share/doc/cubeflow/copyright",
	"completions/cubeflow.bash": "usr/share/bash-completion/completions/cubeflow",
	"completions/cubeflow.zsh":  "usr/share/zsh/vendor-completions/_cubeflow",
	"completions/cubeflow.fish": "usr/share/fish/vendor_completions.d/cubeflow.fish",
}

// deb returns Debian's package of an archive's files: an ar archive of a version and two tarballs.
func (r *release) deb(arch string, files []file) ([]byte, error) {
	var c collection
	for _, f := range files {
		switch place := installed[f.path]; {
		case f.path == "cubeflow.1":
			c.add("usr/share/man/man1/cubeflow.1.gz")(gzipped(f.content))
		case place != "":
			c.files = append(c.files, file{place, f.content, f.executable})
		default:
			c.add("usr/share/doc/cubeflow/"+f.path)(f.content, nil)
		}
	}
	c.add("usr/share/applications/cubeflow.desktop")([]byte(desktopEntry), nil)
	for _, size := range []int{48, 128, 256} {
		c.add(fmt.Sprintf("usr/share/icons/hicolor/%dx%[1]d/apps/cubeflow.png", size))(icon(size))
	}
	var sums []byte
	kibibytes := 0
	for _, f := range c.files {
		sums, kibibytes = fmt.Appendf(sums, "%x  %s\n", md5.Sum(f.content), f.path), kibibytes+len(f.content)/1024+1
	}

	members := collection{err: c.err}
	members.add("debian-binary")([]byte("2.0\n"), nil)
	members.add("control.tar.gz")(r.tarball([]file{
		{path: "control", content: fmt.Appendf(nil, control, version.Number, arch, kibibytes)},
		{path: "md5sums", content: sums},
	}))
	members.add("data.tar.gz")(r.tarball(c.files))
	out := bytes.NewBufferString("!<arch>\n")
	for _, m := range members.files {
		fmt.Fprintf(out, "%-16s%-12d%-6d%-6d%-8o%-10d`\n%s", m.path, r.date.Unix(), 0, 0, 0o100644, len(m.content), m.content)
		if len(m.content)%2 == 1 {
			out.WriteByte('\n')
		}
	}
	return out.Bytes(), members.err
}
