import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { clike, csharp } from "@codemirror/legacy-modes/mode/clike";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import type { ComponentChild } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Fault } from "./Field";

const setOf = (words: string) => Object.fromEntries(words.split(" ").map((word) => [word, true]));

// OpenQASM is near enough to Q# to share its colours.
const quantumCode = StreamLanguage.define(
  clike({
    name: "qsharp",
    keywords: setOf(
      "operation function use let mutable for in if elif else while within apply return import is Adj Ctl Adjoint Controlled and or not " +
        "OPENQASM include gate def const ctrl inv",
    ),
    types: setOf("Qubit Unit Int Double Bool Result qubit int float"),
    atoms: setOf("true false"),
  }),
);

interface Props {
  label: string;
  value: string;
  onInput(value: string): void;
  /** The tool's message. If it begins with a file and a line, that place is marked. */
  fault?: string;
  isCode: boolean;
}

/** Tab is not captured, so it leaves the editor as it leaves any field. */
export function Editor({ label, value, onInput, fault, isCode }: Props) {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | null>(null);
  const latest = useRef({ value, onInput });
  latest.current = { value, onInput };

  useEffect(() => {
    const report = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && !state.doc.eq(state.toText(latest.current.value))) latest.current.onInput(state.doc.toString());
    });
    view.current = new EditorView({
      parent: parent.current ?? undefined,
      doc: value,
      extensions: [
        [lineNumbers(), lintGutter(), history(), keymap.of([...defaultKeymap, ...historyKeymap]), report],
        [EditorView.lineWrapping, EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" })],
        isCode ? [quantumCode, syntaxHighlighting(classHighlighter), indentUnit.of("    "), indentOnInput(), bracketMatching()] : [],
      ],
    });
    return () => view.current?.destroy();
  }, []);

  useEffect(() => {
    const state = view.current?.state;
    if (state && !state.doc.eq(state.toText(value))) view.current?.dispatch({ changes: { from: 0, to: state.doc.length, insert: value } });
  }, [value]);

  useEffect(() => view.current?.dispatch(setDiagnostics(view.current.state, marksOf(fault ?? "", view.current.state.doc))), [fault]);

  return (
    <div>
      <div class="editor" ref={parent} />
      <Fault>{fault}</Fault>
    </div>
  );
}

function marksOf(fault: string, text: Text): Diagnostic[] {
  const [, number, column = "1", message = ""] = /^[^:]+:(\d+):(?:(\d+):)? (.*)/.exec(fault) ?? [];
  if (!number) return [];
  const line = text.line(Math.max(1, Math.min(Number(number), text.lines)));
  return [{ from: Math.min(line.from + Number(column) - 1, line.to), to: line.to, severity: "error", message }];
}

/** C# to read. */
export function Listing({ code }: { code: string }) {
  const pieces: ComponentChild[] = [];
  const add = (text: string, classes = "") => pieces.push(<span class={classes}>{text}</span>);
  highlightCode(code, StreamLanguage.define(csharp).parser.parse(code), classHighlighter, add, () => add("\n"));
  return <pre class="listing">{pieces}</pre>;
}
