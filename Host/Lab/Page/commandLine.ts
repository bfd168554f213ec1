import type { Option, Words } from "./protocol";

/** The words of the command that asks the tool the same, for a POSIX shell such as bash or zsh. */
export function commandLine({ command, file, options }: Words) {
  const path = file ? [quoted(file.name.startsWith("-") ? `./${file.name}` : file.name)] : [];
  return ["approxcount", command, ...path, ...options.map(spelled)];
}

/** Options with one to a line, each with the rest of its line as its value. */
export function optionsIn(text: string): Option[] {
  return linesOf(text).map((line) => {
    const [, name = "", value = ""] = /^([^\s=]*)[\s=]?\s*(.*)$/s.exec(line) ?? [];
    const unquoted = /^"[^"]*"$|^'[^']*'$/.test(value) ? value.slice(1, -1) : value;
    return value === "" ? [name] : [name, unquoted];
  });
}

export function linesOf(text: string) {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

// A value that looks like an option is joined to its own.
function spelled([name, value]: Option) {
  if (value === undefined) return quoted(name);
  return `${quoted(name)}${value.startsWith("-") ? "=" : " "}${quoted(value)}`;
}

function quoted(word: string) {
  return /^[\w./,:+-][\w./,:+=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
