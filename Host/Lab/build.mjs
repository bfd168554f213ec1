// Bundles the page into wwwroot. The project's build runs this, and adds the engine in wwwroot/_framework.
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: { lab: "Page/main.tsx", worker: "Page/worker.ts" },
  outdir: "wwwroot",
  bundle: true,
  minify: true,
  format: "esm",
  external: ["./_framework/*"],
  logLevel: "warning",
});

// A report is shown in a frame, which inherits the page's policy. So the policy names the one script that a run's report has.
const reportScript = ["slider.js", "runners.js"].map((name) => readFileSync(`../Pipeline/Reports/${name}`, "utf8")).join("");
const hash = createHash("sha256").update(reportScript).digest("base64");
writeFileSync("wwwroot/index.html", readFileSync("Page/index.html", "utf8").replace("REPORT_SCRIPT", hash));
copyFileSync("../../THIRD-PARTY-NOTICES.md", "wwwroot/notices.txt");
