import { useFields, wholeWithin } from "../Page/address";
import { Fault, Slider } from "../Page/Field";
import { Chart, shares } from "../Page/Figures";
import { Shown, Status, Table, whole } from "../Page/Output";
import type { Answer, Option } from "../Page/protocol";
import { useAnswer, useWork } from "../Page/work";

const items = 64;
const largestR = 41;
const mostShots = 100;

// A relative error under 1/(2N) leaves only one whole number, so the paper's method names K too.
const rivals: Record<string, Option[]> = {
  "Plain sampling, at r = 1": [["--method", "sequential"], ["--exact"], ["--max-depth", "0"]],
  "The method sequential": [["--method", "sequential"], ["--exact"]],
  "The paper's algorithm": [["--epsilon", `1/${2 * items}`]],
};

export function Game() {
  const [fields, change] = useFields({ lesson: "game" }, { game: "1", moves: "", r: "1", shots: "20", guess: "" });
  const iterations = Math.floor(wholeWithin(fields.r, 1, largestR) / 2);
  const r = 2 * iterations + 1;
  const shots = wholeWithin(fields.shots, 1, mostShots);
  const isOver = fields.guess !== "";
  const game = useAnswer("game", { game: fields.game, moves: fields.moves, isOver });
  const restart = () => change({ game: String(1 + Math.floor(Math.random() * 1e6)), moves: "", guess: "", r: "1" });

  return (
    <>
      <p>
        Some of {items} items are marked, and this time you cannot see them. You may toss the coin at any odd r. A shot costs (r + 1)/2
        queries, so a large r is dear, but it magnifies the difference between neighbouring counts. It also makes distant counts look alike.
      </p>
      <p class="task">
        Find K in as few queries as you can. Begin at r = 1. Then look for an r at which the counts that still fit have very different
        chances of heads.
      </p>
      <div class="columns">
        <Shown work={game}>{(state) => <Chances state={state} iterations={iterations} />}</Shown>
        <div>
          <Slider label={`r = ${r}`} value={r} min={1} max={largestR} step={2} onInput={(value) => change({ r: String(value) })} />
          <Slider label={`Shots: ${shots}`} value={shots} min={1} max={mostShots} onInput={(value) => change({ shots: String(value) })} />
          <div class="row">
            {!isOver && (
              <button type="button" class="main" onClick={() => change({ moves: `${fields.moves}${fields.moves && ","}${r}x${shots}` })}>
                Toss, for {whole(shots * (iterations + 1))} queries
              </button>
            )}
            <button type="button" onClick={restart}>
              New game
            </button>
          </div>
          <Status work={game} />
          <Fault>{game.refused?.refusal}</Fault>
        </div>
      </div>
      <Shown work={game}>{(state) => <Moves state={state} />}</Shown>

      <h2>Name K</h2>
      {isOver ? (
        game.value?.marked && <Verdict key={fields.game} state={game.value} guess={fields.guess} seed={fields.game} />
      ) : (
        <Guess onGuess={(guess) => change({ guess })} />
      )}
    </>
  );
}

function Chances({ state: { chances, fits }, iterations }: { state: Answer<"game">; iterations: number }) {
  const title = `Heads at r = ${2 * iterations + 1} (orange: still fits)`;
  return (
    <Chart title={title} across="count" x={{ from: -1, to: items + 1, ticks: [0, 8, 16, 24, 32, 40, 48, 56, 64] }} y={shares}>
      {(x, y) =>
        [...(chances[iterations] ?? []).entries()].map(([count, chance]) => (
          <circle key={count} class={fits[count] ? "marked" : "faint"} r={fits[count] ? 3.5 : 2} cx={x(count)} cy={y(chance)} />
        ))
      }
    </Chart>
  );
}

const queriesOf = (state: Answer<"game">) => state.rounds.reduce((sum, round) => sum + round.queries, 0);

function Moves({ state }: { state: Answer<"game"> }) {
  const fitting = [...state.fits.keys()].filter((count) => state.fits[count]);
  const firsts = fitting.filter((count) => !state.fits[count - 1]);
  const lasts = fitting.filter((count) => !state.fits[count + 1]);
  const ranges = firsts.map((first, index) => (first === lasts[index] ? first : `${first} to ${lasts[index]}`));
  return (
    <>
      <p aria-live="polite">
        After {whole(queriesOf(state))} queries, these counts fit: <b>{ranges.join(", ") || "none"}</b>.{" "}
        <small>A count fits unless the tosses are strong evidence against it. With bad luck, the true one can drop out.</small>
      </p>
      {state.rounds.length > 0 && (
        <Table
          header={["r", "shots", "heads", "queries"]}
          rows={state.rounds.map(({ r, shots, heads, queries }) => [r, shots, heads, queries])}
        />
      )}
    </>
  );
}

function Guess({ onGuess }: { onGuess(guess: string): void }) {
  function submit(event: SubmitEvent) {
    event.preventDefault();
    onGuess(String(new FormData(event.currentTarget as HTMLFormElement).get("guess")));
  }
  return (
    <form class="row" onSubmit={submit}>
      <label>
        K = <input name="guess" type="number" min={0} max={items} required />
      </label>
      <button type="submit">That is my answer</button>
    </form>
  );
}

function Verdict({ state, guess, seed }: { state: Answer<"game">; guess: string; seed: string }) {
  const marked = state.marked ?? "";
  const truth = marked.split(",").length;
  const race = useWork([marked], async (ask) => {
    const rows = [];
    for (const [name, method] of Object.entries(rivals)) {
      const options: Option[] = [["--items", String(items)], ["--marked", marked], ...method, ["--seed", seed]];
      const { estimate, queries } = JSON.parse((await ask("run", { command: "count", options })).json);
      rows.push([name, estimate === null ? "none" : whole(estimate), whole(queries)]);
    }
    return rows;
  });
  return (
    <>
      <p class={Number(guess) === truth ? "right" : "wrong"} role="status">
        {Number(guess) === truth ? `Right: K is ${truth}.` : `No: K is ${truth}.`}
      </p>
      <Table header={["Who", "named", "queries"]} rows={[["You", guess, whole(queriesOf(state))], ...(race.value ?? [])]} />
      <Status work={race} />
      <Fault>{race.refused?.refusal}</Fault>
      <p>
        Each method made one run on the same items, and must be right in 95% of its runs whatever K is. You were free to gamble. The paper
        chose its constants for a short proof: its cost grows as slowly as any can, but starts high.
      </p>
    </>
  );
}
