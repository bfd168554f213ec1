// The page's side of the engine. Questions wait their turn for one worker, and the only way to stop a busy worker is to end it.
import type { FromWorker, ToWorker, Words } from "./protocol";

export interface Watcher {
  signal: AbortSignal;
  onStep(step: string): void;
  onDraft(answer: unknown): void;
}

interface Job extends Watcher {
  message: ToWorker;
  settle(answer: unknown): void;
}

// Work that is no longer wanted gets this long to finish, since a new worker takes about as long to start.
const graceMilliseconds = 700;

const waiting: Job[] = [];
let running: Job | undefined;
let worker: Worker | undefined;
let hasStarted = false;
let grace: number | undefined;
let compileLimit: number | undefined;

/** The engine's answer or refusal. A question that is aborted gets neither. */
export function askEngine(question: Partial<Words> & { topic: string }, watcher: Watcher): Promise<unknown> {
  const { file } = question;
  const content = typeof file?.content === "string" ? new TextEncoder().encode(file.content) : (file?.content ?? null);
  const message = { question: JSON.stringify({ ...question, file: file && { name: file.name } }), content };
  return new Promise((settle) => {
    const job = { ...watcher, message, settle };
    waiting.push(job);
    watcher.signal.addEventListener("abort", () => job === running && endIfUnwanted());
    watcher.onStep(hasStarted ? "waiting" : "loading the Q# compiler and the simulator");
    runNext();
  });
}

function runNext() {
  while (!running && waiting.length > 0) {
    const job = waiting.shift();
    if (job?.signal.aborted === false) running = job;
    if (running) (worker ?? startWorker()).postMessage(running.message);
  }
}

function startWorker() {
  const started = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  started.addEventListener("message", ({ data }) => worker === started && hear(data));
  started.addEventListener(
    "error",
    (event) => worker === started && hear({ kind: "crash", text: event.message ?? "it could not be loaded" }),
  );
  worker = started;
  return started;
}

function hear(message: FromWorker) {
  if (message.kind === "crash") {
    endWorker({ refusal: `the page's engine stopped: ${message.text}`, isTooLarge: hasStarted });
  } else if (message.kind === "answer") {
    finish(JSON.parse(message.text));
  } else if (message.kind === "limit") {
    const refusal = `the Q# was still being unrolled after ${message.seconds} s: it may loop without end`;
    clearTimeout(compileLimit);
    if (message.seconds > 0) compileLimit = setTimeout(() => endWorker({ refusal }), 1000 * message.seconds);
  } else if (!hasStarted) {
    hasStarted = true;
    endIfUnwanted();
    hear(message);
  } else if (running?.signal.aborted === false) {
    if (message.kind === "step") running.onStep(message.text);
    else running.onDraft(JSON.parse(message.text));
  }
}

// A worker that is still loading is left to load.
function endIfUnwanted() {
  if (hasStarted && running?.signal.aborted) grace = setTimeout(() => endWorker(undefined), graceMilliseconds);
}

function endWorker(answer: unknown) {
  worker?.terminate();
  worker = undefined;
  hasStarted = false;
  finish(answer);
}

function finish(answer: unknown) {
  clearTimeout(grace);
  clearTimeout(compileLimit);
  if (running?.signal.aborted === false) running.settle(answer);
  running = undefined;
  runNext();
}
