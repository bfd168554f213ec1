import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { askEngine } from "./engine";
import type { Answer, Question, Refusal, Topic } from "./protocol";

export type Ask = <T extends Topic>(topic: T, question: Question<T>, onDraft?: (draft: Answer<T>) => void) => Promise<Answer<T>>;

interface Progress<V> {
  /** While the work is going on, this may be the value of the inputs before. */
  value?: V;
  isStale?: boolean;
  /** What is going on, if anything is. */
  step?: string;
  refused?: Refusal;
  isStopped?: boolean;
}

export interface Work<V> extends Progress<V> {
  stop(): void;
  again(): void;
}

/**
 * Work for the engine that begins again whenever its inputs change. It may `show` a part of its value early.
 * @param inputs All that the work depends on. With null nothing is done.
 * @param pause How many milliseconds to wait for more typing.
 */
export function useWork<V>(inputs: unknown[] | null, work: (ask: Ask, show: (draft: V) => void) => Promise<V>, pause = 0): Work<V> {
  const [progress, setProgress] = useState<Progress<V>>({ step: inputs ? "starting" : undefined });
  const [attempt, setAttempt] = useState(0);
  const control = useRef<AbortController | null>(null);

  useLayoutEffect(() => {
    if (!inputs) return setProgress({});
    const isFirst = control.current === null;
    control.current = new AbortController();
    const { signal } = control.current;
    const update = (change: Progress<V>) => setProgress((before) => ({ ...before, ...change }));
    const ask: Ask = async (topic, question, onDraft = () => {}) => {
      const answer = (await askEngine({ ...question, topic }, { signal, onDraft, onStep: (step) => update({ step }) })) as never;
      if ("refusal" in answer) throw answer;
      return answer;
    };
    const begin = () =>
      work(ask, (value) => update({ value, isStale: false })).then(
        (value) => setProgress({ value }),
        (failure) => setProgress({ refused: "refusal" in failure ? failure : { refusal: String(failure) } }),
      );

    setProgress(({ value }) => ({ value, isStale: true, step: "starting" }));
    const timer = setTimeout(begin, isFirst ? 0 : pause);
    signal.addEventListener("abort", () => clearTimeout(timer));
    return () => control.current?.abort();
  }, [attempt, inputs === null, ...(inputs ?? [])]);

  function stop() {
    control.current?.abort();
    setProgress(({ value, isStale }) => ({ value: isStale ? undefined : value, isStopped: true }));
  }
  return { ...progress, stop, again: () => setAttempt(attempt + 1) };
}

/** The answer to one question, together with that question. */
export function useAnswer<T extends Topic>(topic: T, question: Question<T> | null, pause = 0) {
  return useWork<Answer<T> & { asked: Question<T> }>(
    question && [JSON.stringify(question, (_, value) => (value instanceof Uint8Array ? idOf(value) : value))],
    async (ask, show) => {
      const asked = question as Question<T>;
      const withQuestion = (answer: Answer<T>) => Object.assign({ asked }, answer);
      return withQuestion(await ask(topic, asked, (draft) => show(withQuestion(draft))));
    },
    pause,
  );
}

// A file's bytes are told apart by identity, since they may be many.
const ids = new WeakMap<Uint8Array, number>();
let lastId = 0;

function idOf(bytes: Uint8Array) {
  if (!ids.has(bytes)) ids.set(bytes, ++lastId);
  return ids.get(bytes);
}
