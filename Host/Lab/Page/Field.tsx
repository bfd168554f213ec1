import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface Props {
  label: string;
  value: string;
  onInput(value: string): void;
  hint?: string;
  /** The tool's message, if it is about this field. */
  fault?: string;
  /** With these it is a list to choose from. */
  choices?: readonly string[];
  /** With these it has several lines. */
  rows?: number;
  isWide?: boolean;
}

export function Field({ label, value, onInput, hint, fault, choices, rows, isWide }: Props) {
  const id = useId();
  const common = {
    id,
    value,
    onInput: (event: Event) => onInput((event.currentTarget as HTMLInputElement).value),
    "aria-invalid": fault !== undefined,
    "aria-describedby": `${id}-about`,
  };
  const typed = { ...common, spellcheck: false, autocapitalize: "off", autocomplete: "off" } as const;

  // A link may hold a value that is no choice. It is shown, since it is what is run.
  const listed = choices && (choices.includes(value) ? choices : [...choices, value]);
  return (
    <div class={isWide || rows ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      {listed && (
        <select {...common}>
          {listed.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      )}
      {!listed && (rows ? <textarea {...typed} rows={rows} /> : <input {...typed} type="text" />)}
      <div id={`${id}-about`}>
        {hint && <small>{hint}</small>}
        <Fault>{fault}</Fault>
      </div>
    </div>
  );
}

export function Fault({ children }: { children: ComponentChildren }) {
  return children ? (
    <p class="fault" role="alert">
      {children}
    </p>
  ) : null;
}

export function Slider(props: { label: string; value: number; onInput(value: number): void; min: number; max: number; step?: number }) {
  const { label, onInput, ...range } = props;
  return (
    <label class="slider">
      <span>{label}</span>
      <input type="range" {...range} onInput={(event) => onInput(event.currentTarget.valueAsNumber)} />
    </label>
  );
}

/** Gives a message to the field whose pattern it matches earliest, or else to the field `otherwise`. */
export function blamed(message: string | undefined, patterns: Record<string, RegExp>, otherwise: string) {
  const places = Object.entries(patterns).map(([name, pattern]) => ({ name, place: message?.search(pattern) ?? -1 }));
  const [earliest] = places.filter(({ place }) => place >= 0).sort((one, other) => one.place - other.place);
  return (name: string) => (name === (earliest?.name ?? otherwise) ? message : undefined);
}
