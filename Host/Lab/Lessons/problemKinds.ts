// The kinds of input of "Your own problem", each with its fields and an example.

/** A field that fills the option of its name, unless it is empty. */
export interface OptionField {
  label: string;
  start: string;
  /** The commands that take it, if not all of its kind's do. */
  commands?: string[];
  /** With these it has several lines, and gives its option once for each. */
  rows?: number;
  isWide?: boolean;
}

export interface ProblemKind {
  title: string;
  about: string;
  commands: [string, ...string[]];
  fields: Record<string, OptionField>;
  file?: { name: string; text: string; isCode: boolean };
}

const level = { label: "Level", start: "0.95", commands: ["quantile"] };

export const kinds = {
  list: {
    title: "A list",
    about: "The marked items, as numbers and ranges. To take them from a column of a file, choose A table and the command count.",
    commands: ["count"],
    fields: { marked: { label: "Marked items", start: "3,5,10-20", isWide: true }, items: { label: "Items, N", start: "1000" } },
  },
  expression: {
    title: "An expression",
    about: "Counts the assignments that make a Boolean expression true. Write & for and, | for or, ^ for xor, and ! for not.",
    commands: ["count"],
    fields: { expression: { label: "Expression", start: "(a | b) & (b ^ c) & !(a & d)", isWide: true } },
  },
  dimacs: {
    title: "DIMACS",
    about: "Counts the solutions of a formula in conjunctive normal form.",
    commands: ["count"],
    fields: {},
    file: { name: "formula.cnf", text: "p cnf 5 4\n1 2 -3 0\n-1 4 0\n3 -4 5 0\n-2 -5 0\n", isCode: false },
  },
  qsharp: {
    title: "Q#",
    about: "For count, an operation that flips a flag on the marked items. For amplitude and mean, one that prepares a state.",
    commands: ["count", "amplitude", "mean"],
    fields: {
      operation: { label: "Operation", start: "Mark" },
      qubits: { label: "Qubits", start: "6" },
      flag: { label: "Good states", start: "0=1", commands: ["amplitude"] },
      value: { label: "Value", start: "", commands: ["mean"] },
    },
    file: {
      name: "Oracle.qs",
      text: "operation Mark(items : Qubit[], flag : Qubit) : Unit is Adj {\n    for square in [0, 1, 4, 9, 16, 25, 36, 49] {\n        ApplyControlledOnInt(square, X, items, flag);\n    }\n}\n",
      isCode: true,
    },
  },
  qasm: {
    title: "OpenQASM",
    about:
      "For amplitude and mean, a circuit that prepares a state. For count, one whose first qubits are the input and whose next is the flag.",
    commands: ["amplitude", "count", "mean"],
    fields: {
      flag: { label: "Good states", start: "q[1]=1", commands: ["amplitude"] },
      qubits: { label: "Input qubits", start: "", commands: ["count"] },
      value: { label: "Value", start: "", commands: ["mean"] },
    },
    file: {
      name: "circuit.qasm",
      text: 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[2] q;\nh q[0];\ncry(1.2) q[0], q[1];\n',
      isCode: true,
    },
  },
  table: {
    title: "A table",
    about: "The mean or a quantile of a column, from CSV or an Excel workbook. For count, a column lists the marked items.",
    commands: ["mean", "quantile", "count"],
    fields: {
      value: { label: "Value", start: "loss", commands: ["mean", "quantile"] },
      weight: { label: "Weight", start: "chance", commands: ["mean", "quantile"] },
      level,
      column: { label: "Column", start: "", commands: ["count"] },
      items: { label: "Items, N", start: "", commands: ["count"] },
    },
    file: { name: "losses.csv", text: "loss,chance\n0,0.7\n100,0.2\n400,0.08\n900,0.02\n", isCode: false },
  },
  mean: {
    title: "A mean",
    about: "The mean or a quantile of an expression of random variables. For count, the whole-number points at which a condition holds.",
    commands: ["mean", "quantile", "count"],
    fields: {
      variable: { label: "Variables, one to a line", start: "s ~ lognormal(0.69, 0.13) on 8 points in [1.2, 2.8]", rows: 3 },
      value: { label: "Value", start: "max(s - 1.9, 0)", commands: ["mean", "quantile"], isWide: true },
      where: { label: "Condition", start: "", commands: ["count"], isWide: true },
      level,
    },
  },
} satisfies Record<string, ProblemKind>;
