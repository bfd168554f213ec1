// The exercises of "Write the oracle". An item is a number of four bits, and items[0] is its lowest.

export const qubits = 4;

export interface Exercise {
  title: string;
  task: string;
  hint: string;
  /** The statements that the student starts with, and those of one answer. */
  start: string;
  answer: string;
  /** Which items an oracle should mark. The exercise without this is the diffusion. */
  wanted?(item: number): boolean;
}

const bitsOf = (item: number) => item.toString(2).padStart(qubits, "0");

export const exercises = {
  thirteen: {
    title: "One item",
    task: "Mark only the item 13, which is 1101 in binary. The code below marks 15 instead.",
    hint: "Controlled X flips the flag where all its controls are 1. To ask for a 0, apply X to that qubit before and after. A within block does the 'after' for you.",
    start: "Controlled X(items, flag);",
    answer: "within {\n    X(items[1]);\n} apply {\n    Controlled X(items, flag);\n}",
    wanted: (item) => item === 13,
  },
  either: {
    title: "Either",
    task: "Mark the items that are odd, or at least 8, or both.",
    hint: "One CNOT for each condition flips the flag twice where both hold. CCNOT can flip it a third time there.",
    start: "CNOT(items[0], flag);",
    answer: "CNOT(items[0], flag);\nCNOT(items[3], flag);\nCCNOT(items[0], items[3], flag);",
    wanted: (item) => item % 2 === 1 || item >= 8,
  },
  parity: {
    title: "Parity",
    task: "Mark the items that have an even number of 1 bits.",
    hint: "Flipping the flag once for each 1 leaves it flipped where their number is odd.",
    start: "for qubit in items {\n    // Your code goes here.\n}",
    answer: "for qubit in items {\n    CNOT(qubit, flag);\n}\nX(flag);",
    wanted: (item) => bitsOf(item).replaceAll("0", "").length % 2 === 0,
  },
  mirror: {
    title: "Palindromes",
    task: "Mark the items whose four bits read the same in both directions. The oracle must leave the items as it found them.",
    hint: "CNOT(a, b) leaves 0 in b where the two were equal. ApplyControlledOnInt(0, X, controls, flag) flips the flag where all the controls are 0.",
    start: "within {\n    // Compute something here. It is undone afterwards.\n} apply {\n    // Flip the flag here.\n}",
    answer:
      "within {\n    CNOT(items[0], items[3]);\n    CNOT(items[1], items[2]);\n} apply {\n    ApplyControlledOnInt(0, X, items[2..3], flag);\n}",
    wanted: (item) => bitsOf(item) === [...bitsOf(item)].reverse().join(""),
  },
  apart: {
    title: "Work qubits",
    task: "Mark the items in which no two neighbouring bits are both 1. You will need work qubits, and must return them to 0.",
    hint: "Let each work qubit say whether one pair of neighbours is 11. Mark the item if all three are 0.",
    start: "use clashes = Qubit[3];\n// Your code goes here.",
    answer:
      "use clashes = Qubit[3];\nwithin {\n    for i in 0..2 {\n        CCNOT(items[i], items[i + 1], clashes[i]);\n    }\n} apply {\n    ApplyControlledOnInt(0, X, clashes, flag);\n}",
    wanted: (item) => !bitsOf(item).includes("11"),
  },
  diffusion: {
    title: "The diffusion",
    task: "Now write the other half of the iteration. The diffusion negates the uniform superposition, and leaves every state at right angles to it alone. The code below negates |1111⟩ instead.",
    hint: "Find gates that take the uniform superposition to |1111⟩, and put them in the within block. H on every qubit takes it to |0000⟩.",
    start: "within {\n    // Your code goes here.\n} apply {\n    Controlled Z(register[1...], register[0]);\n}",
    answer:
      "within {\n    ApplyToEachA(H, register);\n    ApplyToEachA(X, register);\n} apply {\n    Controlled Z(register[1...], register[0]);\n}",
  },
} satisfies Record<string, Exercise>;

export const described = (item: number) => `${item} (${bitsOf(item)})`;

/** The whole operation, around some statements. */
export function codeOf(exercise: Exercise, statements: string) {
  const head = exercise.wanted
    ? "MarkItems(items : Qubit[], flag : Qubit) : Unit is Adj"
    : "Diffuse(register : Qubit[]) : Unit is Adj + Ctl";
  return `operation ${head} {\n${statements.replaceAll(/^/gm, "    ")}\n}\n`;
}
