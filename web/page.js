// Loads the program, and gives it what only a page can do. Text from a scene or from the address
// is only ever set as textContent.
"use strict";

(() => {
  const element = (id) => document.getElementById(id);
  const settled = (request) => new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

  // Sites that share a host keep their settings and drafts apart.
  const site = "cubeflow " + new URL(".", location.href).pathname;
  let database;
  async function store(name, use, mode = "readonly") {
    database ??= settled(Object.assign(indexedDB.open(site), {
      onupgradeneeded: ({ target }) => ["labels", "scenes"].forEach((each) => target.result.createObjectStore(each)),
    }));
    const transaction = (await database).transaction(name, mode), request = use(transaction.objectStore(name));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }

  const waiting = [], turns = new MessageChannel();
  turns.port1.onmessage = () => waiting.shift()();

  Object.assign(cubeflow, {
    // soon calls back after the browser has had its turn. Unlike a timer it is not slowed in a hidden tab.
    soon(callback) {
      waiting.push(callback);
      turns.port2.postMessage(null);
    },

    fail(text) {
      element("cover").hidden = false;
      element("progress").hidden = true;
      element("message").textContent = text;
    },

    async fetchFile(path) {
      const response = await fetch(path.split("/").map(encodeURIComponent).join("/"), { mode: "same-origin", cache: "no-cache" })
        .catch(() => { throw new Error("it cannot be fetched from this site"); });
      if (!response.ok) throw new Error(`there is no such file beside the page (the server answers ${response.status})`);
      cubeflow.disk.put(path, await response.arrayBuffer());
    },

    // receive copies the user's files to the disk, and returns their names.
    receive: (files) => Promise.all([...files].map(async (file) => {
      cubeflow.disk.put(file.name, await file.arrayBuffer());
      return file.name;
    })),

    pick: (endings) => new Promise((resolve) => {
      const input = Object.assign(document.createElement("input"), { type: "file", multiple: true, accept: endings });
      input.onchange = () => resolve(cubeflow.receive(input.files));
      input.oncancel = () => resolve([]);
      input.click();
    }),

    download(path, name) {
      const href = URL.createObjectURL(new Blob([cubeflow.disk.get(path)], { type: "application/octet-stream" }));
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },

    async copy(text) {
      if (navigator.clipboard) return navigator.clipboard.writeText(text);
      // A page that is not served by HTTPS has only the old way.
      document.addEventListener("copy", (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
      }, { once: true });
      if (!document.execCommand("copy")) throw new Error("the browser does not allow it");
    },

    // The browser refuses unless the user has just pressed something. The slide then fills the page.
    fullscreen: (on) => (on ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.())?.catch(() => {}),

    readSetting: async (name) => localStorage.getItem(site + name) ?? "",
    writeSetting: async (name, text) => localStorage.setItem(site + name, text),

    drafts: {
      labels: () => store("labels", (labels) => labels.getAll()),
      read: (id) => store("scenes", (scenes) => scenes.get(id)),
      async write(id, label, bytes) {
        await store("scenes", (scenes) => scenes.put(bytes, id), "readwrite");
        await store("labels", (labels) => labels.put(label, id), "readwrite");
      },
      async discard(id) {
        await store("labels", (labels) => labels.delete(id), "readwrite");
        await store("scenes", (scenes) => scenes.delete(id), "readwrite");
      },
      // lock gives the function that unlocks, or null if another tab holds the draft. Without
      // HTTPS there are no locks.
      lock: (id) => new Promise((resolve, reject) => {
        if (!navigator.locks) return resolve(() => {});
        navigator.locks.request(site + id, { ifAvailable: true }, (lock) => (lock ? new Promise(resolve) : resolve(null))).catch(reject);
      }),
    },
  });

  async function download(address) {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`the server answers ${response.status} for ${address}`);
    const total = Number(response.headers.get("Content-Length")), megabytes = (bytes) => (bytes / 1e6).toFixed(1);
    const chunks = [], reader = response.body.getReader();
    for (let loaded = 0, part; !(part = await reader.read()).done;) {
      chunks.push(part.value);
      loaded += part.value.length;
      if (loaded <= total) element("progress").value = loaded / total;
      element("message").textContent = `Loading… ${megabytes(loaded)}${loaded <= total ? " of " + megabytes(total) : ""} MB`;
    }
    // A plain server does not compress, so the file is packed; a clever one has unpacked it.
    const blob = new Blob(chunks), [first] = new Uint8Array(await blob.slice(0, 1).arrayBuffer());
    return first === 0x1f ? new Response(blob.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer() : blob.arrayBuffer();
  }

  async function start() {
    if (location.protocol === "file:") {
      return cubeflow.fail("This page needs a web server. In its folder, run: python3 -m http.server --bind 127.0.0.1");
    }
    const missing = ["WebAssembly", "Worker", "DecompressionStream"].filter((name) => !globalThis[name]);
    if (missing.length > 0) {
      return cubeflow.fail(`This browser lacks ${missing.join(" and ")}, which cubeflow needs. Use a newer one, or the desktop program.`);
    }
    const bytes = await download("cubeflow.wasm.gz");
    element("message").textContent = "Starting…";
    await cubeflow.run(await WebAssembly.compile(bytes));
    cubeflow.fail("cubeflow has stopped, perhaps for want of memory. Reload the page to recover unsaved work.");
  }

  start().catch((error) => cubeflow.fail(`cubeflow cannot run: ${error.message}`));
})();
