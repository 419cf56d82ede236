// A copy of the program that plans or solves.
"use strict";
importScripts("wasm_exec.js", "program.js");

onmessage = async ({ data: { module, role, port } }) => {
  cubeflow.parent = port;
  // Go prints why it dies, such as for want of memory, before its trace.
  let firstWords;
  console.log = (line) => { firstWords ??= line; };
  try {
    await cubeflow.run(module, role);
  } catch (error) {
    firstWords ??= error;
  }
  port.postMessage(String(firstWords ?? "it ended"));
};
