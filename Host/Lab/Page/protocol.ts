// What the page and the engine say to each other. Engine/Question.cs and Engine/Answers.cs are the other side.

/** An option of the tool, as it is typed. A switch has no value. */
export type Option = [name: string, value?: string];

/** What the tool would be given on its command line. */
export interface Words {
  command: string;
  options: Option[];
  file?: { name: string; content: string | Uint8Array };
}

/** What the tool prints. */
export interface Printed {
  lines: string[];
  json: string;
}

export interface Step {
  amplitudes: number[];
  angle: number;
  heads: number;
  sentence: string;
}

export interface Frame {
  label: string;
  sentence: string;
  r: number;
  rate: number;
  queries: string;
  /** The bounds on the count after the round, once there are any. */
  counts?: [number, number];
  /** In step 2: the angle of the slow runner, and the lead of the fast one. */
  slow?: number;
  lead?: number;
}

interface Topics {
  run: [Words & { wantsReport?: boolean }, Printed & { report?: string }];
  project: [Words, { zip: string }];
  trace: [Words & { r: number; diffusion?: string }, { marked: boolean[]; steps: Step[]; defect: string | null; circuit: string }];
  toss: [Words & { r: number; shots: number; seed: number }, { heads: number }];
  game: [
    { game: string; moves: string; isOver: boolean },
    {
      rounds: { r: number; shots: number; heads: number; queries: number }[];
      fits: boolean[];
      /** For each number of iterations and each count, the chance of heads. */
      chances: number[][];
      marked: string | null;
    },
  ];
  paper: [Words, Printed & { frames: Frame[]; searchThreshold: number; refineThreshold: number }];
}

export type Topic = keyof Topics;
export type Question<T extends Topic> = Topics[T][0];
export type Answer<T extends Topic> = Topics[T][1] & { notes: string[] };

/** In place of an answer: the tool's message. */
export interface Refusal {
  refusal: string;
  isTooLarge?: boolean;
}

export interface ToWorker {
  question: string;
  content: Uint8Array | null;
}

export type FromWorker =
  | { kind: "step" | "draft" | "answer" | "crash"; text: string }
  /** A call of the compiler has begun that may take so long, or with 0 has ended. */
  | { kind: "limit"; seconds: number };
