// A disk in memory, with as much of Node's interface as Go's package os needs for our readers and
// writers. A file's name is its whole path, and "." and "out" are the only folders.
"use strict";

(() => {
  const files = new Map(), opened = new Map();
  let nextDescriptor = 10;
  const constants = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };
  const keyOf = (path) => path.replace(/^(\.\/)+/, "").replace(/\/+$/, "") || ".";
  const folderOf = (key) => (key.includes("/") ? key.slice(0, key.lastIndexOf("/")) : ".");
  const isFolder = (key) => key === "." || key === "out" || key.startsWith("out/") && files.get(key)?.folder;
  const failure = (code) => Object.assign(new Error(code), { code });
  const folder = { folder: true, size: 0 };

  function find(path) {
    const key = keyOf(path), file = isFolder(key) ? folder : files.get(key);
    if (!file) throw failure("ENOENT");
    return file;
  }

  const describe = (file) => ({
    dev: 0, ino: 0, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 4096, blocks: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0,
    mode: file.folder ? 0o40755 : 0o100644, size: file.size, isDirectory: () => Boolean(file.folder),
  });

  const calls = {
    open(path, flags) {
      const key = keyOf(path);
      if (flags & constants.O_EXCL && files.has(key)) throw failure("EEXIST");
      if (flags & constants.O_CREAT && !files.has(key)) files.set(key, { bytes: new Uint8Array(), size: 0 });
      const file = find(key);
      if (flags & constants.O_TRUNC) file.size = 0;
      opened.set(nextDescriptor, { file, at: 0 });
      return nextDescriptor++;
    },
    close: (descriptor) => void opened.delete(descriptor),
    read(descriptor, buffer, offset, length, position) {
      const handle = opened.get(descriptor), { bytes, size } = handle.file, from = position ?? handle.at;
      if (!bytes) throw failure("EISDIR");
      const part = bytes.subarray(from, Math.min(from + length, size));
      buffer.set(part, offset);
      handle.at = from + part.length;
      return part.length;
    },
    write(descriptor, buffer, offset, length, position) {
      const handle = opened.get(descriptor);
      if (!handle) return fs.writeSync(descriptor, buffer); // the console
      const file = handle.file, from = position ?? handle.at;
      if (from + length > file.bytes.length) {
        const larger = new Uint8Array(Math.max(from + length, 2 * file.bytes.length));
        larger.set(file.bytes);
        file.bytes = larger;
      }
      file.bytes.set(buffer.subarray(offset, offset + length), from);
      file.size = Math.max(file.size, (handle.at = from + length));
      return length;
    },
    fstat: (descriptor) => describe(opened.get(descriptor)?.file ?? { size: 0 }),
    stat: (path) => describe(find(path)),
    lstat: (path) => describe(find(path)),
    readdir: (path) => [...files.keys()].filter((key) => folderOf(key) === keyOf(path)).map((key) => key.split("/").pop()),
    mkdir: (path) => void files.set(keyOf(path), folder),
    rename(from, to) {
      files.set(keyOf(to), find(from));
      files.delete(keyOf(from));
    },
    unlink(path) {
      if (!files.delete(keyOf(path))) throw failure("ENOENT");
    },
    readlink() { throw failure("EINVAL"); },
    fsync() {},
    chmod() {},
    fchmod() {},
  };

  fs.constants = constants;
  process.cwd = () => ".";
  for (const [name, call] of Object.entries(calls)) {
    fs[name] = (...args) => {
      const answer = args.pop();
      let result;
      try {
        result = call(...args);
      } catch (error) {
        return answer(typeof error.code === "string" ? error : failure("ENOSPC"));
      }
      answer(null, result);
    };
  }

  cubeflow.disk = {
    put: (path, buffer) => void files.set(keyOf(path), { bytes: new Uint8Array(buffer), size: buffer.byteLength }),
    has: (path) => files.has(keyOf(path)),
    get: (path) => find(path).bytes.subarray(0, find(path).size),
  };
})();
