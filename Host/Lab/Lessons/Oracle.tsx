import { linkTo, useFields } from "../Page/address";
import { Editor } from "../Page/Editor";
import { Amplitudes } from "../Page/Figures";
import { Printout, ReportPart, Shown, Status } from "../Page/Output";
import type { Answer, Option, Words } from "../Page/protocol";
import { type Ask, useWork } from "../Page/work";
import { codeOf, described, type Exercise, exercises, qubits } from "./exercises";

/** What the student's code does, beside what it should. */
interface Check {
  trace: Answer<"trace">;
  /** Why it is wrong, if it is. */
  mistake?: string;
  wrongItems: number[];
  /** For an oracle that is right: a count with it. */
  count?: Answer<"run">;
  /** For a diffusion: the trace with a sound one. */
  sound?: Answer<"trace">;
}

export function Oracle({ part = "" }: { part?: string }) {
  const name = (Object.hasOwn(exercises, part) ? part : "thirteen") as keyof typeof exercises;
  const exercise: Exercise = exercises[name];
  const start = codeOf(exercise, exercise.start);
  const [{ code }, change] = useFields({ lesson: "oracle", part: name }, { code: start });
  const { wanted } = exercise;
  const check = useWork([code], (ask) => (wanted ? checkOracle(ask, code, wanted) : checkDiffusion(ask, code)), 500);

  return (
    <>
      <p>
        The algorithm knows a problem only through its <b>oracle</b>: a circuit that flips a flag qubit where the item is marked, and
        changes nothing else. Here you write one in Q#. An item is a number of {qubits} bits, and <code>items[0]</code> is the lowest. Your
        code is compiled and tried on every item as you type.
      </p>
      <nav aria-label="Exercises">
        {Object.entries(exercises).map(([each, { title }]) => (
          <a key={each} href={linkTo({ lesson: "oracle", part: each })} aria-current={each === name ? "page" : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <p class="task">{exercise.task}</p>
      <Editor label="Your Q#" value={code} onInput={(code) => change({ code })} fault={check.refused?.refusal} isCode />
      <Status work={check} />
      <Shown work={check}>{(value) => <Findings check={value} />}</Shown>
      <details>
        <summary>A hint</summary>
        <p>{exercise.hint}</p>
      </details>
      <details>
        <summary>One answer</summary>
        <pre class="listing">{codeOf(exercise, exercise.answer)}</pre>
      </details>
      <button type="button" onClick={() => change({ code: start })}>
        Start this exercise again
      </button>
    </>
  );
}

async function checkOracle(ask: Ask, code: string, wanted: (item: number) => boolean): Promise<Check> {
  const file = { name: "Oracle.qs", content: code };
  const options: Option[] = [
    ["--operation", "MarkItems"],
    ["--qubits", String(qubits)],
  ];
  const trace = await ask("trace", { command: "show", file, options, r: 1 });
  const wrongItems = [...trace.marked.keys()].filter((item) => trace.marked[item] !== wanted(item));
  const [first] = wrongItems;
  if (first === undefined) {
    const method: Option[] = [["--method", "sequential"], ["--exact"], ["--seed", "1"]];
    return { trace, wrongItems, count: await ask("run", { command: "count", file, options: [...options, ...method] }) };
  }
  const wrong = wanted(first) ? "should be marked, and your oracle does not mark it" : "should not be marked, and your oracle marks it";
  return { trace, wrongItems, mistake: `Item ${described(first)} ${wrong}.` };
}

async function checkDiffusion(ask: Ask, code: string): Promise<Check> {
  const words: Words = {
    command: "show",
    options: [
      ["--items", String(2 ** qubits)],
      ["--marked", "3,10,11"],
    ],
  };
  const trace = await ask("trace", { ...words, r: 3, diffusion: code });
  const sound = await ask("trace", { ...words, r: 3 });
  const [given, due] = [amplitudesOf(trace), amplitudesOf(sound)];
  const wrongItems = [...given.keys()].filter((item) => Math.abs((given[item] ?? 0) - (due[item] ?? 0)) > 1e-6);
  if (trace.defect === null) return { trace, sound, wrongItems: [] };
  const [first] = wrongItems;
  const example =
    first === undefined
      ? ""
      : `Item ${described(first)} gets the amplitude ${given[first]?.toFixed(3)}, and should get ${due[first]?.toFixed(3)}. `;
  return { trace, sound, wrongItems, mistake: `${example}The simulator finds that ${trace.defect}.` };
}

const amplitudesOf = (trace: Answer<"trace">) => trace.steps[1]?.amplitudes ?? [];

function Findings({ check: { trace, mistake, wrongItems, count, sound } }: { check: Check }) {
  const { marked } = trace;
  return (
    <>
      <p class={mistake ? "wrong" : "right"} role="status">
        {mistake ? `Not yet. ${mistake}` : "That is right."}
        {mistake && !sound && wrongItems.length > 1 && ` It is wrong on ${wrongItems.length} items in all.`}
      </p>
      {sound ? (
        <div class="columns">
          <Amplitudes title="After the oracle and your diffusion" amplitudes={amplitudesOf(trace)} marked={marked} />
          <Amplitudes title="As they should be" amplitudes={amplitudesOf(sound)} marked={marked} />
        </div>
      ) : (
        <div class="items">
          {[...marked.keys()].map((item) => (
            <div key={item} class={wrongItems.includes(item) ? "wrong" : "right"}>
              {item}
              <br />
              {marked[item] ? "●" : "○"}
            </div>
          ))}
        </div>
      )}
      {!sound && <small>● is an item that your oracle marks. A dashed frame shows where it is wrong.</small>}
      {count ? <Printout {...count} /> : trace.notes.length > 0 && <Printout lines={trace.notes} />}
      <details>
        <summary>The circuit that your code compiles to</summary>
        <ReportPart html={trace.circuit} selector={`#circuit details:nth-of-type(${sound ? 2 : 1})`} />
      </details>
    </>
  );
}
