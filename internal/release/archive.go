package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"path"
)

func gzipped(content []byte) ([]byte, error) {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	_, err := packer.Write(content)
	err = errors.Join(err, packer.Close())
	return out.Bytes(), err
}

// tarball names each folder before its files, as dpkg needs.
func (r *release) tarball(files []file) ([]byte, error) {
	var out bytes.Buffer
	var err error
	archive, made := tar.NewWriter(&out), map[string]bool{".": true}
	var add func(name string, header tar.Header)
	add = func(name string, header tar.Header) {
		if folder := path.Dir(name); !made[folder] {
			made[folder] = true
			add(folder, tar.Header{Typeflag: tar.TypeDir, Mode: 0o755})
		}
		if header.Name = name; header.Typeflag == tar.TypeDir {
			header.Name += "/"
		}
		header.ModTime, header.Uname, header.Gname, header.Format = r.date, "root", "root", tar.FormatGNU
		err = errors.Join(err, archive.WriteHeader(&header))
	}
	for _, f := range files {
		header := tar.Header{Typeflag: tar.TypeReg, Mode: 0o644, Size: int64(len(f.content))}
		if f.executable {
			header.Mode = 0o755
		}
		add(f.path, header)
		_, failed := archive.Write(f.content)
		err = errors.Join(err, failed)
	}
	if err := errors.Join(err, archive.Close()); err != nil {
		return nil, err
	}
	return gzipped(out.Bytes())
}

func (r *release) zip(files []file) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.path, Method: zip.Deflate, Modified: r.date}
		header.SetMode(0o644)
		entry, err := archive.CreateHeader(header)
		if err == nil {
			_, err = entry.Write(f.content)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
