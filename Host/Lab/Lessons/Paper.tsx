import { useEffect, useState } from "preact/hooks";
import algorithmSource from "../../Core/Methods/Paper/AaronsonRall.cs" with { type: "text" };
import lemmaSource from "../../Core/Methods/Paper/RotationLemma.cs" with { type: "text" };
import { useFields, wholeWithin } from "../Page/address";
import { Listing } from "../Page/Editor";
import { blamed, Field, Slider } from "../Page/Field";
import { Command, Printout, Shown, Status } from "../Page/Output";
import type { Answer, Option, Words } from "../Page/protocol";
import { useAnswer } from "../Page/work";
import { ClosingInterval, Runners, SearchRates } from "./PaperFigures";
import { ManyRuns } from "./PaperTrials";

/** A method of one of the algorithm's own source files, from its signature to its closing brace. */
function methodOf(source: string, name: string) {
  const [method = ""] = new RegExp(`^    (?:public|private|protected).* ${name}\\(.*\\n    \\{[^]*?\\n    \\}`, "m").exec(source) ?? [];
  return method.replaceAll(/^ {4}|\.ConfigureAwait\(false\)/gm, "");
}

const steps = [
  {
    title: "1. Find θ roughly",
    text: "Add a million unmarked items for each real one, so that θ is tiny. Raise r by 5% a round, until 95% of the shots are heads. Then rθ is near a right angle, which tells us θ within a factor of 1.65.",
    code: [methodOf(algorithmSource, "SearchAsync")],
  },
  {
    title: "2. Narrow the interval",
    text: "Two runners circle a track at the speeds θ_min and θ_max. Choose the time r at which the slow one is at tails and the fast one about a quarter lap ahead. The coin tells which of them θ is not beside. Cut a tenth off that end.",
    code: [methodOf(algorithmSource, "RefineAsync"), methodOf(lemmaSource, "ChooseR"), methodOf(lemmaSource, "Update")],
  },
  {
    title: "3. Answer",
    text: "Stop when θ_max is within a factor 1\u00a0+\u00a0ε/5 of θ_min, where ε is the relative error that we allow. Answer with the count that belongs to θ_max.",
    code: [methodOf(algorithmSource, "RunAsync")],
  },
];

const namesInMessages = {
  constants: /--constant/,
  count: /^the count|--marked/,
  items: /--items|qubits/,
  epsilon: /\bepsilon\b/,
  seed: /--seed/,
};

export function Paper() {
  const defaults = { items: "1024", count: "300", epsilon: "0.1", seed: "1", constants: "", at: "0" };
  const [fields, change] = useFields({ lesson: "paper" }, defaults);
  const isCount = /^\d{1,15}$/.test(fields.count.trim());
  const count = Number(fields.count);
  const shared: Option[] = [
    ["--items", fields.items],
    ["--epsilon", fields.epsilon],
    ["--seed", fields.seed],
  ];
  const constants: Option[] = fields.constants.trim() === "" ? [] : [["--constant", fields.constants]];
  const words: Words = { command: "count", options: [...shared, ["--marked", count === 0 ? "" : `0-${count - 1}`], ...constants] };
  const run = useAnswer("paper", isCount ? words : null, 300);
  const message = isCount ? run.refused?.refusal : `the count must be a whole number, and '${fields.count}' is not`;
  const fault = blamed(message, namesInMessages, constants.length > 0 ? "constants" : "items");
  const field = (name: "items" | "count" | "epsilon" | "seed" | "constants") => ({
    value: fields[name],
    fault: fault(name),
    onInput: (value: string) => change({ [name]: value }),
  });

  return (
    <>
      <p>
        Aaronson and Rall give a rule for choosing r that is proved to find K within a factor 1 ± ε, in a number of queries proportional to
        √(N/K)/ε. Sampling needs (N/K)/ε². Their rule works on the angle θ, and has three steps.
      </p>
      <p class="task">Press Play, or step through the rounds. In step 2, does r rise in every round?</p>
      <Shown work={run}>{(value) => <Player run={value} at={fields.at} onMove={(at) => change({ at: String(at) })} />}</Shown>
      {!run.value && <Steps />}
      <Status work={run} />

      <h2>Change the problem, or a constant</h2>
      <div class="fields">
        <Field label="Items, N" {...field("items")} />
        <Field label="Marked items, K" {...field("count")} />
        <Field label="Relative error, ε" {...field("epsilon")} />
        <Field label="Seed" {...field("seed")} />
        <Field
          label="Constants to change"
          hint="Such as growth=1.2,shrink=0.8. The names are growth, search-shots, search-threshold, refine-shots, refine-threshold, shrink and padding."
          isWide
          {...field("constants")}
        />
      </div>
      <ManyRuns
        problem={run.value ? [...shared, ["--true-count", String(count)]] : null}
        constants={constants}
        onChoose={(constants) => change({ constants })}
      />
      {isCount && <Command words={{ ...words, options: [...words.options, ["--trace"]] }} />}
    </>
  );
}

