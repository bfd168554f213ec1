import { arc, Chart, onCircle, Plane, shares } from "../Page/Figures";
import type { Frame } from "../Page/protocol";

export function SearchRates({ frames, position, threshold }: { frames: Frame[]; position: number; threshold: number }) {
  const lastR = Math.max(3, frames.at(-1)?.r ?? 1);
  const ticks = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].filter((tick) => tick <= lastR);
  const x = {
    from: 1,
    to: lastR,
    ticks,
    isLog: true,
    format: (tick: number) => (tick < 1e4 ? String(tick) : tick.toExponential().replace("+", "")),
  };
  return (
    <Chart title="Step 1: the share of heads in each round" across="r" x={x} y={shares}>
      {(x, y) => (
        <>
          <path class="dashed" d={`M${x(1)} ${y(threshold)}H${x(lastR)}`} />
          {[...frames.slice(0, position + 1).entries()].map(([round, { r, rate }]) => (
            <circle key={round} class={round === position ? "marked" : "unmarked"} r={round === position ? 6 : 2} cx={x(r)} cy={y(rate)} />
          ))}
        </>
      )}
    </Chart>
  );
}

/** The Rotation Lemma. In the grey wedges, the share of heads is under the threshold. */
export function Runners({ frame: { slow = 0, lead = 0 }, threshold }: { frame: Frame; threshold: number }) {
  const rare = Math.asin(Math.sqrt(threshold));
  const runner = (angle: number, name: string, colour: string) => (
    <>
      <circle class={colour} r="8" cx={onCircle(angle).x} cy={onCircle(angle).y} />
      <text {...onCircle(angle, 0.6)} dy="4">
        {name}
      </text>
    </>
  );
  return (
    <Plane title={`Step 2: rθ is on the green arc. Grey: under ${+(100 * threshold).toPrecision(3)}% heads`} up="heads" across="tails">
      <path class="faint" opacity="0.6" d={[0, Math.PI].map((side) => `M0 0L${arc(side - rare, 2 * rare)}Z`).join("")} />
      <path class="arrow" d={`M${arc(slow, Math.min(lead, 6.28))}`} />
      {runner(slow, "r·θ_min", "unmarked")}
      {runner(slow + lead, "r·θ_max", "marked")}
    </Plane>
  );
}

/** @param frames The last round of step 1, which gives the first interval, and those of step 2. */
export function ClosingInterval({ frames, done }: { frames: Frame[]; done: number }) {
  const [low, high] = frames[0]?.counts ?? [0, 1];
  const rounds = frames.length - 1;
  const x = { from: -0.5, to: rounds + 0.5, ticks: [...new Set([0, Math.round(rounds / 2), rounds])] };
  const y = {
    from: low,
    to: high,
    ticks: done < 0 ? [] : [low, (low + high) / 2, high],
    format: (count: number) => `${+count.toPrecision(3)}`,
  };
  return (
    <Chart title={done < 0 ? "The interval for K: none yet" : "The interval for K"} across="rounds of step 2" x={x} y={y}>
      {(x, y) =>
        [...frames.slice(0, Math.max(0, done + 1)).entries()].map(
          ([round, { counts }]) =>
            counts && (
              <path
                key={round}
                class={round === done ? "marked" : "unmarked"}
                d={`M${x(round - 0.35)} ${y(counts[0])}V${y(counts[1]) - 1}H${x(round + 0.35)}V${y(counts[0])}Z`}
              />
            ),
        )
      }
    </Chart>
  );
}
