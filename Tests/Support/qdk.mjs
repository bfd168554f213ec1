// Runs programs on the QDK's own front ends and simulator, with nothing of ours between.
// In: a JSON list of { qasm or expression, shots, noise }, where noise is the chance of each of X, Y and Z. Out: each one's list of results.

import { readFileSync } from "node:fs";
import { initSync, runWithNoise } from "../../node_modules/qsharp-lang/lib/web/qsc_wasm.js";

initSync({ module: readFileSync(new URL("../../node_modules/qsharp-lang/lib/web/qsc_wasm_bg.wasm", import.meta.url)) });

function run({ qasm, expression, shots, noise }) {
  const root = { sources: qasm ? [["main.qasm", qasm]] : [], languageFeatures: [], dependencies: {} };
  const packageGraphSources = { root, packages: {}, hasManifest: false };
  const program = { packageGraphSources, profile: "unrestricted", projectType: qasm ? "openqasm" : "qsharp" };
  const events = [];
  runWithNoise(program, expression ?? "", (event) => events.push(JSON.parse(event)), shots, [noise, noise, noise], 0);
  if (events.some((event) => !event.success)) {
    throw new Error(JSON.stringify(events[0]));
  }
  return events.map((event) => event.result);
}

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(run)));
