// What every lesson shows of the engine's work.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import reportStyle from "../../Pipeline/Reports/report.css" with { type: "text" };
import { commandLine } from "./commandLine";
import type { Words } from "./protocol";
import type { Work } from "./work";

/** What the work is doing, and a button that stops it or begins it again. It always takes its room, so that nothing jumps. */
export function Status({ work }: { work: Work<unknown> }) {
  return (
    <div class="status" aria-busy={work.step !== undefined}>
      {work.step !== undefined && <progress aria-label="Working" />}
      <span>{work.isStopped ? "Stopped." : work.step}</span>
      {(work.step !== undefined || work.isStopped) && (
        <button type="button" onClick={work.isStopped ? work.again : work.stop}>
          {work.isStopped ? "Run again" : "Stop"}
        </button>
      )}
    </div>
  );
}

/** Shows a value, and fades it while it belongs to earlier inputs. */
export function Shown<V>({ work, children }: { work: Work<V>; children: (value: V) => ComponentChildren }) {
  return <div class={work.isStale ? "stale" : ""}>{work.value !== undefined && children(work.value)}</div>;
}

/** The tool's output, after its notes and warnings. */
export function Printout({ lines, notes = [] }: { lines: string[]; notes?: string[] }) {
  return (
    <div class="printout" role="status">
      {[...notes, ...lines].map((line) => (
        <div key={line} class={/^(warning|error): /.test(line) ? "warning" : ""}>
          {line}
        </div>
      ))}
    </div>
  );
}

export function Command({ words }: { words: Words }) {
  return (
    <p class="command">
      <small>With the tool, in bash or zsh{words.file ? `, beside the file ${words.file.name}` : ""}:</small>
      <code>{commandLine(words).map((word, place) => [place > 0 && " ", <span key={word}>{word}</span>])}</code>
    </p>
  );
}

const partStyle = `${reportStyle.replace(":root", ":host")} :host > * { min-width: 0; } p, figure { width: 100%; } figure { max-width: 760px; }`;

/** A part of one of the tool's reports, in the reports' own style. The engine has escaped all text in it. */
export function ReportPart({ html, selector }: { html: string; selector: string }) {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: "open" });
    const style = Object.assign(document.createElement("style"), { textContent: partStyle });
    root?.replaceChildren(style, ...new DOMParser().parseFromString(html, "text/html").querySelectorAll(selector));
  }, [html, selector]);
  return <div class="paper" ref={host} />;
}

export function Table({ header, rows }: { header: string[]; rows: ComponentChildren[][] }) {
  return (
    <table>
      <thead>
        <tr>
          {header.map((cell) => (
            <th key={cell}>{cell}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row}>
            {row.map((cell) => (
              <td key={cell}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export const whole = (number: number) => Math.round(number).toLocaleString("en");

export const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

export function download(name: string, content: BlobPart) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
