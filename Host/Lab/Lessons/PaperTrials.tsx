import { Fault } from "../Page/Field";
import { percent, Shown, Status, Table, whole } from "../Page/Output";
import type { Option, Printed, Words } from "../Page/protocol";
import { useAnswer } from "../Page/work";

const runs = 100;

const experiments = {
  "The paper's constants": "",
  "Few shots": "search-shots=1,refine-shots=0.2",
  "No padding": "padding=1",
  "Cut half each round": "shrink=0.5",
  "Double r each round": "growth=2",
};

interface Props {
  /** The options of `compare` that state the problem, once it is known to be sound. */
  problem: Option[] | null;
  constants: Option[];
  onChoose(constants: string): void;
}

/** What a change of the constants does to the cost and to the share of wrong answers. */
export function ManyRuns({ problem, constants, onChoose }: Props) {
  const compared = (changes: Option[]): Words | null =>
    problem && constants.length > 0
      ? { command: "compare", options: [...problem, ["--method", "aaronson-rall"], ...changes, ["--runs", String(runs)]] }
      : null;
  const yours = useAnswer("run", compared(constants), 400);
  const papers = useAnswer("run", compared([]), 400);
  return (
    <>
      <p class="task">
        The proof needs the paper's constants, but does the algorithm? Predict what each change does to the cost and to the failures, and
        then try it.
      </p>
      <div class="row">
        {Object.entries(experiments).map(([name, changes]) => (
          <button key={name} type="button" onClick={() => onChoose(changes)}>
            {name}
          </button>
        ))}
      </div>
      <Shown work={yours}>
        {(answer) => (
          <>
            <Table
              header={["Constants", "guarantee", "mean queries", "failures"]}
              rows={[rowOf("Yours", answer), ...(papers.value && !papers.isStale ? [rowOf("The paper's", papers.value)] : [])]}
            />
            <small>
              Each row has {runs} runs on an ideal coin, which is told K and has no noise. A failure is an answer that is off by more than
              ε, or no answer. The paper allows 5%.
            </small>
          </>
        )}
      </Shown>
      <Status work={yours.value && !yours.isStale ? papers : yours} />
      <Fault>{(yours.refused ?? papers.refused)?.refusal}</Fault>
    </>
  );
}

function rowOf(name: string, { json }: Printed) {
  const [{ proved, meanQueries, failures }] = JSON.parse(json).methods;
  return [name, proved ? "proved" : "not proved", whole(meanQueries), percent(failures / runs)];
}
