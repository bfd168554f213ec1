import { useState } from "preact/hooks";
import { useFields, wholeWithin } from "../Page/address";
import { Fault, Field, Slider } from "../Page/Field";
import { Amplitudes, Chart, onCircle, Plane, shares } from "../Page/Figures";
import { Command, percent, ReportPart, Shown, Status, whole } from "../Page/Output";
import type { Step, Words } from "../Page/protocol";
import { useAnswer } from "../Page/work";

const largestR = 31;
const sizes = ["4", "8", "16", "32", "64"];

export function Coin() {
  const [fields, change] = useFields({ lesson: "coin" }, { items: "16", marked: "3,10,11", r: "3" });
  const size = sizes.includes(fields.items) ? Number(fields.items) : 16;
  const items = [...Array(size).keys()];
  const marked = items.filter((item) => fields.marked.split(",").includes(String(item)));
  const iterations = Math.floor(wholeWithin(fields.r, 1, largestR) / 2);
  const r = 2 * iterations + 1;
  const words: Words = {
    command: "show",
    options: [
      ["--items", String(size)],
      ["--marked", marked.join(",")],
    ],
  };

  // One answer holds the state at every r, so the slider need not wait for the engine.
  const trace = useAnswer("trace", { ...words, r: largestR });
  const toggle = (item: number) => change({ marked: items.filter((each) => marked.includes(each) !== (each === item)).join(",") });

  return (
    <>
      <p>
        Of N items, K are <b>marked</b>, and we want to know K. A <b>query</b> asks whether an item is marked. Querying a random item is
        like tossing a coin that lands <b>heads</b> with probability K/N, which we write as sin²θ. A quantum computer has a better coin: for
        any odd number r, it can land heads with probability <b>sin²(rθ)</b>. Its circuit repeats one step, the
        <b> Grover iteration</b> G, (r − 1)/2 times.
      </p>
      <p class="task">Click items to mark them, and move r. With one item of 16 marked, at which r is heads almost certain?</p>
      <div class="fields">
        <Field label="Items, N" value={String(size)} choices={sizes} onInput={(items) => change({ items })} />
      </div>
      <fieldset>
        <legend>Marked items: K = {marked.length}</legend>
        <div class="items">
          {items.map((item) => (
            <button key={item} type="button" aria-pressed={marked.includes(item)} onClick={() => toggle(item)}>
              {item}
            </button>
          ))}
        </div>
      </fieldset>
      <Slider label={`r = ${r}`} value={r} min={1} max={largestR} step={2} onInput={(value) => change({ r: String(value) })} />
      <p class="row shot">
        <small>The circuit:</small>
        <span>prepare</span>
        {[...Array(iterations).keys()].map((done) => (
          <span key={done}>G</span>
        ))}
        <span>measure</span>
      </p>
      <Shown work={trace}>{({ steps, marked }) => <State steps={steps} iterations={iterations} marked={marked} />}</Shown>
      <Status work={trace} />
      <Fault>{trace.refused?.refusal}</Fault>

      <h2>Toss it</h2>
      <p>
        A real device shows no amplitudes. Each toss, or <b>shot</b>, gives only heads or tails, and takes one query for each Grover
        iteration and one to check the item that it finds.
      </p>
      <Tosses key={`${size} ${marked} ${r}`} words={words} r={r} />

      <h2>Inside G</h2>
      <p>
        The <b>oracle</b> negates the marked amplitudes, and the <b>diffusion</b> reflects all amplitudes about their mean. Together they
        turn the state by 2θ.
      </p>
      <Shown work={trace}>{({ circuit }) => <ReportPart html={circuit} selector="#circuit > :not(h2)" />}</Shown>
      <Command words={{ ...words, options: [...words.options, ["--r", String(r)]] }} />
    </>
  );
}

function State({ steps, iterations, marked }: { steps: Step[]; iterations: number; marked: boolean[] }) {
  const { amplitudes, angle, sentence } = steps[iterations] as Step;
  const [tip, ...barbs] = [onCircle(angle), onCircle(angle - 0.08, 0.88), onCircle(angle + 0.08, 0.88)];
  const before = steps.slice(0, iterations).map((step) => onCircle(step.angle));
  return (
    <>
      <div class="columns">
        <Amplitudes title="The amplitudes (marked: orange)" amplitudes={amplitudes} marked={marked} />
        <Plane title="The same state, at the angle rθ" up="marked" across="unmarked">
          <path class="dashed" d={before.map(({ x, y }) => `M0 0L${x} ${y}`).join("")} />
          <path class="arrow" d={[{ x: 0, y: 0 }, ...barbs].map(({ x, y }) => `M${x} ${y}L${tip.x} ${tip.y}`).join("")} />
        </Plane>
        <Chart title="The chance of heads" across="r" x={{ from: 0, to: largestR + 1, ticks: [1, 7, 15, 23, 31] }} y={shares}>
          {(x, y) => (
            <>
              <polyline class="grid" points={steps.map((step, done) => `${x(2 * done + 1)},${y(step.heads)}`).join(" ")} />
              {[...steps.entries()].map(([done, { heads }]) => (
                <circle
                  key={done}
                  class={done === iterations ? "marked" : "unmarked"}
                  r={done === iterations ? 7 : 3}
                  cx={x(2 * done + 1)}
                  cy={y(heads)}
                />
              ))}
            </>
          )}
        </Chart>
      </div>
      <p aria-live="polite">{sentence}</p>
    </>
  );
}

function Tosses({ words, r }: { words: Words; r: number }) {
  const [wanted, setWanted] = useState<{ shots: number; seed: number } | null>(null);
  const toss = useAnswer("toss", wanted && { ...words, r, ...wanted });
  const { heads = 0, asked } = toss.value ?? {};
  return (
    <>
      <div class="row">
        {[1, 100, 10_000].map((shots) => (
          <button key={shots} type="button" onClick={() => setWanted({ shots, seed: Math.floor(Math.random() * 2 ** 31) })}>
            {shots === 1 ? "Toss once" : `${whole(shots)} times`}
          </button>
        ))}
        <Status work={toss} />
      </div>
      <p aria-live="polite" class={toss.isStale ? "stale" : ""}>
        {asked?.shots === 1 && <b>{heads === 1 ? "Heads." : "Tails."}</b>}
        {asked && asked.shots > 1 && (
          <b>
            {whole(heads)} heads in {whole(asked.shots)} shots, or {percent(heads / asked.shots)}.
          </b>
        )}
      </p>
      <Fault>{toss.refused?.refusal}</Fault>
    </>
  );
}