function Steps({ lit, onChoose }: { lit?: number; onChoose?(step: number): void }) {
  return (
    <ol class="columns steps">
      {steps.map(({ title, text }, step) => (
        <li key={title} aria-current={step === lit ? "step" : undefined}>
          <button type="button" onClick={() => onChoose?.(step)}>
            {title}
          </button>
          <div>{text}</div>
        </li>
      ))}
    </ol>
  );
}

/** Its positions are the run's rounds, and then its answer. */
function Player({ run, at, onMove }: { run: Answer<"paper">; at: string; onMove(position: number): void }) {
  const [isPlaying, setPlaying] = useState(false);
  const { frames } = run;
  const position = wholeWithin(at, 0, frames.length);
  const frame = frames[position];
  const searches = frames.filter((each) => each.slow === undefined).length;
  const step = position < searches ? 0 : frame ? 1 : 2;

  useEffect(() => {
    if (!frame) setPlaying(false);
    if (!isPlaying || !frame) return;
    // The many rounds in which hardly a shot is heads go by quickly.
    const timer = setTimeout(() => onMove(position + 1), frame.counts ? 1200 : frame.rate < 0.1 ? 30 : 150);
    return () => clearTimeout(timer);
  }, [isPlaying, position, frame]);

  function moveTo(target: number) {
    setPlaying(false);
    onMove(Math.max(0, Math.min(target, frames.length)));
  }
  function togglePlay() {
    if (!frame) onMove(0);
    setPlaying(!isPlaying);
  }

  return (
    <>
      <Steps lit={step} onChoose={(chosen) => moveTo([0, searches][chosen] ?? frames.length)} />
      <div class="row">
        <button type="button" class="main" onClick={togglePlay}>
          {isPlaying ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={() => moveTo(position - 1)}>
          Back
        </button>
        <button type="button" onClick={() => moveTo(position + 1)}>
          Step
        </button>
        <small>{(frame ?? frames.at(-1))?.queries ?? 0} queries so far</small>
      </div>
      <Slider label={frame?.label ?? "The answer"} value={position} min={0} max={frames.length} onInput={moveTo} />
      <div class="columns">
        {frame?.slow === undefined ? (
          <SearchRates frames={frames.slice(0, searches)} position={position} threshold={run.searchThreshold} />
        ) : (
          <Runners frame={frame} threshold={run.refineThreshold} />
        )}
        <ClosingInterval frames={frames.slice(searches - 1)} done={position - searches + 1} />
      </div>
      {frame ? (
        <p class="sentence" aria-live={isPlaying ? "off" : "polite"}>
          {frame.sentence}
        </p>
      ) : (
        <Printout {...run} />
      )}
      <details>
        <summary>The C# that runs step {step + 1}</summary>
        <Listing code={steps[step]?.code.join("\n\n") ?? ""} />
      </details>
    </>
  );
}
