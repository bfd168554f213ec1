import { useFields } from "../Page/address";
import { blamed, Fault, Field } from "../Page/Field";
import { Command, Printout, ReportPart, Shown, Status, whole } from "../Page/Output";
import type { Answer, Words } from "../Page/protocol";
import { useAnswer, useWork } from "../Page/work";

const methods = {
  "aaronson-rall": "the paper's",
  sequential: "by likelihood",
  iqae: "iterative estimation",
  bhmt: "by phase estimation",
  classical: "plain sampling",
};

const devices = ["quantinuum.qpu.h2-1", "quantinuum.qpu.helios-1", "ionq.qpu.forte-1"];
const seeds = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const marked = [3, 6, 10, 11];

export function Methods() {
  const defaults = { methods: "aaronson-rall,sequential,classical", amplitude: "0.3", noise: "quantinuum.qpu.h2-1" };
  const [fields, change] = useFields({ lesson: "methods" }, defaults);
  const chosen = fields.methods.split(",").filter((name) => name !== "");
  const toggle = (name: string) =>
    change({
      methods: Object.keys(methods)
        .filter((each) => chosen.includes(each) !== (each === name))
        .join(","),
    });
  const words: Words = {
    command: "compare",
    options: [
      ["--true-amplitude", fields.amplitude],
      ["--method", fields.methods],
      ["--epsilon", "0.1,0.03,0.01,0.003,0.001"],
      ["--runs", "5"],
      ["--seed", "1"],
    ],
  };
  const comparison = useAnswer("run", chosen.length > 0 ? { ...words, wantsReport: true } : null, 300);
  const message = chosen.length > 0 ? comparison.refused?.refusal : "choose a method";
  const fault = blamed(message, { methods: /method/ }, "amplitude");

  return (
    <>
      <p>
        Many methods use the same coin, and differ only in how they choose r. Here each estimates an <b>amplitude</b>, sin θ, to a relative
        error ε. They toss an ideal coin, which is told the true value and has no noise.
      </p>
      <p class="task">
        Which lines have the same slope? At about which ε would the paper's algorithm overtake plain sampling, if both lines went on?
      </p>
      <fieldset>
        <legend>Methods</legend>
        <div class="row">
          {Object.entries(methods).map(([name, words]) => (
            <label key={name}>
              <input type="checkbox" checked={chosen.includes(name)} onInput={() => toggle(name)} /> {name} <small>{words}</small>
            </label>
          ))}
        </div>
        <Fault>{fault("methods")}</Fault>
      </fieldset>
      <div class="fields">
        <Field label="True amplitude" value={fields.amplitude} fault={fault("amplitude")} onInput={(amplitude) => change({ amplitude })} />
      </div>
      <Shown work={comparison}>
        {({ report, asked }) =>
          report && (
            <>
              <ReportPart html={report} selector="#epsilon > :not(h2), body > p" />
              <Command words={asked} />
            </>
          )
        }
      </Shown>
      <Status work={comparison} />

      <h2>Noise</h2>
      <p>
        A real device has faults. Here we count {marked.length} items of 16 exactly, and simulate a device's published error rates gate by
        gate. For this count θ is 30°, so at r = 3 a perfect coin always lands heads. The method <code>sequential</code> assumes a perfect
        coin, so one faulty tails rules the true count out. The method <code>robust</code> knows what share of the shots may be faulty.
      </p>
      <p class="task">Try the other devices. What does robust do when the noise is too much for it?</p>
      <div class="fields">
        <Field label="Error rates of" value={fields.noise} choices={devices} isWide onInput={(noise) => change({ noise })} />
      </div>
      <div class="columns">
        <NoisyRuns method="sequential" noise={fields.noise} />
        <NoisyRuns method="robust" noise={fields.noise} />
      </div>
    </>
  );
}

function NoisyRuns({ method, noise }: { method: string; noise: string }) {
  const wordsFor = (seed: number): Words => ({
    command: "count",
    options: [
      ["--items", "16"],
      ["--marked", marked.join(",")],
      ["--exact"],
      ["--method", method],
      ["--noise", noise],
      ["--seed", String(seed)],
    ],
  });
  const runs = useWork<Answer<"run">[]>([noise], async (ask, show) => {
    const done = [];
    for (const seed of seeds) {
      done.push(await ask("run", wordsFor(seed)));
      show([...done]);
    }
    return done;
  });
  const counts = runs.value?.map((run): number | null => JSON.parse(run.json).estimate) ?? [];
  return (
    <section aria-label={method}>
      <h3>{method}</h3>
      <Shown work={runs}>
        {([first]) => (
          <>
            <div class="items">
              {[...counts.entries()].map(([run, count]) => (
                <div key={run} class={count === marked.length ? "right" : "wrong"}>
                  {count === null ? "–" : whole(count)}
                </div>
              ))}
            </div>
            <p>
              Right in {counts.filter((count) => count === marked.length).length} of {counts.length} runs. The first run:
            </p>
            {first && <Printout lines={first.lines} notes={first.notes.filter((note) => !note.startsWith("note: "))} />}
          </>
        )}
      </Shown>
      <Status work={runs} />
      <Fault>{runs.refused?.refusal}</Fault>
      <Command words={wordsFor(1)} />
    </section>
  );
}
