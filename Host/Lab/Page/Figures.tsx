// The figures that move. They only place the engine's numbers.
import type { ComponentChildren } from "preact";

const [left, right, top, bottom] = [48, 352, 10, 180];
const radius = 85;

export interface Axis {
  from: number;
  to: number;
  ticks: number[];
  format?(value: number): string;
  isLog?: boolean;
}

type Scale = (value: number) => number;

export const shares: Axis = { from: 0, to: 1, ticks: [0, 0.5, 1], format: (share) => `${100 * share}%` };

function scaleOf({ from, to, isLog }: Axis, start: number, end: number): Scale {
  const bend = isLog ? Math.log : (value: number) => value;
  return (value) => start + ((end - start) * (bend(value) - bend(from))) / (bend(to) - bend(from) || 1);
}

export function Chart(props: { title: string; across: string; x: Axis; y: Axis; children: (x: Scale, y: Scale) => ComponentChildren }) {
  const [x, y] = [scaleOf(props.x, left, right), scaleOf(props.y, bottom, top)];
  const label = ({ format = String }: Axis, tick: number) => format(tick);
  return (
    <figure>
      <figcaption>{props.title}</figcaption>
      <svg viewBox="0 0 368 216" role="img" aria-label={props.title}>
        {props.y.ticks.map((tick) => (
          <g key={tick}>
            <path class="grid" d={`M${left} ${y(tick)}H${right}`} />
            <text class="end" x={left - 6} y={y(tick) + 4}>
              {label(props.y, tick)}
            </text>
          </g>
        ))}
        {props.x.ticks.map((tick) => (
          <text key={tick} x={x(tick)} y={bottom + 16}>
            {label(props.x, tick)}
          </text>
        ))}
        <text x={(left + right) / 2} y={bottom + 32}>
          {props.across}
        </text>
        {props.children(x, y)}
      </svg>
    </figure>
  );
}

export function Amplitudes({ title, amplitudes, marked }: { title: string; amplitudes: number[]; marked: boolean[] }) {
  const count = amplitudes.length;
  const ticks = [...amplitudes.keys()].filter((item) => item % Math.max(1, count / (count > 16 ? 8 : 16)) === 0);
  return (
    <Chart title={title} across="item" x={{ from: -0.5, to: count - 0.5, ticks }} y={{ from: -1, to: 1, ticks: [-1, -0.5, 0, 0.5, 1] }}>
      {(x, y) =>
        [...amplitudes.entries()].map(([item, amplitude]) => (
          <path
            key={item}
            class={marked[item] ? "marked" : "unmarked"}
            d={`M${x(item - 0.4)} ${y(0)}V${y(amplitude)}H${x(item + 0.4)}V${y(0)}Z`}
          />
        ))
      }
    </Chart>
  );
}

/** A point on the circle. Angles run anticlockwise from the right. */
export const onCircle = (angle: number, share = 1) => ({ x: share * radius * Math.cos(angle), y: -share * radius * Math.sin(angle) });

/** The part of a path that goes along the circle, for less than a whole turn. */
export function arc(from: number, length: number) {
  const [start, end] = [onCircle(from), onCircle(from + length)];
  return `${start.x} ${start.y}A${radius} ${radius} 0 ${length > Math.PI ? 1 : 0} 0 ${end.x} ${end.y}`;
}

/** The plane of the Grover iteration, with the names of its two directions. */
export function Plane({ title, up, across, children }: { title: string; up: string; across: string; children: ComponentChildren }) {
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <svg viewBox="-184 -112 368 216" role="img" aria-label={title}>
        <path class="grid" d={`M${-radius} 0H${radius}M0 ${-radius}V${radius}`} />
        <circle class="track" r={radius} />
        <text y={-radius - 13}>{up}</text>
        <text class="start" x={radius + 13} y="4">
          {across}
        </text>
        {children}
      </svg>
    </figure>
  );
}
