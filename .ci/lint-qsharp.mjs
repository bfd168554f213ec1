// Fails on any diagnostic of the Q# language service, lints included, and on any change that its formatter would make.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { initSync, LanguageService } from "../node_modules/qsharp-lang/lib/web/qsc_wasm.js";

const root = resolve(dirname(fileURLToPath(import.meta.url)), "..");
const project = join(root, "QSharp");
initSync({ module: readFileSync(join(root, "node_modules/qsharp-lang/lib/web/qsc_wasm_bg.wasm")) });

const host = {
  readFile: async (path) => (existsSync(path) ? readFileSync(path, "utf8") : null),
  listDirectory: async (path) => readdirSync(path, { withFileTypes: true }).map((entry) => [join(path, entry.name), entry.isDirectory() ? 2 : 1]),
  resolvePath: async (base, path) => resolve(base, path),
  fetchGithub: async () => Promise.reject(new Error("the project has no dependencies")),
  findManifestDirectory: async (path) => (path.startsWith(project) ? project : null),
};

const diagnostics = new Map();
const service = new LanguageService();
const updates = service.start_update_loop((path, _, found) => diagnostics.set(path, found), () => {}, host, () => new Promise(setImmediate));
const files = ["QSharp", "examples"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true }).filter((name) => name.endsWith(".qs")).map((name) => join(root, folder, name)));

const faults = [];
const report = (path, { range }, message) => faults.push(`${relative(root, path)}:${range.start.line + 1}: ${message}`);
for (const path of files) {
  service.update_document(path, 1, readFileSync(path, "utf8"), "qsharp");
  if ((await service.wait_for_document_version(path, 1, 120_000)) !== "ready") {
    throw new Error(`${path} was not compiled`);
  }
  service.get_format_changes(path).forEach((change) => report(path, change, `the formatter would put ${JSON.stringify(change.newText)} here`));
}
service.stop_update_loop();
await updates;
diagnostics.forEach((found, path) => found.forEach((each) => report(path, each, `${each.severity}: ${each.message}`)));

console.log([...faults, `${files.length} Q# files, ${faults.length} faults`].join("\n"));
process.exit(faults.length === 0 ? 0 : 1);
