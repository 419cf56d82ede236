// Runs the program, in the page or in a worker. Its Go side reaches the browser through `cubeflow`.
"use strict";

globalThis.cubeflow = {
  // run ends when the program does. A role is set in its environment.
  async run(module, role) {
    cubeflow.module = module;
    const go = new Go();
    go.env = role ? { [role]: "1" } : {};
    await go.run(await WebAssembly.instantiate(module, go.importObject));
  },

  // spawn starts a copy of the program. Its port carries bytes, and at last a text if it fails.
  spawn(role, onmessage) {
    const { port1: port, port2 } = new MessageChannel();
    let worker;
    try {
      worker = new Worker("worker.js");
      worker.onerror = (event) => {
        // The program reports it, unless it ended the worker while that was still loading.
        event.preventDefault();
        port.onmessage?.({ data: event.message || "worker.js cannot be loaded" });
      };
      worker.postMessage({ module: cubeflow.module, role, port: port2 }, [port2]);
    } catch (error) {
      port2.postMessage(String(error));
    }
    port.onmessage = onmessage;
    return {
      port,
      end() {
        port.onmessage = null;
        port.close();
        worker?.terminate();
      },
    };
  },
};
