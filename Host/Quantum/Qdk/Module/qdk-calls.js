// Appended to the QDK's glue module, lean-sources.js and record-gates.js, whose functions it calls. IQSharpCompiler.cs is the other side.

initSync({ module: globalThis.wasmBytes });
delete globalThis.wasmBytes;

const calls = {
  wholeQir: (program) => get_qir(program),
  leanQir: (program, libraryFolder) => withLeanSources(wasm.memory, program, libraryFolder, get_qir),
  trace(program) {
    get_circuit(program, null, { generationMethod: "classicalEval", maxOperations: 1, sourceLocations: false, groupByScope: false });
    return "";
  },
  record: (program, most) => recordGates(wasm.memory, program, Number(most), run),
  estimate: (program, expression, parameters) => get_estimates(program, expression, parameters),
  run(program, expression, shots) {
    const events = [];
    run(program, expression, (event) => events.push(event), Number(shots));
    return `[${events.join(",")}]`;
  },
};

// The QDK throws diagnostics as a string; they come back behind a "!". Anything else is a trap, and is thrown on.
// A trap spoils the instance, so the glue module is made to forget it, and the next call gets a fresh one.
globalThis.callQdk = (name, program, first, second) => {
  initSync({ module: wasmModule });
  try {
    return calls[name](JSON.parse(program), first, second);
  } catch (error) {
    if (typeof error !== "string") {
      wasm = undefined;
      throw error;
    }
    return `!${error}`;
  }
};

globalThis.memoryInUse = () => wasm.memory.buffer.byteLength;
