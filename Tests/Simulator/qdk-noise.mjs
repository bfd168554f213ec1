// Runs the Q# expression on stdin on the QDK's simulator with its own Pauli noise, and prints each shot's result on a line.
// Arguments: the shots, and the chance of each of X, Y and Z.

import { readFileSync } from "node:fs";
import { initSync, runWithNoise } from "../../node_modules/qsharp-lang/lib/web/qsc_wasm.js";

initSync({ module: readFileSync(new URL("../../node_modules/qsharp-lang/lib/web/qsc_wasm_bg.wasm", import.meta.url)) });
const [shots, chance] = process.argv.slice(2).map(Number);
const root = { sources: [], languageFeatures: [], dependencies: {} };
const program = { packageGraphSources: { root, packages: {}, hasManifest: false }, profile: "unrestricted", projectType: "qsharp" };
const print = (event) => console.log(JSON.parse(event).result);
runWithNoise(program, readFileSync(0, "utf8"), print, shots, [chance, chance, chance], 0);
