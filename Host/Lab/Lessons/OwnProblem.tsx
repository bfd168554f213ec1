import { useState } from "preact/hooks";
import { linkTo, useFields } from "../Page/address";
import { linesOf, optionsIn } from "../Page/commandLine";
import { Editor } from "../Page/Editor";
import { blamed, Fault, Field } from "../Page/Field";
import { Command, download, Printout, Shown, Status } from "../Page/Output";
import type { Answer, Option, Words } from "../Page/protocol";
import { useAnswer, useWork } from "../Page/work";
import { contentOf, fieldsOf, tooLarge } from "./openedFile";
import { kinds, type OptionField, type ProblemKind } from "./problemKinds";

const methods = ["aaronson-rall", "sequential", "robust", "ladder", "iqae", "chebae", "mlae", "bhmt", "classical"];
const errors = ["relative", "absolute", "exact"];

type Fields = Record<string, string> & ReturnType<typeof commonDefaults>;

const commonDefaults = ({ commands: [command], file }: ProblemKind) => ({
  command,
  method: "sequential",
  error: "relative",
  epsilon: "0.1",
  delta: "0.05",
  seed: "1",
  more: "",
  name: file?.name ?? "",
  text: file?.text ?? "",
  kept: "",
});

export function OwnProblem({ part = "" }: { part?: string }) {
  const kindName = (Object.hasOwn(kinds, part) ? part : "list") as keyof typeof kinds;
  const kind: ProblemKind = kinds[kindName];
  const starts = Object.fromEntries(Object.entries(kind.fields).map(([name, { start }]) => [name, start]));
  const [fields, change] = useFields<Fields>({ lesson: "own", part: kindName }, { ...starts, ...commonDefaults(kind) });
  const command = kind.commands.includes(fields.command) ? fields.command : kind.commands[0];
  const own = Object.entries(kind.fields).filter(([, field]) => field.commands?.includes(command) ?? true);
  const content = contentOf(fields);
  const words: Words = { command, options: optionsOf(fields, own), file: kind.file && { name: fields.name, content: content ?? "" } };

  const run = useAnswer("run", content === undefined ? null : { ...words, wantsReport: true }, 500);
  const isTooLarge = run.refused?.isTooLarge || fields.kept === tooLarge;
  const fault = faultsOf(isTooLarge ? undefined : run.refused?.refusal, words, own, optionsIn(fields.more));
  const field = (name: string) => ({
    value: fields[name] ?? "",
    fault: fault(name),
    onInput: (value: string) => change({ [name]: value }),
  });

  async function open(event: Event) {
    const input = event.currentTarget as HTMLInputElement;
    const [file] = input.files ?? [];
    if (file) change({ ...exampleFieldsCleared(kind, fields), ...(await fieldsOf(file)) });
    input.value = "";
  }

  return (
    <>
      <p>
        This is the whole tool, for problems of up to about 24 qubits. Type a problem or open a file, and it runs as you type. δ is the
        allowed chance that the error is larger than ε.
      </p>
      <nav aria-label="Kinds of problem">
        {Object.entries(kinds).map(([each, { title }]) => (
          <a key={each} href={linkTo({ lesson: "own", part: each })} aria-current={each === kindName ? "page" : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <p class="task">{kind.about}</p>
      {kind.file && (
        <>
          <label class="row">
            <b>{fields.name}</b> Open another: <input type="file" onChange={open} />
          </label>
          {fields.kept === "" ? (
            <Editor label="The file's text" {...field("text")} isCode={kind.file.isCode} />
          ) : (
            <KeptFile
              isGone={content === undefined && !isTooLarge}
              fault={fault("text")}
              onType={() => change({ ...starts, ...commonDefaults(kind) })}
            />
          )}
        </>
      )}
      <div class="fields">
        {kind.commands.length > 1 && <Field label="Command" choices={kind.commands} {...field("command")} value={command} />}
        {own.map(([name, { label, rows, isWide }]) => (
          <Field key={name} label={label} rows={rows} isWide={isWide} {...field(name)} />
        ))}
        <Field label="Method" choices={methods} {...field("method")} />
        <Field label="Kind of error" choices={errors} {...field("error")} />
        {fields.error !== "exact" && <Field label="Error, ε" {...field("epsilon")} />}
        <Field label="Chance, δ" {...field("delta")} />
        <Field label="Seed" {...field("seed")} />
        <Field
          label="More options"
          hint="Any others of the tool, one to a line, such as --noise quantinuum.qpu.h2-1"
          rows={2}
          {...field("more")}
        />
      </div>
      <Status work={run} />
      {isTooLarge && <Fault>This is too large for a page{run.refused ? `: ${run.refused.refusal}` : ""}.</Fault>}
      {isTooLarge || run.isStopped ? <Command words={words} /> : null}
      <Shown work={run}>{(result) => <Result result={result} />}</Shown>
    </>
  );
}

function optionsOf(fields: Fields, own: [string, OptionField][]): Option[] {
  const given = (name: string): Option[] => (fields[name]?.trim() ? [[`--${name}`, fields[name].trim()]] : []);
  return [
    ...own.flatMap(([name, { rows }]) => (rows ? linesOf(fields[name] ?? "").map((line): Option => [`--${name}`, line]) : given(name))),
    ...given("method"),
    ...(fields.error === "relative" ? [] : [[`--${fields.error}`] satisfies Option]),
    ...(fields.error === "exact" ? [] : given("epsilon")),
    ...["delta", "seed"].flatMap(given),
    ...optionsIn(fields.more),
  ];
}

// The example's columns and qubits would be misread as those of the user's file.
function exampleFieldsCleared(kind: ProblemKind, fields: Fields) {
  const names = fields.name === kind.file?.name ? Object.keys(kind.fields).filter((name) => name !== "level") : [];
  return Object.fromEntries(names.filter((name) => fields[name] === kind.fields[name]?.start).map((name) => [name, ""]));
}

// A message belongs to the field whose option it names first, or whose text it quotes. If it names none, it is about the problem itself.
function faultsOf(message: string | undefined, words: Words, own: [string, OptionField][], more: Option[]) {
  const naming = (...names: string[]) => new RegExp(`--(${names.join("|")})\\b`);
  const isExact = words.options.some(([name]) => name === "--exact");
  const never = /(?!)/;
  const startOf = (name: string) =>
    words.options
      .find(([option]) => option === `--${name}`)?.[1]
      ?.slice(0, 20)
      .replaceAll(/\W/g, ".") ?? never.source;
  const patterns = {
    text: words.file ? /^[^:]+:\d+:/ : never,
    ...Object.fromEntries(own.map(([name]) => [name, new RegExp(`--${name}\\b|expression '${startOf(name)}`)])),
    method: new RegExp(`--method|^(${methods.join("|")})\\b`),
    error: naming("absolute", "exact"),
    epsilon: isExact ? never : /\bepsilon\b|ε/,
    delta: /\bdelta\b/,
    seed: naming("seed"),
    more: more.length > 0 ? /^--|is not an option/ : never,
  };
  return blamed(message, patterns, words.file ? "text" : (own[0]?.[0] ?? "more"));
}

function KeptFile({ isGone, fault, onType }: { isGone: boolean; fault?: string; onType(): void }) {
  return (
    <>
      <p>
        This file is too long for the editor, or is not plain text, so the address does not hold it.{" "}
        <button type="button" onClick={onType}>
          Back to the example
        </button>
      </p>
      <Fault>{isGone ? "Open the file again to run it." : fault}</Fault>
    </>
  );
}

function Result({ result }: { result: Answer<"run"> & { asked: Words } }) {
  const { asked, report, json } = result;
  const { file } = asked;

  // The tool chooses a seed if none is given. It is read as text, since it may have more digits than a JavaScript number.
  const [, seed] = /"seed": (-?\d+)/.exec(json) ?? [];
  const chosen: Option[] = seed === undefined || asked.options.some(([name]) => name === "--seed") ? [] : [["--seed", seed]];

  const [exported, setExported] = useState<{ words: Words } | null>(null);
  const project = useWork(exported?.words === asked ? [exported] : null, async (ask) => {
    const { zip } = await ask("project", asked);
    download(
      "project.zip",
      Uint8Array.from(atob(zip), (letter) => letter.charCodeAt(0)),
    );
  });

  return (
    <>
      <Printout {...result} />
      <Command words={{ ...asked, options: [...asked.options, ...chosen] }} />
      <div class="row">
        Download:
        <button type="button" onClick={() => setExported({ words: asked })}>
          Q# project
        </button>
        <button type="button" onClick={() => download("result.json", json)}>
          JSON
        </button>
        {report && (
          <button type="button" onClick={() => download("report.html", report)}>
            Report
          </button>
        )}
        {typeof file?.content === "string" && (
          <button type="button" onClick={() => download(file.name, file.content as string)}>
            Input
          </button>
        )}
        <Status work={project} />
      </div>
      <Fault>{project.refused?.refusal}</Fault>
      {report && <iframe class="paper" title="The run's report" sandbox="allow-scripts" srcdoc={report} />}
    </>
  );
}
